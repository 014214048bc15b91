import { checkFunction } from '../../core/arguments/check.js';
import type { DropOptions } from '../../core/arguments/option-types.js';
import { readDrops } from '../../core/sources/drops.js';
import type { AsyncSource, Awaitable } from '../../core/sources/source-types.js';
import { grouping, sizeOfGroup } from '../../core/steps/cut.js';
import { stepwise } from '../build.js';
import type { AsyncSeq } from '../seq.js';

/**
 * Each run of neighbours with the same key, as `[key, items]`: Python's `groupby`, with groups that
 * never expire. Keys compare as in a `Map`. Without `key`, an item is its own key.
 *
 * @example
 * const groups = groupAdjacent(['ant', 'ape', 'bee'], (word) => word[0]);
 * await groups.toArray(); // => [['a', ['ant', 'ape']], ['b', ['bee']]]
 */
export function groupAdjacent<T, K = T>(
  source: AsyncSource<T>,
  key?: (item: T) => Awaitable<K>,
  options?: DropOptions<T>,
): AsyncSeq<[K, T[]]> {
  if (key !== undefined) checkFunction('groupAdjacent', key, 'key');
  const drops = readDrops('groupAdjacent', options, sizeOfGroup);
  return stepwise(
    'groupAdjacent',
    source,
    () => grouping<T, K>(key),
    'gathers',
    drops,
    sizeOfGroup,
  );
}
