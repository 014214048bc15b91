import { combinatorics, infinite, math, multi, set, single } from 'itertools-ts';

const all = { ...combinatorics, ...infinite, ...math, ...multi, ...set, ...single };

/** `suffix` is that of a twin's names. */
export function functionsOf(suffix) {
  const x = new Proxy({}, { get: (_, name) => all[name + suffix] });
  return {
    map: (s, t) => x.map(s, t.fn),
    filter: (s, t) => x.filter(s, t.keep),
    flatMap: (s, t) => x.flatMap(s, t.expand),
    accumulate: (s) => x.runningTotal(s),
    distinct: (s) => x.distinct(s),
    compress: (s, t) => x.compress(s, t.other),
    chain: (s, t) => x.chain(s, t.other),
    take: (s, t) => x.limit(s, t.size - 1),
    drop: (s) => x.skip(s, 10),
    slice: (s, t) => x.slice(s, 10, t.size - 20),
    takeWhile: (s, t) => x.takeWhile(s, t.always),
    dropWhile: (s, t) => x.dropWhile(s, t.isEarly),
    windows: (s) => x.chunkwiseOverlap(s, 4, 3, false),
    pairwise: (s) => x.pairwise(s),
    zipLongest: (s, t) => x.zipLongest(s, t.other),
    // It sorts an array in place.
    sorted: (s, t) => x.sort(Array.isArray(s) ? [...s] : s, (a, b) => t.key(a) - t.key(b)),
    cycle: (_, t) => x.limit(x.cycle(t.few), t.size),
    count: (_, t) => x.limit(all.count(0), t.size),
    repeat: (_, t) => x.repeat(7, t.size),
    combinations: (_, t) => x.combinations(t.few, 2),
    permutations: (_, t) => x.permutations(t.few, 2),
    enumerate: (s) => x.enumerate(s),
    batched: (s) => x.chunkwise(s, 10),
    product: (_, t) => x.cartesianProduct(t.few, t.few),
  };
}
