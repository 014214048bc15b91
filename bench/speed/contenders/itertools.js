import * as it from 'itertools';
import { functions } from '../functions/itertools.js';
import { rowsOf } from '../functions/rows.js';

export default {
  zip: it.izip,
  zip3: it.izip3,
  zipMany: (sources) => it.izipMany(...sources),
  zipMapFilter: (a, b, fn, keep) => it.ifilter(it.imap(it.izip(a, b), fn), keep),
  enumerate: it.enumerate,
  range: it.range,
  batched: it.chunked,
  zipWithReduce: (a, b, fn, add) =>
    it.reduce(
      it.imap(it.izip(a, b), (row) => fn(row[0], row[1])),
      add,
      0,
    ),
  rangeReduce: (n, fn, keep, add) => it.reduce(it.ifilter(it.imap(it.range(n), fn), keep), add, 0),
  ...rowsOf('sync', functions),
};
