import * as it from 'iter-tools-es';

/** Its batches, windows and groups are iterators, which these rows need as arrays. */
export function functionsOf(isAsync) {
  const fast = (name) =>
    it[`__${isAsync ? `async${name[0].toUpperCase()}${name.slice(1)}` : name}`];
  const x = new Proxy({}, { get: (_, name) => fast(name) });
  const toArray = isAsync ? it.asyncToArray : it.toArray;
  const group = isAsync
    ? async ([key, items]) => [key, await toArray(items)]
    : ([key, items]) => [key, toArray(items)];
  return {
    from: (s) => (isAsync ? it.asyncWrap(s) : it.wrap(s)),
    map: (s, t) => x.map(s, t.fn),
    filter: (s, t) => x.filter(s, t.keep),
    tap: (s, t) => x.tap(s, t.fn),
    flatMap: (s, t) => x.flatMap(s, t.expand),
    distinct: (s) => x.distinct(s),
    compress: (s, t) => x.compress(s, t.other),
    chain: (s, t) => x.concat(s, t.other),
    take: (s, t) => x.take(s, t.size - 1),
    drop: (s) => x.drop(s, 10),
    slice: (s, t) => x.slice(s, 10, t.size - 10),
    takeWhile: (s, t) => x.takeWhile(s, t.always),
    dropWhile: (s, t) => x.dropWhile(s, t.isEarly),
    windows: (s) => x.map(x.window(s, 4), it.toArray),
    groupAdjacent: (s, t) => x.map(x.splitGroups(s, t.key), group),
    zipLongest: (s, t) => x.zipAll([s, t.other]),
    mergeSorted: (s, t) => x.collate([s, t.other], t.compare),
    cycle: (_, t) => x.take(x.cycle(t.few), t.size),
    enumerate: (s) => x.enumerate(s),
    batched: (s) => x.map(x.batch(s, 10), toArray),
    merge: (s, t) => x.interleaveReady([s, t.other]),
    prefetch: (s) => x.buffer(s, 16),
    ...(isAsync
      ? { peekable: (s) => peekAsync(s) }
      : {
          peekable: (s) => it.peekerate(s).asIterator(),
          count: (_, t) => x.take(it.range(), t.size),
          repeat: (_, t) => it.repeatTimes(t.size, 7),
        }),
  };
}

async function* peekAsync(source) {
  const peeker = await it.asyncPeekerate(source);
  for (; !peeker.done; await peeker.advance()) yield peeker.value;
}
