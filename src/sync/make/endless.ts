import { readBound, refuseOptions } from '../../core/arguments/check.js';
import { counting, repeating, type Supplier } from '../../core/make/endless.js';
import { SuppliedPass } from '../passes/supplied.js';
import { Seq } from '../seq.js';

/**
 * The numbers from `start`, `step` apart, without end.
 *
 * @example
 * count(10, 5).take(3).toArray(); // => [10, 15, 20]
 */
export function count(start = 0, step = 1): Seq<number> {
  refuseOptions('count', arguments[2]);
  return supplied(counting(start, step));
}

/**
 * `value` again and again: `times` times, or without end.
 *
 * @example
 * repeat('-', 3).toArray(); // => ['-', '-', '-']
 */
export function repeat<T>(value: T, times?: number): Seq<T> {
  refuseOptions('repeat', arguments[2]);
  return supplied(repeating(value, readBound('repeat', 'times', times)));
}

function supplied<T>(start: () => Supplier<T>): Seq<T> {
  return new Seq([], () => new SuppliedPass(start(), []));
}
