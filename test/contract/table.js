/**
 * Every export, by the kind of contract it is held to.
 *
 * A row of `lazy` builds a sequence with `make(lib, sources, wrap)`, passing each callback through
 * `wrap`. Each source holds `items` (1 to 6 by default). `gives` is the sequence's first two items,
 * and `pulls` is how many pulls those two cost on each source, which also says how many there are.
 * `holds` says whether it can hold an item that it has not given. One that can has a row in
 * `dropping`, for rule 6. A function of `holding` keeps such items for its readers, and one of
 * `eager` has used each item by the time it pulls the next.
 *
 * A few rows differ from the rest, and say how. `asyncOnly`: only the async twin has this form.
 * `ahead`: it goes on pulling between requests. `skipsSilent`: it does not wait for a source that is
 * silent. `opensLate`: its first pull opens the source.
 *
 * ledger.test.js runs each row on a tracked source, and lists the functions at which tracking ends.
 *
 * node-rows.js has the exports of the node entry.
 */
import * as concurrent from './concurrent-rows.js';
import * as keyedAndAnswers from './order-rows.js';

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
  zip: { holds: true, make: (r, [a, b]) => r.zip(a, b), gives: twins, pulls: [2, 2] },
  'zip, strict': { holds: true, make: (r, [a, b, c]) => r.zip(a, b, c, { strict: true }), gives: [[1, 1, 1], [2, 2, 2]], pulls: [2, 2, 2] },
  'zip, four sources': { holds: true, make: (r, sources) => r.zip(...sources), gives: [[1, 1, 1, 1], [2, 2, 2, 2]], pulls: [2, 2, 2, 2] },
  zipLongest: { holds: true, make: (r, [a, b]) => r.zipLongest(a, b), gives: twins, pulls: [2, 2] },
  zipKeyed: { holds: true, make: (r, [a, b]) => r.zipKeyed({ a, b }), gives: keyed, pulls: [2, 2] },
  zipLongestKeyed: { holds: true, make: (r, [a, b]) => r.zipLongestKeyed({ a, b }), gives: keyed, pulls: [2, 2] },
  zipWith: { holds: true, make: (r, [a, b], f) => r.zipWith([a, b], f(add)), gives: [2, 4], pulls: [2, 2] },
  unzip: { holds: false, make: (r, [a]) => r.unzip(a, 1)[0], items: [[1], [2], [3]], gives: [1, 2], pulls: [2] },
  enumerate: { holds: false, make: (r, [a]) => r.enumerate(a), gives: [[0, 1], [1, 2]], pulls: [2] },
  records: { holds: false, make: (r, [a]) => r.records(a), items: pairs, gives: [{ 1: 3, 2: 4 }, { 1: 5, 2: 6 }], pulls: [3] },

  from: { holds: false, make: (r, [a]) => r.from(a), gives: [1, 2], pulls: [2] },
  defer: { holds: false, make: (r, [a]) => r.defer(() => a), gives: [1, 2], pulls: [2], hidesSources: true },
  restartable: { holds: false, make: (r, [a]) => r.restartable((source) => source)(a), gives: [1, 2], pulls: [2], hidesSources: true },
  cycle: { holds: false, make: (r, [a]) => r.cycle(a), gives: [1, 2], pulls: [2], endless: true },

  range: { holds: false, make: (r) => r.range(5), gives: [0, 1], pulls: [] },
  count: { holds: false, make: (r) => r.count(), gives: [0, 1], pulls: [], endless: true },
  repeat: { holds: false, make: (r) => r.repeat(7, 3), gives: [7, 7], pulls: [] },
  successors: { holds: false, make: (r, _, f) => r.successors(() => 1, f((n) => (n < 5 ? n + 1 : null))), gives: [1, 2], pulls: [] },

  map: { holds: false, make: (r, [a], f) => r.map(a, f(add)), gives: [1, 3], pulls: [2] },
  flatMap: { holds: false, make: (r, [a], f) => r.flatMap(a, f((n) => [n, -n])), gives: [1, -1], pulls: [1] },
  'flatMap, inner source': { holds: false, make: (r, [a, b]) => r.flatMap(a, (n) => (n === 1 ? b : [])), gives: [1, 2], pulls: [1, 2] },
  starMap: { holds: false, make: (r, [a], f) => r.starMap(a, f(add)), items: pairs, gives: [3, 7], pulls: [2] },
  filter: { holds: false, make: (r, [a], f) => r.filter(a, f(even)), gives: [2, 4], pulls: [4] },
  filterFalse: { holds: false, make: (r, [a], f) => r.filterFalse(a, f(even)), gives: [1, 3], pulls: [3] },
  compress: { holds: true, make: (r, [a, b]) => r.compress(a, b), items: [1, 0, 3, 4], gives: [1, 3], pulls: [3, 3] },
  accumulate: { holds: false, make: (r, [a], f) => r.accumulate(a, f(add)), gives: [1, 3], pulls: [2] },
  'accumulate, initial': { holds: false, make: (r, [a], f) => r.accumulate(a, f(add), { initial: 9 }), gives: [9, 10], pulls: [1] },
  chain: { holds: false, make: (r, [a, b]) => r.chain(a, b), gives: [1, 2], pulls: [2, 0] },
  recover: { holds: false, make: (r, [a]) => r.recover(a, (error) => { throw error; }), gives: [1, 2], pulls: [2] },
  abortable: { holds: true, make: (r, [a]) => r.abortable(a, new AbortController().signal), gives: [1, 2], pulls: [2] },

  take: { holds: false, make: (r, [a]) => r.take(a, 4), gives: [1, 2], pulls: [2] },
  drop: { holds: false, make: (r, [a]) => r.drop(a, 2), gives: [3, 4], pulls: [4] },
  slice: { holds: false, make: (r, [a]) => r.slice(a, 1, 5, 2), gives: [2, 4], pulls: [4] },
  takeWhile: { holds: true, make: (r, [a], f) => r.takeWhile(a, f((n) => n < 5)), gives: [1, 2], pulls: [2] },
  dropWhile: { holds: false, make: (r, [a], f) => r.dropWhile(a, f((n) => n < 3)), gives: [3, 4], pulls: [4] },
  pairwise: { holds: true, make: (r, [a]) => r.pairwise(a), gives: [[1, 2], [2, 3]], pulls: [3] },
  windows: { holds: true, make: (r, [a]) => r.windows(a, 3), gives: [[1, 2, 3], [2, 3, 4]], pulls: [4] },
  batched: { holds: true, make: (r, [a]) => r.batched(a, 2), gives: [[1, 2], [3, 4]], pulls: [4] },
  groupAdjacent: { holds: true, make: (r, [a], f) => r.groupAdjacent(a, f((n) => n >> 1)), gives: [[0, [1]], [1, [2, 3]]], pulls: [4] },

  product: { holds: true, make: (r, [a, b]) => r.product(a, b), gives: [[1, 1], [1, 2]], pulls: [1, 2] },
  permutations: { holds: true, make: (r, [a]) => r.permutations(a, 2), gives: [[1, 2], [1, 3]], pulls: [3] },
  combinations: { holds: true, make: (r, [a]) => r.combinations(a, 2), gives: [[1, 2], [1, 3]], pulls: [3] },
  combinationsWithReplacement: { holds: true, make: (r, [a]) => r.combinationsWithReplacement(a, 2), gives: [[1, 1], [1, 2]], pulls: [2] },

  'Seq.map': { holds: false, make: (r, [a], f) => r.from(a).map(f(add)), gives: [1, 3], pulls: [2] },
  'Seq.filter': { holds: false, make: (r, [a], f) => r.from(a).filter(f(even)), gives: [2, 4], pulls: [4] },
  'Seq.flatMap': { holds: false, make: (r, [a], f) => r.from(a).flatMap(f((n) => [n, -n])), gives: [1, -1], pulls: [1] },
  'Seq.take': { holds: false, make: (r, [a]) => r.from(a).take(4), gives: [1, 2], pulls: [2] },
  'Seq.drop': { holds: false, make: (r, [a]) => r.from(a).drop(2), gives: [3, 4], pulls: [4] },

  ...concurrent.lazy,
  ...keyedAndAnswers.lazy,
};

