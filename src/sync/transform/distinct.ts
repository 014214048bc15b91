import { refuseOptions } from '../../core/arguments/check.js';
import { checkSyncFunction } from '../../core/arguments/sync-callback.js';
import type { Source } from '../../core/sources/source-types.js';
import { deduplicating } from '../../core/steps/transform.js';
import { stepwise } from '../build.js';
import type { Seq } from '../seq.js';

/**
 * The first item of each key. Keys compare as in a `Set`, and a pass keeps those that it has met.
 * Without `key`, an item is its own key.
 *
 * @example
 * distinct('banana').toArray(); // => ['b', 'a', 'n']
 * distinct(['ant', 'ape', 'bee'], (word) => word[0]).toArray(); // => ['ant', 'bee']
 */
export function distinct<T>(source: Source<T>, key?: (item: T, index: number) => unknown): Seq<T> {
  refuseOptions('distinct', arguments[2]);
  if (key !== undefined) checkSyncFunction('distinct', key, 'key');
  return stepwise('distinct', source, () => deduplicating(key));
}
