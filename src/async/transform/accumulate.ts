import { checkFunction, readOptions } from '../../core/arguments/check.js';
import type { AccumulateOptions } from '../../core/arguments/option-types.js';
import { END } from '../../core/sources/end.js';
import type { AsyncSource, Awaitable } from '../../core/sources/source-types.js';
import { accumulating } from '../../core/steps/transform.js';
import { stepwise } from '../build.js';
import type { AsyncSeq } from '../seq.js';

/**
 * Running totals: `initial` or else the first item, and then `fn(total, item)` for each item after.
 *
 * @example
 * await accumulate([3, 1, 4], Math.max).toArray(); // => [3, 3, 4]
 * await accumulate([1, 2], (sum, n) => sum + n, { initial: 10 }).toArray(); // => [10, 11, 13]
 */
export function accumulate<T, U>(
  source: AsyncSource<T>,
  fn: (total: U, item: T) => Awaitable<U>,
  options: AccumulateOptions<U>,
): AsyncSeq<U>;
export function accumulate<T>(
  source: AsyncSource<T>,
  fn: (total: T, item: T) => Awaitable<T>,
  options?: Partial<AccumulateOptions<T>>,
): AsyncSeq<T>;
export function accumulate<T>(
  source: AsyncSource<T>,
  fn: (total: T, item: T) => Awaitable<T>,
  options?: Partial<AccumulateOptions<T>>,
): AsyncSeq<T> {
  checkFunction('accumulate', fn);
  const given = readOptions('accumulate', options, ['initial']);
  const initial = 'initial' in given ? (given.initial as T) : END;
  return stepwise('accumulate', source, () => accumulating(fn, initial));
}
