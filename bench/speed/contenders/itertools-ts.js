import { combinatorics, infinite, multi, reduce, single, transform } from 'itertools-ts';
import { functionsOf } from '../functions/itertools-ts.js';
import { rowsOf } from '../functions/rows.js';

const range = (n) => single.limit(infinite.count(0), n);

export default {
  zip: multi.zip,
  zipStrict: multi.zipEqual,
  zip3: multi.zip,
  zipMany: (sources) => multi.zip(...sources),
  zipMapFilter: (a, b, fn, keep) => single.filter(single.map(multi.zip(a, b), fn), keep),
  tee: (source) => transform.tee(source, 2),
  enumerate: single.enumerate,
  range,
  batched: single.chunkwise,
  product: combinatorics.cartesianProduct,
  zipWithReduce: (a, b, fn, add) =>
    reduce.toValue(
      single.map(multi.zip(a, b), (row) => fn(row[0], row[1])),
      add,
      0,
    ),
  rangeReduce: (n, fn, keep, add) =>
    reduce.toValue(single.filter(single.map(range(n), fn), keep), add, 0),
  asyncZip: multi.zipAsync,
  asyncTee: (source) => transform.teeAsync(source, 2),
  asyncMapFilter: (source, fn, keep) => single.filterAsync(single.mapAsync(source, fn), keep),
  ...rowsOf('sync', functionsOf('')),
  ...rowsOf('async', functionsOf('Async')),
};
