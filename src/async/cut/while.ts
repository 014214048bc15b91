import { checkFunction, refuseOptions } from '../../core/arguments/check.js';
import type { DropOptions } from '../../core/arguments/option-types.js';
import { readDrops } from '../../core/sources/drops.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { droppingWhile, takingWhile } from '../../core/steps/cut.js';
import { stepwise } from '../build.js';
import type { AsyncSeq } from '../seq.js';

/**
 * The items before the first one that `predicate` rejects. That one goes to `onDrop`; to leave
 * it in the source, use the `readWhile` of a `peekable`.
 *
 * @example
 * await takeWhile([1, 2, 9, 1], (n) => n < 5).toArray(); // => [1, 2]
 */
export function takeWhile<T, U extends T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => item is U,
  options?: DropOptions<T>,
): AsyncSeq<U>;
export function takeWhile<T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => unknown,
  options?: DropOptions<T>,
): AsyncSeq<T>;
export function takeWhile<T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => unknown,
  options?: DropOptions<T>,
): AsyncSeq<T> {
  checkFunction('takeWhile', predicate);
  const drops = readDrops('takeWhile', options);
  return stepwise('takeWhile', source, () => takingWhile(predicate), 'gathers', drops);
}

/**
 * The items from the first one that `predicate` rejects.
 *
 * @example
 * await dropWhile([1, 2, 9, 1], (n) => n < 5).toArray(); // => [9, 1]
 */
export function dropWhile<T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => unknown,
): AsyncSeq<T> {
  refuseOptions('dropWhile', arguments[2]);
  checkFunction('dropWhile', predicate);
  return stepwise('dropWhile', source, () => droppingWhile(predicate));
}
