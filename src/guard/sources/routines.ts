import { marks } from './marks.js';
import { drainerOf } from './stored-iterators.js';

/** How many generators of one function are traced, if none of them is ever used a second time. */
const TRACED = 10_000;

const GENERATOR = Object.getPrototypeOf(function* () {}.prototype) as object;

/** By the generators' prototype, which is one for each function. */
const counts = new WeakMap<object, { left: number }>();

/**
 * Whether this is the first use of a generator whose like have all been used once, and very often.
 * Such a use takes no stack trace (benchmark "guard"). A second use is still seen and traced.
 */
export function isRoutine(source: unknown): boolean {
  if (typeof source !== 'object' || !source) return false;
  const prototype = Object.getPrototypeOf(source) as object | null;
  if (!prototype) return false;
  let count = counts.get(prototype);
  if (!count) {
    const isOfOneFunction = Object.getPrototypeOf(prototype) === GENERATOR;
    counts.set(prototype, (count = { left: isOfOneFunction ? TRACED : Infinity }));
  }
  if (count.left === Infinity) return false;
  const mark = marks.get(source);
  if (typeof mark === 'object' || drainerOf(source, mark)) count.left = Infinity;
  return count.left-- <= 0;
}
