import * as async from '../../../dist/async/index.js';
import * as r from '../../../dist/sync/index.js';

export default {
  zip: r.zip,
  zipStrict: (a, b) => r.zip(a, b, { strict: true }),
  zip3: r.zip,
  zipMany: (sources) => r.zip(...sources),
  zipMapFilter: (a, b, fn, keep) => r.zip(a, b).map(fn).filter(keep),
  tee: r.tee,
  cache: r.cache,
  enumerate: r.enumerate,
  range: r.range,
  batched: r.batched,
  product: r.product,
  zipWithReduce: (a, b, fn, add) => r.zipWith([a, b], fn).reduce(add, 0),
  rangeReduce: (n, fn, keep, add) => r.range(n).map(fn).filter(keep).reduce(add, 0),
  asyncZip: async.zip,
  asyncTee: async.tee,
  asyncMapFilter: (source, fn, keep) => async.map(source, fn).filter(keep),
};
