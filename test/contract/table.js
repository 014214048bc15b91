/**
 * Every export, by the kind of contract it is held to.
 *
 * A row of `lazy` builds a sequence with `make(lib, sources, wrap)`, passing each callback through
 * `wrap`. Each source holds `items` (1 to 6 by default). `gives` is the sequence's first two items,
 * and `pulls` is how many pulls those two cost on each source, which also says how many there are.
 */
const pairs = [
  [1, 2],
  [3, 4],
  [5, 6],
  [7, 8],
];
const twins = [
  [1, 1],
  [2, 2],
];
const keyed = twins.map(([a, b]) => ({ a, b }));
const add = (x, y) => x + y;
const even = (n) => n % 2 === 0;

// prettier-ignore
export const lazy = {
  zip: { make: (r, [a, b]) => r.zip(a, b), gives: twins, pulls: [2, 2] },
  'zip, strict': { make: (r, [a, b, c]) => r.zip(a, b, c, { strict: true }), gives: [[1, 1, 1], [2, 2, 2]], pulls: [2, 2, 2] },
  'zip, four sources': { make: (r, sources) => r.zip(...sources), gives: [[1, 1, 1, 1], [2, 2, 2, 2]], pulls: [2, 2, 2, 2] },
  zipLongest: { make: (r, [a, b]) => r.zipLongest(a, b), gives: twins, pulls: [2, 2] },
  zipKeyed: { make: (r, [a, b]) => r.zipKeyed({ a, b }), gives: keyed, pulls: [2, 2] },
  zipLongestKeyed: { make: (r, [a, b]) => r.zipLongestKeyed({ a, b }), gives: keyed, pulls: [2, 2] },
  zipWith: { make: (r, [a, b], f) => r.zipWith([a, b], f(add)), gives: [2, 4], pulls: [2, 2] },
  unzip: { make: (r, [a]) => r.unzip(a, 1)[0], items: [[1], [2], [3]], gives: [1, 2], pulls: [2] },
  enumerate: { make: (r, [a]) => r.enumerate(a), gives: [[0, 1], [1, 2]], pulls: [2] },
  records: { make: (r, [a]) => r.records(a), items: pairs, gives: [{ 1: 3, 2: 4 }, { 1: 5, 2: 6 }], pulls: [3] },

  from: { make: (r, [a]) => r.from(a), gives: [1, 2], pulls: [2] },
  defer: { make: (r, [a]) => r.defer(() => a), gives: [1, 2], pulls: [2], hidesSources: true },
  restartable: { make: (r, [a]) => r.restartable((source) => source)(a), gives: [1, 2], pulls: [2], hidesSources: true },
  cycle: { make: (r, [a]) => r.cycle(a), gives: [1, 2], pulls: [2], endless: true },

  range: { make: (r) => r.range(5), gives: [0, 1], pulls: [] },
  count: { make: (r) => r.count(), gives: [0, 1], pulls: [], endless: true },
  repeat: { make: (r) => r.repeat(7, 3), gives: [7, 7], pulls: [] },

  map: { make: (r, [a], f) => r.map(a, f(add)), gives: [1, 3], pulls: [2] },
  flatMap: { make: (r, [a], f) => r.flatMap(a, f((n) => [n, -n])), gives: [1, -1], pulls: [1] },
  'flatMap, inner source': { make: (r, [a, b]) => r.flatMap(a, (n) => (n === 1 ? b : [])), gives: [1, 2], pulls: [1, 2] },
  starMap: { make: (r, [a], f) => r.starMap(a, f(add)), items: pairs, gives: [3, 7], pulls: [2] },
  filter: { make: (r, [a], f) => r.filter(a, f(even)), gives: [2, 4], pulls: [4] },
  filterFalse: { make: (r, [a], f) => r.filterFalse(a, f(even)), gives: [1, 3], pulls: [3] },
  compress: { make: (r, [a, b]) => r.compress(a, b), items: [1, 0, 3, 4], gives: [1, 3], pulls: [3, 3] },
  accumulate: { make: (r, [a], f) => r.accumulate(a, f(add)), gives: [1, 3], pulls: [2] },
  'accumulate, initial': { make: (r, [a], f) => r.accumulate(a, f(add), { initial: 9 }), gives: [9, 10], pulls: [1] },
  chain: { make: (r, [a, b]) => r.chain(a, b), gives: [1, 2], pulls: [2, 0] },
  recover: { make: (r, [a]) => r.recover(a, (error) => { throw error; }), gives: [1, 2], pulls: [2] },
  abortable: { make: (r, [a]) => r.abortable(a, new AbortController().signal), gives: [1, 2], pulls: [2] },

  take: { make: (r, [a]) => r.take(a, 4), gives: [1, 2], pulls: [2] },
  drop: { make: (r, [a]) => r.drop(a, 2), gives: [3, 4], pulls: [4] },
  slice: { make: (r, [a]) => r.slice(a, 1, 5, 2), gives: [2, 4], pulls: [4] },
  takeWhile: { make: (r, [a], f) => r.takeWhile(a, f((n) => n < 5)), gives: [1, 2], pulls: [2] },
  dropWhile: { make: (r, [a], f) => r.dropWhile(a, f((n) => n < 3)), gives: [3, 4], pulls: [4] },
  pairwise: { make: (r, [a]) => r.pairwise(a), gives: [[1, 2], [2, 3]], pulls: [3] },
  windows: { make: (r, [a]) => r.windows(a, 3), gives: [[1, 2, 3], [2, 3, 4]], pulls: [4] },
  batched: { make: (r, [a]) => r.batched(a, 2), gives: [[1, 2], [3, 4]], pulls: [4] },
  groupAdjacent: { make: (r, [a], f) => r.groupAdjacent(a, f((n) => n >> 1)), gives: [[0, [1]], [1, [2, 3]]], pulls: [4] },

  product: { make: (r, [a, b]) => r.product(a, b), gives: [[1, 1], [1, 2]], pulls: [1, 2] },
  permutations: { make: (r, [a]) => r.permutations(a, 2), gives: [[1, 2], [1, 3]], pulls: [3] },
  combinations: { make: (r, [a]) => r.combinations(a, 2), gives: [[1, 2], [1, 3]], pulls: [3] },
  combinationsWithReplacement: { make: (r, [a]) => r.combinationsWithReplacement(a, 2), gives: [[1, 1], [1, 2]], pulls: [2] },

  'Seq.map': { make: (r, [a], f) => r.from(a).map(f(add)), gives: [1, 3], pulls: [2] },
  'Seq.filter': { make: (r, [a], f) => r.from(a).filter(f(even)), gives: [2, 4], pulls: [4] },
  'Seq.flatMap': { make: (r, [a], f) => r.from(a).flatMap(f((n) => [n, -n])), gives: [1, -1], pulls: [1] },
  'Seq.take': { make: (r, [a]) => r.from(a).take(4), gives: [1, 2], pulls: [2] },
  'Seq.drop': { make: (r, [a]) => r.from(a).drop(2), gives: [3, 4], pulls: [4] },
};

