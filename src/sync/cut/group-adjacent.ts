import type { DropOptions } from '../../core/arguments/option-types.js';
import { checkSyncFunction } from '../../core/arguments/sync-callback.js';
import { readDrops } from '../../core/sources/drops.js';
import type { Source } from '../../core/sources/source-types.js';
import { grouping, sizeOfGroup } from '../../core/steps/cut.js';
import { stepwise } from '../build.js';
import type { Seq } from '../seq.js';

/**
 * Each run of neighbours with the same key, as `[key, items]`: Python's `groupby`, with groups that
 * never expire. Keys compare as in a `Map`. Without `key`, an item is its own key.
 *
 * @example
 * const groups = groupAdjacent(['ant', 'ape', 'bee'], (word) => word[0]);
 * groups.toArray(); // => [['a', ['ant', 'ape']], ['b', ['bee']]]
 */
export function groupAdjacent<T, K = T>(
  source: Source<T>,
  key?: (item: T) => K,
  options?: DropOptions<T>,
): Seq<[K, T[]]> {
  if (key !== undefined) checkSyncFunction('groupAdjacent', key, 'key');
  const drops = readDrops('groupAdjacent', options, sizeOfGroup);
  return stepwise('groupAdjacent', source, () => grouping<T, K>(key), drops);
}
