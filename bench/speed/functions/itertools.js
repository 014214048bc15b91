import * as it from 'itertools';

export const functions = {
  map: (s, t) => it.imap(s, t.fn),
  filter: (s, t) => it.ifilter(s, t.keep),
  flatMap: (s, t) => it.flatmap(s, t.expand),
  distinct: (s) => it.uniqueEverseen(s, (item) => item),
  compress: (s, t) => it.icompress(s, t.other),
  chain: (s, t) => it.chain(s, t.other),
  take: (s, t) => it.itake(t.size - 1, s),
  slice: (s, t) => it.islice(s, 10, t.size - 10),
  takeWhile: (s, t) => it.takewhile(s, t.always),
  dropWhile: (s, t) => it.dropwhile(s, t.isEarly),
  pairwise: (s) => it.pairwise(s),
  groupAdjacent: (s, t) => it.imap(it.igroupby(s, t.key), ([key, items]) => [key, [...items]]),
  zipLongest: (s, t) => it.izipLongest(s, t.other),
  sorted: (s, t) => it.sorted(s, t.key),
  partition: (s, t) => it.chain(...it.partition(s, t.keep)),
  cycle: (_, t) => it.itake(t.size, it.cycle(t.few)),
  count: (_, t) => it.itake(t.size, it.count()),
  repeat: (_, t) => it.repeat(7, t.size),
  permutations: (_, t) => it.permutations(t.few, 2),
};
