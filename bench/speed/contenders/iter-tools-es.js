import * as it from 'iter-tools-es';
import { functionsOf } from '../functions/iter-tools-es.js';
import { rowsOf } from '../functions/rows.js';

// The names with underscores are its documented fast forms, without currying.
export default {
  zip: it.zip,
  zip3: it.zip,
  zipMany: it.__zip,
  zipMapFilter: (a, b, fn, keep) => it.__filter(it.__map(it.zip(a, b), fn), keep),
  tee: it.fork,
  enumerate: it.__enumerate,
  range: it.range,
  batched: it.__batch,
  zipWithReduce: (a, b, fn, add) =>
    it.reduce(
      0,
      add,
      it.__map(it.zip(a, b), (row) => fn(row[0], row[1])),
    ),
  rangeReduce: (n, fn, keep, add) =>
    it.reduce(0, add, it.__filter(it.__map(it.range(n), fn), keep)),
  asyncZip: it.asyncZip,
  asyncTee: it.asyncFork,
  asyncMapFilter: (source, fn, keep) => it.__asyncFilter(it.__asyncMap(source, fn), keep),
  ...rowsOf('sync', functionsOf(false)),
  ...rowsOf('async', functionsOf(true)),
};
