/** What users type, and the address of the first hit. */
export const SEARCHES = [
  ['zip', '/reference/sync/zip.html#zip'],
  ['zipLongest', '/reference/sync/zipLongest.html#ziplongest'],
  ['toArray', '/reference/sync/types/Seq.html#toarray'],
  ['readCsv', '/reference/node/readCsv.html#readcsv'],
  ['ConsumedError', '/reference/sync/ConsumedError.html#consumederror'],
  ['install', '/#install'],
  ['retry', '/docs/services.html#try-again'],
  ['rate limit', '/reference/async/rateLimit.html#ratelimit'],
  ['compare csv', '/docs/command.html#the-command'],
  ['concurrency', '/docs/concurrency.html#concurrency'],
  ['gzip', '/docs/input.html#gzip'],
  ['loop twice', '/docs/going-round-again.html#going-round-again'],
  ['itertools', '/docs/python.html#itertools'],
  ['eslint', '/docs/lint.html#set-up'],
];
