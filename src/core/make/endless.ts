import { checkNumber } from '../arguments/check.js';
import { type End, END } from '../sources/end.js';

/** Gives the items of one pass, one for each call. */
export type Supplier<T> = () => T | End;

/** The items of `count`. Like Python's, it adds `step` each time, rounding and all. */
export function counting(start: number, step: number): () => Supplier<number> {
  checkNumber('count', 'start must be a finite number', start, Number.isFinite(start));
  checkNumber('count', 'step must be a finite number', step, Number.isFinite(step));
  return () => {
    let value: number | undefined;
    return () => (value = value === undefined ? start : value + step);
  };
}

/** The items of `repeat`. */
export function repeating<T>(value: T, times: number): () => Supplier<T> {
  return () => {
    let given = 0;
    return () => (given++ < times ? value : END);
  };
}
