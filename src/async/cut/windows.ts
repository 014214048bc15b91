import { checkSize } from '../../core/arguments/check.js';
import type { DropOptions, MapIndex } from '../../core/arguments/option-types.js';
import type { Tuple } from '../../core/lockstep/row-types.js';
import { readDrops } from '../../core/sources/drops.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { sliding } from '../../core/steps/cut.js';
import { stepwise } from '../build.js';
import type { AsyncSeq } from '../seq.js';

/**
 * Each run of `size` neighbours, in a fresh array. A shorter source gives none, and its items go
 * to `onDrop`.
 *
 * @example
 * await windows([1, 2, 3, 4], 3).toArray(); // => [[1, 2, 3], [2, 3, 4]]
 */
export function windows<T, N extends number>(
  source: AsyncSource<T>,
  size: N,
  options?: DropOptions<T>,
): AsyncSeq<Tuple<T, N>> {
  checkSize('windows', 'size', size, 1);
  return windowed('windows', source, size, options) as AsyncSeq<Tuple<T, N>>;
}

/**
 * Each item with the one after it.
 *
 * @example
 * await pairwise('abc').toArray(); // => [['a', 'b'], ['b', 'c']]
 */
export function pairwise<T>(
  source: AsyncSource<T>,
  options?: DropOptions<T> | MapIndex,
): AsyncSeq<[T, T]> {
  return windowed('pairwise', source, 2, options) as AsyncSeq<[T, T]>;
}

function windowed<T>(
  name: string,
  source: AsyncSource<T>,
  size: number,
  options: DropOptions<T> | MapIndex | undefined,
): AsyncSeq<T[]> {
  return stepwise(name, source, () => sliding<T>(size), 'gathers', readDrops(name, options));
}
