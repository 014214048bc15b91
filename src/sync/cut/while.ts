import { refuseOptions } from '../../core/arguments/check.js';
import type { DropOptions } from '../../core/arguments/option-types.js';
import { checkSyncFunction, type SyncCallback } from '../../core/arguments/sync-callback.js';
import { readDrops } from '../../core/sources/drops.js';
import type { Source } from '../../core/sources/source-types.js';
import { droppingWhile, takingWhile } from '../../core/steps/cut.js';
import { stepwise } from '../build.js';
import type { Seq } from '../seq.js';

/**
 * The items before the first one that `predicate` rejects. That one goes to `onDrop`; to leave
 * it in the source, use the `readWhile` of a `peekable`.
 *
 * @example
 * takeWhile([1, 2, 9, 1], (n) => n < 5).toArray(); // => [1, 2]
 */
export function takeWhile<T, U extends T>(
  source: Source<T>,
  predicate: (item: T, index: number) => item is U,
  options?: DropOptions<T>,
): Seq<U>;
export function takeWhile<T>(
  source: Source<T>,
  predicate: SyncCallback<[item: T, index: number]>,
  options?: DropOptions<T>,
): Seq<T>;
export function takeWhile<T>(
  source: Source<T>,
  predicate: SyncCallback<[item: T, index: number]>,
  options?: DropOptions<T>,
): Seq<T> {
  checkSyncFunction('takeWhile', predicate);
  const drops = readDrops('takeWhile', options);
  return stepwise('takeWhile', source, () => takingWhile(predicate), drops);
}

/**
 * The items from the first one that `predicate` rejects.
 *
 * @example
 * dropWhile([1, 2, 9, 1], (n) => n < 5).toArray(); // => [9, 1]
 */
export function dropWhile<T>(
  source: Source<T>,
  predicate: SyncCallback<[item: T, index: number]>,
): Seq<T> {
  refuseOptions('dropWhile', arguments[2]);
  checkSyncFunction('dropWhile', predicate);
  return stepwise('dropWhile', source, () => droppingWhile(predicate));
}
