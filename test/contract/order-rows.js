// The rows of the contract table for the functions by key and the answers. table.js explains them.
const same = (item) => item;
const even = (n) => n % 2 === 0;
const first = ([n]) => n;
const alone = (item) => [item];

/** One side of a `partition`. The source is closed with the last side, so the other one leaves. */
function matching(r, [a], f) {
  const [side, rest] = r.partition(a, f(even));
  void r.iter(rest).return();
  return side;
}

// prettier-ignore
export const lazy = {
  zipSorted: { holds: true, make: (r, [a, b], f) => r.zipSorted(a, b, { key: f(same) }), gives: [[1, 1], [2, 2]], pulls: [2, 2] },
  zipAsOf: { holds: true, make: (r, [a, b], f) => r.zipAsOf(a, b, { key: f(same) }), gives: [[1, 1], [2, 2]], pulls: [2, 3] },
  'zipAsOf, by': { holds: true, make: (r, [a, b], f) => r.zipAsOf(a, b, { by: f((n) => n % 2), tolerance: 1 }), gives: [[1, 1], [2, 2]], pulls: [2, 3] },
  mergeSorted: { holds: true, make: (r, [a, b], f) => r.mergeSorted(a, b, { key: f(same) }), gives: [1, 1], pulls: [2, 1] },
  // Its first pull reads the whole source, so its row in `eager` is the one with a source to watch.
  sorted: { holds: true, make: (r) => r.sorted([3, 1, 2]), gives: [1, 2], pulls: [] },
  splitLines: { holds: false, make: (r, [a]) => r.splitLines(a), items: ['a', '\nb\n', 'c\n', 'd'], gives: ['a', 'b'], pulls: [2] },
  distinct: { holds: false, make: (r, [a], f) => r.distinct(a, f((n) => n >> 1)), gives: [1, 2], pulls: [2] },
  tap: { holds: false, make: (r, [a], f) => r.tap(a, f(even)), gives: [1, 2], pulls: [2] },
  // Like `tee`, it keeps an item only for the reader whose item that is.
  partition: { holds: false, make: matching, gives: [2, 4], pulls: [4] },
};

/** Keys that rise at a pace of each source's own, with some repeated. */
const rising = (size) => (item) => Math.floor((item.index * (item.source + 1)) / size);
/** Keys that fall back after `size` items. */
const falling = (size) => (item) => item.index % (size + 1);

/** Ends in silence where an `OrderError` would be thrown. */
const untilOutOfOrder = (r, seq) =>
  r.recover(seq, (error) => {
    if (error instanceof r.OrderError) return [];
    throw error;
  });

// prettier-ignore
export const dropping = {
  zipSorted: { sources: 3, make: (r, sources, onDrop, { wrap, size }) => r.zipSorted(...sources, { key: wrap(rising(size)), onDrop }), given: same },
  // With a `by` of its own, no right item is replaced. test/order/as-of.test.js counts those that are.
  zipAsOf: { sources: 2, make: (r, [a, b], onDrop, { wrap, size }) => r.zipAsOf(a, b, { key: [({ index }) => index, wrap(rising(size))], by: wrap(({ index }) => index), tolerance: 1, onDrop }), given: same },
  mergeSorted: { sources: 3, make: (r, sources, onDrop, { wrap, size }) => r.mergeSorted(...sources, { key: wrap(rising(size)), onDrop }), given: alone },
  'mergeSorted, out of order': { sources: 2, make: (r, sources, onDrop, { size }) => untilOutOfOrder(r, r.mergeSorted(...sources, { key: falling(size), onDrop })), given: alone },
  sorted: { sources: 1, make: (r, [a], onDrop, { wrap, size }) => r.sorted(a, { key: wrap(falling(size)), onDrop }), given: alone },
};

// prettier-ignore
export const eager = {
  sorted: { run: (r, a) => r.sorted(a, { key: ([n]) => -n }).map(first).toArray(), gives: [7, 5, 3, 1], pulls: 5 },
  'sorted, take': { run: (r, a) => r.sorted(a, { reverse: true }).take(2).map(first).toArray(), gives: [7, 5], pulls: 5 },
  size: { run: (r, a) => r.size(a), gives: 4, pulls: 5 },
  sum: { run: (r, a) => r.sum(a, first), gives: 16, pulls: 5 },
  last: { run: (r, a) => r.last(a), gives: [7, 8], pulls: 5 },
  min: { run: (r, a) => r.min(a), gives: [1, 2], pulls: 5 },
  max: { run: (r, a) => r.max(a), gives: [7, 8], pulls: 5 },
  only: { run: (r, a) => r.only(r.filter(a, ([n]) => n === 3)), gives: [3, 4], pulls: 5 },
  groupBy: { run: (r, a) => r.groupBy(a, ([n]) => n > 1), gives: new Map([[false, [[1, 2]]], [true, [[3, 4], [5, 6], [7, 8]]]]), pulls: 5 },
};

export const inert = ['OrderError'];
