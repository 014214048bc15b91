import { checkFunction, refuseOptions } from '../../core/arguments/check.js';
import { checkSource } from '../../core/arguments/sources.js';
import { isConsumed } from '../../core/errors.js';
import type { Failure } from '../../core/replay/ending.js';
import type { End } from '../../core/sources/end.js';
import type { Source } from '../../core/sources/source-types.js';
import type { BasePass } from '../passes/base.js';
import { open } from '../passes/open.js';
import { SuppliedPass } from '../passes/supplied.js';
import { Seq } from '../seq.js';

/**
 * The items of `source` and, if it throws, those of the source that `fallback` returns. A
 * `ConsumedError` is not recovered from, because a second pass would then look like a short one.
 *
 * @example
 * const parsed = map(['1', '{'], (text) => JSON.parse(text));
 * recover(parsed, () => ['bad input']).toArray(); // => [1, 'bad input']
 */
export function recover<T, U = T>(
  source: Source<T>,
  fallback: (error: unknown) => Source<U>,
): Seq<T | U> {
  refuseOptions('recover', arguments[2]);
  checkSource('recover', source);
  checkFunction('recover', fallback, 'fallback');

  function replacement(error: unknown): BasePass<U> {
    if (isConsumed(error)) throw error;
    const rest = fallback(error);
    checkSource('recover', rest, 'fallback result');
    return open('recover', rest);
  }

  return new Seq([source], () => {
    let items: BasePass<T | U> | undefined;
    let failure: Failure | undefined;
    let hasRecovered = false;
    try {
      items = open('recover', source);
    } catch (error) {
      failure = { error };
    }
    // Only the pull is guarded: a failure to close the source, on `break`, is no cause to go on.
    const supply = (): T | U | End => {
      if (hasRecovered) return items!.pull();
      try {
        if (items) return items.pull();
      } catch (error) {
        failure = { error };
      }
      hasRecovered = true;
      return (items = replacement(failure!.error)).pull();
    };
    return new SuppliedPass(supply, [{ release: () => items?.release() }]);
  });
}
