// Tests on the four bytes of a word at once. A result has the high bit of each byte that passes,
// and the first byte of a word is its lowest.

export const ONES = 0x01010101;
export const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x7f7f7f7f;

export function zerosIn(word: number): number {
  return ~(((word & LOW_BITS) + LOW_BITS) | 0 | word | LOW_BITS);
}

/** The place of the first byte that has passed. */
export function firstOf(passed: number): number {
  return (31 - Math.clz32(passed & -passed)) >> 3;
}

export function countOf(passed: number): number {
  return Math.imul(passed >>> 7, ONES) >>> 24;
}

/** It may read and write three bytes too many. */
export function copy(
  source: DataView,
  from: number,
  target: DataView,
  to: number,
  length: number,
): void {
  for (let n = 0; n < length; n += 4)
    target.setInt32(to + n, source.getInt32(from + n, true), true);
}
