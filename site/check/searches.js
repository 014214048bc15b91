/** What users type, and the address of the first hit. */
export const SEARCHES = [
  ['zip', '/reference/sync/zip.html#zip'],
  ['zipLongest', '/reference/sync/zipLongest.html#ziplongest'],
  ['toArray', '/reference/sync/types/Seq.html#toarray'],
  ['readCsv', '/reference/node/readCsv.html#readcsv'],
  ['ConsumedError', '/reference/sync/ConsumedError.html#consumederror'],
  ['install', '/#install'],
  ['retry', '/docs/async.html#retry-failed-calls-and-keep-to-a-quota'],
  ['rate limit', '/reference/async/rateLimit.html#ratelimit'],
  ['compare csv', '/docs/command.html#compare-two-tables'],
  ['concurrency', '/docs/async.html#concurrency-several-calls-at-once'],
  ['gzip', '/docs/reference/readers.html#gzip'],
  ['loop twice', '/docs/going-round-again.html#going-round-again'],
  ['itertools', '/docs/coming-from.html#python-and-itertools'],
  ['eslint', '/docs/finding-reuse.html#the-eslint-rules'],
];
