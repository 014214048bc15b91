/** `ix` and `op` are the functions and the operators of either twin. */
export function functionsOf(ix, op) {
  const pipe = (source, ...operators) => ix.from(source).pipe(...operators);
  const below = (limit) => (n) => n < limit;
  const next = (n) => n + 1;
  return {
    from: (s) => ix.from(s),
    map: (s, t) => pipe(s, op.map(t.fn)),
    filter: (s, t) => pipe(s, op.filter(t.keep)),
    tap: (s, t) => pipe(s, op.tap(t.fn)),
    flatMap: (s, t) => pipe(s, (op.concatMap ?? op.flatMap)(t.expand)),
    accumulate: (s, t) => pipe(s, op.scan({ callback: t.add, seed: 0 })),
    // Its async twin awaits a comparison with each earlier item, and would take minutes.
    ...(!op.concatMap && { distinct: (s) => pipe(s, op.distinct()) }),
    chain: (s, t) => ix.concat(s, t.other),
    take: (s, t) => pipe(s, op.take(t.size - 1)),
    drop: (s) => pipe(s, op.skip(10)),
    slice: (s, t) => pipe(s, op.slice(10, t.size - 20)),
    takeWhile: (s, t) => pipe(s, op.takeWhile(t.always)),
    dropWhile: (s, t) => pipe(s, op.skipWhile(t.isEarly)),
    pairwise: (s) => pipe(s, op.pairwise()),
    sorted: (s, t) => pipe(s, op.orderBy(t.key)),
    multicast: (s) => pipe(s, op.publish()),
    defer: (s) => ix.defer(() => s),
    recover: (s, t) => ix.catchError(s, t.other),
    cycle: (_, t) => pipe(t.few, op.repeat(), op.take(t.size)),
    repeat: (_, t) => ix.repeatValue(7, t.size),
    successors: (_, t) => ix.generate(0, below(t.size), next, (n) => n),
    batched: (s) => pipe(s, op.buffer(10)),
    cache: (s) => ix.concat(...Array(3).fill(pipe(s, op.memoize()))),
    range: (_, t) => ix.range(0, t.size),
    merge: (s, t) => ix.merge(s, t.other),
    timeout: (s) => pipe(s, op.timeout(1000)),
    resume: (s) => pipe(s, op.retry(3)),
  };
}
