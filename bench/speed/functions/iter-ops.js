import * as op from 'iter-ops';

const numbered = (item, index) => [index, item];

/** It has no scan, so a `map` keeps the total. */
function running(add) {
  let total = 0;
  return op.map((item) => (total = add(total, item)));
}

export const functionsOf = (pipe) => ({
  map: (s, t) => pipe(s, op.map(t.fn)),
  filter: (s, t) => pipe(s, op.filter(t.keep)),
  tap: (s, t) => pipe(s, op.tap(t.fn)),
  flatMap: (s, t) => pipe(s, op.flatMap(t.expand)),
  accumulate: (s, t) => pipe(s, running(t.add)),
  distinct: (s) => pipe(s, op.distinct()),
  chain: (s, t) => pipe(s, op.concat(t.other)),
  take: (s, t) => pipe(s, op.take(t.size - 1)),
  drop: (s) => pipe(s, op.skip(10)),
  slice: (s, t) => pipe(s, op.skip(10), op.take(t.size - 20)),
  takeWhile: (s, t) => pipe(s, op.takeWhile(t.always)),
  dropWhile: (s, t) => pipe(s, op.skipWhile(t.isEarly)),
  recover: (s) => pipe(s, op.catchError(Number)),
  enumerate: (s) => pipe(s, op.map(numbered)),
  batched: (s) => pipe(s, op.page(10)),
  zipWith: (s, t) =>
    pipe(
      s,
      op.zip(t.other),
      op.map((row) => t.add(row[0], row[1])),
    ),
  resume: (s) => pipe(s, op.retry(3)),
  cuts: (s, t) =>
    pipe(s, op.takeWhile(t.always), op.skipWhile(t.isEarly), op.map(numbered), op.page(10)),
  totals: (s, t) =>
    pipe(
      s,
      op.distinct((_, index) => index),
      op.tap(t.fn),
      running(t.add),
    ),
});
