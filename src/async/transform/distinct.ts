import { checkFunction, refuseOptions } from '../../core/arguments/check.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { deduplicating } from '../../core/steps/transform.js';
import { stepwise } from '../build.js';
import type { AsyncSeq } from '../seq.js';

/**
 * The first item of each key. Keys compare as in a `Set`, and a pass keeps those that it has met.
 * Without `key`, an item is its own key.
 *
 * @example
 * await distinct('banana').toArray(); // => ['b', 'a', 'n']
 * await distinct(['ant', 'ape', 'bee'], (word) => word[0]).toArray(); // => ['ant', 'bee']
 */
export function distinct<T>(
  source: AsyncSource<T>,
  key?: (item: T, index: number) => unknown,
): AsyncSeq<T> {
  refuseOptions('distinct', arguments[2]);
  if (key !== undefined) checkFunction('distinct', key, 'key');
  return stepwise('distinct', source, () => deduplicating(key));
}
