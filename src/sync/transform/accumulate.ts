import { checkFunction, readOptions } from '../../core/arguments/check.js';
import type { AccumulateOptions } from '../../core/arguments/option-types.js';
import { END } from '../../core/sources/end.js';
import type { Source } from '../../core/sources/source-types.js';
import { accumulating } from '../../core/steps/transform.js';
import { stepwise } from '../build.js';
import type { Seq } from '../seq.js';

/**
 * Running totals: `initial` or else the first item, and then `fn(total, item)` for each item after.
 *
 * @example
 * accumulate([3, 1, 4], Math.max).toArray(); // => [3, 3, 4]
 * accumulate([1, 2], (sum, n) => sum + n, { initial: 10 }).toArray(); // => [10, 11, 13]
 */
export function accumulate<T, U>(
  source: Source<T>,
  fn: (total: U, item: T) => U,
  options: AccumulateOptions<U>,
): Seq<U>;
export function accumulate<T>(
  source: Source<T>,
  fn: (total: T, item: T) => T,
  options?: Partial<AccumulateOptions<T>>,
): Seq<T>;
export function accumulate<T>(
  source: Source<T>,
  fn: (total: T, item: T) => T,
  options?: Partial<AccumulateOptions<T>>,
): Seq<T> {
  checkFunction('accumulate', fn);
  const given = readOptions('accumulate', options, ['initial']);
  const initial = 'initial' in given ? (given.initial as T) : END;
  return stepwise('accumulate', source, () => accumulating(fn, initial));
}