const inRow = (row) => Object.values(row);
const alone = (item) => [item];

/**
 * A row of `dropping` builds a sequence over `sources` (a number of them) with
 * `make(lib, sources, onDrop, { wrap, size, signal })`. `wrap` makes a callback fail now and then,
 * `size` is from 1 to 4, and `signal` may abort. `given(result)` lists the items in a result. An item
 * is `{ source, index }`, and `keys` are what `onDrop` calls the sources.
 */
// prettier-ignore
export const dropping = {
  zip: { sources: 2, make: (r, sources, onDrop) => r.zip(...sources, { onDrop }), given: inRow },
  'zip, strict': { sources: 3, make: (r, sources, onDrop) => r.zip(...sources, { strict: true, onDrop }), given: inRow },
  'zip, four sources': { sources: 4, make: (r, sources, onDrop) => r.zip(...sources, { onDrop }), given: inRow },
  zipLongest: { sources: 3, make: (r, sources, onDrop) => r.zipLongest(...sources, { onDrop }), given: inRow },
  zipKeyed: { sources: 2, keys: 'ab', make: (r, [a, b], onDrop) => r.zipKeyed({ a, b }, { onDrop }), given: inRow },
  zipLongestKeyed: { sources: 2, keys: 'ab', make: (r, [a, b], onDrop) => r.zipLongestKeyed({ a, b }, { onDrop }), given: inRow },
  zipWith: { sources: 2, make: (r, sources, onDrop, { wrap }) => r.zipWith(sources, wrap(Array.of), { onDrop }), given: inRow },
  compress: { sources: 2, make: (r, [a, b], onDrop) => r.compress(a, b, { onDrop }), given: (item) => [item, { ...item, source: 1 }] },
  abortable: { sources: 1, make: (r, [a], onDrop, { signal }) => r.abortable(a, signal, { onDrop }), given: alone },
  takeWhile: { sources: 1, make: (r, [a], onDrop, { wrap, size }) => r.takeWhile(a, wrap(({ index }) => index < size), { onDrop }), given: alone },
  pairwise: { sources: 1, make: (r, [a], onDrop) => r.pairwise(a, { onDrop }), given: inRow },
  windows: { sources: 1, make: (r, [a], onDrop, { size }) => r.windows(a, size, { onDrop }), given: inRow },
  batched: { sources: 1, make: (r, [a], onDrop, { size }) => r.batched(a, size, { onDrop }), given: inRow },
  'batched, strict': { sources: 1, make: (r, [a], onDrop, { size }) => r.batched(a, size, { strict: true, onDrop }), given: inRow },
  groupAdjacent: { sources: 1, make: (r, [a], onDrop, { wrap, size }) => r.groupAdjacent(a, wrap(({ index }) => Math.floor(index / size)), { onDrop }), given: ([, items]) => items },
  product: { sources: 2, make: (r, sources, onDrop) => r.product(...sources, { onDrop }), given: inRow },
  permutations: { sources: 1, make: (r, [a], onDrop, { size }) => r.permutations(a, size, { onDrop }), given: inRow },
  combinations: { sources: 1, make: (r, [a], onDrop, { size }) => r.combinations(a, size, { onDrop }), given: inRow },
  combinationsWithReplacement: { sources: 1, make: (r, [a], onDrop, { size }) => r.combinationsWithReplacement(a, size, { onDrop }), given: inRow },

  ...concurrent.dropping,
  ...keyedAndAnswers.dropping,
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

  ...concurrent.eager,
  ...keyedAndAnswers.eager,
};
export const eagerItems = pairs;

/** Exports that open no source. */
export const inert = [
  'isIterator',
  'isOneShot',
  'ledger',
  'BufferLimitError',
  'ConsumedError',
  'LengthMismatchError',
  ...concurrent.inert,
  ...keyedAndAnswers.inert,
];

export const asyncOnly = ['abortable', 'ledger', ...concurrent.asyncOnly];

/** The rows of `table` that an entry has, as `[name, row]`. */
export const rowsOf = (table, entry) =>
  Object.entries(table).filter(
    ([name, row]) =>
      entry.name === 'async' || !(row.asyncOnly || asyncOnly.includes(name.split(',')[0])),
  );
