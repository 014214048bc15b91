import { isThenable } from '../../core/arguments/check.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import type { ZipAsOfOptions } from '../../core/order/option-types.js';
import type { KeyOf } from '../../core/order/ordering.js';
import { planZipAsOf } from '../../core/order/plans.js';
import type { AsyncItem, AsyncSource } from '../../core/sources/source-types.js';
import { shield } from '../passes/shield.js';
import type { AsyncSeq } from '../seq.js';
import { arranged } from './arranged.js';

/**
 * Pairs each left item with the last right item whose key is not after its own, or with `undefined`.
 * It is pandas' `merge_asof`. Both sources are read to their end, and an item that is out of order
 * throws an `OrderError`.
 *
 * @example
 * await zipAsOf([1, 5, 9], [2, 4, 9]).toArray(); // => [[1, undefined], [5, 4], [9, 9]]
 * await zipAsOf([5, 8], [4], { tolerance: 2 }).toArray(); // => [[5, 4], [8, undefined]]
 */
export function zipAsOf<L extends AsyncSource<unknown>, R extends AsyncSource<unknown>>(
  left: L,
  right: R,
  options?: ZipAsOfOptions<AsyncItem<L>, AsyncItem<R>>,
): AsyncSeq<[AsyncItem<L>, AsyncItem<R> | undefined]> {
  return arranged(planZipAsOf([left, right], options, checkAsyncSource, both));
}

/** Calls the two at once, so that `by` is never called after the pass has stopped. */
function both(key: KeyOf, by: KeyOf): KeyOf {
  return (item) => {
    const time = key(item);
    // If `by` throws, nobody awaits the key.
    shield(time);
    const pair = [time, by(item)];
    return pair.some(isThenable) ? Promise.all(pair) : pair;
  };
}
