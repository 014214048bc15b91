import { checkFunction, refuseOptions } from '../../core/arguments/check.js';
import type { AsyncSource, Falsy } from '../../core/sources/source-types.js';
import { filtering } from '../../core/steps/transform.js';
import { seqOf, stepwise } from '../build.js';
import type { AsyncSeq } from '../seq.js';

/**
 * The items that `predicate` accepts or, without one, the truthy items. A type guard narrows them.
 *
 * @example
 * await filter([1, 2, 3], (n) => n > 1).toArray(); // => [2, 3]
 * await filter([0, 1, null, 2]).toArray(); // => [1, 2]
 */
export function filter<T>(source: AsyncSource<T>): AsyncSeq<Exclude<T, Falsy>>;
export function filter<T, U extends T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => item is U,
): AsyncSeq<U>;
export function filter<T>(
  source: AsyncSource<T>,
  predicate?: (item: T, index: number) => unknown,
): AsyncSeq<T>;
export function filter<T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => unknown = Boolean,
): AsyncSeq<T> {
  refuseOptions('filter', arguments[2]);
  return seqOf('filter', source).filter(predicate);
}

/**
 * The items that `predicate` rejects or, without one, the falsy items. A type guard narrows them.
 *
 * @example
 * await filterFalse([1, 2, 3], (n) => n > 1).toArray(); // => [1]
 */
export function filterFalse<T, U extends T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => item is U,
): AsyncSeq<Exclude<T, U>>;
export function filterFalse<T>(
  source: AsyncSource<T>,
  predicate?: (item: T, index: number) => unknown,
): AsyncSeq<T>;
export function filterFalse<T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => unknown = Boolean,
): AsyncSeq<T> {
  refuseOptions('filterFalse', arguments[2]);
  checkFunction('filterFalse', predicate);
  return stepwise('filterFalse', source, () => filtering(predicate, false));
}
