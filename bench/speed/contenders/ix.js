import * as async from 'ix/asynciterable';
import * as asyncOps from 'ix/asynciterable/operators';
import * as sync from 'ix/iterable';
import * as syncOps from 'ix/iterable/operators';
import { functionsOf } from '../functions/ix.js';
import { rowsOf } from '../functions/rows.js';

const { from, range, reduce, zip } = sync;
const { buffer, filter, map, memoize } = syncOps;
const twice = (shared) => [shared, shared];

export default {
  zip,
  zip3: zip,
  zipMany: (sources) => zip(...sources),
  zipMapFilter: (a, b, fn, keep) => zip(a, b).pipe(map(fn), filter(keep)),
  tee: (source) => twice(from(source).pipe(memoize(2))),
  cache: (source) => from(source).pipe(memoize()),
  enumerate: (source) => from(source).pipe(map((item, index) => [index, item])),
  range: (n) => range(0, n),
  batched: (source, size) => from(source).pipe(buffer(size)),
  zipWithReduce: (a, b, fn, add) =>
    reduce(zip(a, b).pipe(map((row) => fn(row[0], row[1]))), { callback: add, seed: 0 }),
  rangeReduce: (n, fn, keep, add) =>
    reduce(range(0, n).pipe(map(fn), filter(keep)), { callback: add, seed: 0 }),
  asyncZip: async.zip,
  asyncTee: (source) => twice(async.from(source).pipe(asyncOps.memoize(2))),
  asyncMapFilter: (source, fn, keep) =>
    async.from(source).pipe(asyncOps.map(fn), asyncOps.filter(keep)),
  ...rowsOf('sync', functionsOf(sync, syncOps)),
  ...rowsOf('async', functionsOf(async, asyncOps)),
};
