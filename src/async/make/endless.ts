import { readBound, refuseOptions } from '../../core/arguments/check.js';
import { counting, repeating, type Supplier } from '../../core/make/endless.js';
import type { Awaitable } from '../../core/sources/source-types.js';
import { SuppliedPass } from '../passes/leaves.js';
import { AsyncSeq } from '../seq.js';

/**
 * The numbers from `start`, `step` apart, without end.
 *
 * @example
 * await count(10, 5).take(3).toArray(); // => [10, 15, 20]
 */
export function count(start = 0, step = 1): AsyncSeq<number> {
  refuseOptions('count', arguments[2]);
  return supplied(counting(start, step));
}

/**
 * `value` again and again: `times` times, or without end.
 *
 * @example
 * await repeat('-', 3).toArray(); // => ['-', '-', '-']
 */
export function repeat<T>(value: Awaitable<T>, times?: number): AsyncSeq<T> {
  refuseOptions('repeat', arguments[2]);
  return supplied(repeating(value, readBound('repeat', 'times', times)));
}

function supplied<T>(start: () => Supplier<Awaitable<T>>): AsyncSeq<T> {
  return new AsyncSeq([], () => new SuppliedPass(start()));
}
