import { zip } from 'iterare';
import { functions } from '../functions/iterare.js';
import { rowsOf } from '../functions/rows.js';

export default {
  zip,
  zipMapFilter: (a, b, fn, keep) => zip(a, b).map(fn).filter(keep),
  zipWithReduce: (a, b, fn, add) =>
    zip(a, b)
      .map((row) => fn(row[0], row[1]))
      .reduce(add, 0),
  ...rowsOf('sync', functions),
};
