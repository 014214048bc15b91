import { checkSource } from '../../core/arguments/sources.js';
import { refuseAsync } from '../../core/arguments/sync-callback.js';
import type { ZipAsOfOptions } from '../../core/order/option-types.js';
import type { KeyOf } from '../../core/order/ordering.js';
import { planZipAsOf } from '../../core/order/plans.js';
import type { Item, Source } from '../../core/sources/source-types.js';
import type { Seq } from '../seq.js';
import { arranged } from './arranged.js';

/**
 * Pairs each left item with the last right item whose key is not after its own, or with `undefined`.
 * It is pandas' `merge_asof`. Both sources are read to their end, and an item that is out of order
 * throws an `OrderError`.
 *
 * @example
 * zipAsOf([1, 5, 9], [2, 4, 9]).toArray(); // => [[1, undefined], [5, 4], [9, 9]]
 * zipAsOf([5, 8], [4], { tolerance: 2 }).toArray(); // => [[5, 4], [8, undefined]]
 */
export function zipAsOf<L extends Source<unknown>, R extends Source<unknown>>(
  left: L,
  right: R,
  options?: ZipAsOfOptions<Item<L>, Item<R>>,
): Seq<[Item<L>, Item<R> | undefined]> {
  return arranged(planZipAsOf([left, right], options, checkSource, both));
}

function both(key: KeyOf, by: KeyOf): KeyOf {
  refuseAsync('zipAsOf', key, 'key');
  refuseAsync('zipAsOf', by, 'by');
  return (item) => [key(item), by(item)];
}
