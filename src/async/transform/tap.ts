import { checkCallback } from '../../core/arguments/check.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { tapping } from '../../core/steps/transform.js';
import { stepwise } from '../build.js';
import type { AsyncSeq } from '../seq.js';

/**
 * Each item, after `fn` has seen it. It waits for what `fn` returns, and ignores the value.
 *
 * @example
 * const seen: number[] = [];
 * await tap(count(), (n) => seen.push(n)).take(2).toArray(); // => [0, 1]
 * seen; // => [0, 1]
 */
export function tap<T>(
  source: AsyncSource<T>,
  fn: (item: T, index: number) => unknown,
): AsyncSeq<T> {
  checkCallback('tap', fn, arguments[2]);
  return stepwise('tap', source, () => tapping(fn));
}
