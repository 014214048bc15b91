import { checkSignal } from '../../core/arguments/check.js';
import type { DropOptions } from '../../core/arguments/option-types.js';
import { readDrops } from '../../core/sources/drops.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { through } from '../build.js';
import { untilAborted } from '../passes/abortable.js';
import type { AsyncSeq } from '../seq.js';
import type { Signal } from '../types.js';

/**
 * The items of `source` until `signal` aborts. Then the source is closed, and the pull that is
 * waiting, or else the next one, rejects with the signal's reason. An item that was on its way
 * goes to `onDrop` when it arrives.
 *
 * @example
 * const controller = new AbortController();
 * const numbers = iter(abortable(count(), controller.signal));
 * await numbers.next(); // => { done: false, value: 0 }
 * controller.abort();
 * await numbers.next(); // throws AbortError
 */
export function abortable<T>(
  source: AsyncSource<T>,
  signal: Signal,
  options?: DropOptions<T>,
): AsyncSeq<T> {
  checkSignal('abortable', signal);
  const drops = readDrops('abortable', options);
  return through('abortable', source, (items) => untilAborted(items, signal), 'gathers', drops);
}