const reader = (it) => ({ readers: [it], close: () => it.close(), owner: it });

/**
 * Functions that hold one pass over a source for several readers or several loops. Each row returns
 * the iterators to read, and how to let go of the source.
 */
export const holding = {
  cache(r, source) {
    const owner = r.cache(source);
    return { readers: [r.iter(owner), r.iter(owner)], close: () => owner.close(), owner };
  },
  reiterable(r, source) {
    const owner = r.reiterable(source);
    return { readers: [r.iter(owner), r.iter(owner)], close: () => owner.close(), owner };
  },
  tee(r, source) {
    const readers = r.tee(source);
    return { readers, close: () => Promise.all(readers.map((branch) => branch.return())) };
  },
  multicast(r, source) {
    const owner = r.multicast(source);
    return { readers: [owner.subscribe(), owner.subscribe()], close: () => owner.close(), owner };
  },
  peekable: (r, source) => reader(r.peekable(source)),
  seekable: (r, source) => reader(r.seekable(source)),
  borrow: (r, source) => ({ ...reader(r.borrow(source)), keepsOpen: true }),
};

/** Functions that read a source at once. Each source holds pairs; `pulls` includes its end. */
// prettier-ignore
export const eager = {
  toMap: { run: (r, a) => r.toMap(a), gives: new Map(pairs), pulls: 5 },
  toObject: { run: (r, a) => r.toObject(a), gives: Object.fromEntries(pairs), pulls: 5 },
  iter: { run: async (r, a) => { const it = r.iter(a); const first = await it.next(); await it.return(); return first.value; }, gives: [1, 2], pulls: 1 },
  'Seq.toArray': { run: (r, a) => r.from(a).toArray(), gives: pairs, pulls: 5 },
  'Seq.reduce': { run: (r, a, f) => r.from(a).reduce(f((sum, [n], index) => sum + n * index), 0), gives: 34, pulls: 5 },
  'Seq.forEach': { run: (r, a, f) => r.from(a).forEach(f(() => true)), gives: undefined, pulls: 5 },
  'Seq.some': { run: (r, a, f) => r.from(a).some(f((_, index) => index === 1)), gives: true, pulls: 2 },
  'Seq.every': { run: (r, a, f) => r.from(a).every(f((_, index) => index < 1)), gives: false, pulls: 2 },
  'Seq.find': { run: (r, a, f) => r.from(a).find(f(([n]) => n === 5)), gives: [5, 6], pulls: 3 },
};
export const eagerItems = pairs;

/** Exports that open no source. */
export const inert = [
  'isIterator',
  'isOneShot',
  'BufferLimitError',
  'ConsumedError',
  'LengthMismatchError',
];

export const asyncOnly = ['abortable'];
