import { filter, map, page, pipeAsync, pipeSync, reduce, zip } from 'iter-ops';
import { functionsOf } from '../functions/iter-ops.js';
import { rowsOf } from '../functions/rows.js';

export default {
  zip: (a, b) => pipeSync(a, zip(b)),
  zip3: (a, b, c) => pipeSync(a, zip(b, c)),
  zipMany: ([first, ...rest]) => pipeSync(first, zip(...rest)),
  zipMapFilter: (a, b, fn, keep) => pipeSync(a, zip(b), map(fn), filter(keep)),
  enumerate: (source) =>
    pipeSync(
      source,
      map((item, index) => [index, item]),
    ),
  batched: (source, size) => pipeSync(source, page(size)),
  zipWithReduce: (a, b, fn, add) =>
    pipeSync(
      a,
      zip(b),
      map((row) => fn(row[0], row[1])),
      reduce(add, 0),
    ).first,
  asyncZip: (a, b) => pipeAsync(a, zip(b)),
  asyncMapFilter: (source, fn, keep) => pipeAsync(source, map(fn), filter(keep)),
  ...rowsOf('sync', functionsOf(pipeSync)),
  ...rowsOf('async', functionsOf(pipeAsync)),
};
