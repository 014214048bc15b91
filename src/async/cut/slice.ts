import { refuseOptions } from '../../core/arguments/check.js';
import { checkSlice } from '../../core/cut/slice.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { slicing } from '../../core/steps/cut.js';
import { seqOf, stepwise } from '../build.js';
import { AsyncSeq } from '../seq.js';

/**
 * The first `count` items. It pulls no more than that, and then closes the source.
 *
 * @example
 * await take('abc', 2).toArray(); // => ['a', 'b']
 */
export function take<T>(source: AsyncSource<T>, count: number): AsyncSeq<T> {
  refuseOptions('take', arguments[2]);
  // A sequence may have a `take` of its own, as that of `sorted` has.
  return (source instanceof AsyncSeq ? (source as AsyncSeq<T>) : seqOf('take', source)).take(count);
}

/**
 * All but the first `count` items.
 *
 * @example
 * await drop('abc', 2).toArray(); // => ['c']
 */
export function drop<T>(source: AsyncSource<T>, count: number): AsyncSeq<T> {
  refuseOptions('drop', arguments[2]);
  return seqOf('drop', source).drop(count);
}

/**
 * Every `step`th item from index `start` up to but not including `stop`, or to the end.
 *
 * @example
 * await slice('abcdef', 1, 5, 2).toArray(); // => ['b', 'd']
 * await slice('abcdef', 4).toArray(); // => ['e', 'f']
 */
export function slice<T>(
  source: AsyncSource<T>,
  start: number,
  stop?: number | null,
  step = 1,
): AsyncSeq<T> {
  refuseOptions('slice', arguments[4]);
  const end = checkSlice(start, stop, step);
  return stepwise('slice', source, () => slicing<T>(start, end, step));
}
