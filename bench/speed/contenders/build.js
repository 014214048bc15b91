import { pathToFileURL } from 'node:url';
import { functionsOf } from '../functions/reiterate.js';
import { rowsOf } from '../functions/rows.js';

/** The contender for a build of this library, in the folder `dist`. */
export async function contenderOf(dist) {
  const load = (entry) => import(pathToFileURL(`${dist}/${entry}/index.js`));
  const [r, async] = await Promise.all(['sync', 'async'].map(load));
  return {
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
    ...rowsOf('sync', functionsOf(r)),
    ...rowsOf('async', functionsOf(async)),
  };
}
