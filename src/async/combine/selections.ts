import { checkSize } from '../../core/arguments/check.js';
import type { DropOptions } from '../../core/arguments/option-types.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import {
  combinationRows,
  combinationWithReplacementRows,
  permutationRows,
} from '../../core/combine/selections.js';
import type { Tuple } from '../../core/lockstep/row-types.js';
import { readDrops } from '../../core/sources/drops.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import type { AsyncSeq } from '../seq.js';
import { select } from './arrange.js';

/**
 * Every ordering of `r` of the items, or of all of them. Items count as different by position.
 *
 * @example
 * await permutations([1, 2]).toArray(); // => [[1, 2], [2, 1]]
 */
export function permutations<T, R extends number = number>(
  source: AsyncSource<T>,
  r?: R,
  options?: DropOptions<T>,
): AsyncSeq<Tuple<T, R>>;
export function permutations<T>(
  source: AsyncSource<T>,
  r?: number,
  options?: DropOptions<T>,
): AsyncSeq<T[]> {
  checkAsyncSource('permutations', source);
  if (r !== undefined) checkSize('permutations', 'r', r);
  return select(
    'permutations',
    source,
    () => permutationRows(r),
    readDrops('permutations', options),
  );
}

/**
 * Every choice of `r` of the items, in source order.
 *
 * @example
 * await combinations([1, 2, 3], 2).toArray(); // => [[1, 2], [1, 3], [2, 3]]
 */
export function combinations<T, R extends number>(
  source: AsyncSource<T>,
  r: R,
  options?: DropOptions<T>,
): AsyncSeq<Tuple<T, R>>;
export function combinations<T>(
  source: AsyncSource<T>,
  r: number,
  options?: DropOptions<T>,
): AsyncSeq<T[]> {
  checkAsyncSource('combinations', source);
  checkSize('combinations', 'r', r);
  return select(
    'combinations',
    source,
    () => combinationRows(r),
    readDrops('combinations', options),
  );
}

/**
 * Every choice of `r` of the items, in source order, where an item may be chosen again.
 *
 * @example
 * await combinationsWithReplacement([1, 2], 2).toArray(); // => [[1, 1], [1, 2], [2, 2]]
 */
export function combinationsWithReplacement<T, R extends number>(
  source: AsyncSource<T>,
  r: R,
  options?: DropOptions<T>,
): AsyncSeq<Tuple<T, R>>;
export function combinationsWithReplacement<T>(
  source: AsyncSource<T>,
  r: number,
  options?: DropOptions<T>,
): AsyncSeq<T[]> {
  const name = 'combinationsWithReplacement';
  checkAsyncSource(name, source);
  checkSize(name, 'r', r);
  return select(name, source, () => combinationWithReplacementRows(r), readDrops(name, options));
}
