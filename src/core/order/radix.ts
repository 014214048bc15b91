/** Below this many keys, a sort by comparison is faster. */
export const FEWEST = 512;

/**
 * The positions of `numbers`, in ascending order, with equal ones as they came. It is a radix sort on
 * the bytes of each double, several times as fast as `Array.prototype.sort` (benchmark "sync.sorted").
 */
export function radixOrder(numbers: readonly number[], reverse: boolean): number[] {
  const { length } = numbers;
  const bytes = new Uint8Array(8 * length);
  const view = new DataView(bytes.buffer);
  let order = new Uint32Array(length);
  let spare = new Uint32Array(length);
  const counts = new Uint32Array(8 * 256);
  for (let i = 0, at = 0; i < length; i++) {
    // Adding 0 turns -0 into 0.
    const number = (reverse ? -numbers[i] : numbers[i]) + 0;
    view.setFloat64(at, number, true);
    // The bytes order as the numbers do, once the sign is flipped and a negative number is inverted.
    const mask = number < 0 ? 0xff : 0;
    bytes[at + 7] ^= ~mask & 0x80;
    for (let digit = 0; digit < 8; digit++) counts[256 * digit + (bytes[at++] ^= mask)]++;
    order[i] = i;
  }
  for (let digit = 0; digit < 8; digit++) {
    const starts = counts.subarray(256 * digit, 256 * (digit + 1));
    if (starts[bytes[digit]] === length) continue;
    for (let byte = 0, total = 0; byte < 256; byte++) {
      total += starts[byte];
      starts[byte] = total - starts[byte];
    }
    for (let i = 0; i < length; i++) spare[starts[bytes[8 * order[i] + digit]]++] = order[i];
    [order, spare] = [spare, order];
  }
  return numbers.map((_, i) => order[i]);
}
