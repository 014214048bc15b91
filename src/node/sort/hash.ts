import { narrowed } from '../../core/order/identity.js';

const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

/** 32 bits that are the same for equal snapshot keys, and seldom for others. */
export function hashOf(key: unknown, hash = 0): number {
  if (typeof key === 'string') {
    for (let i = 0; i < key.length; i++) hash = mix(hash, key.charCodeAt(i));
    return mix(hash, ~key.length);
  }
  if (typeof key === 'number') {
    // The sum makes 0 of -0.
    float[0] = key + 0;
    return mix(mix(hash, halves[0]), halves[1]);
  }
  if (Array.isArray(key)) {
    for (const part of key) hash = hashOf(part, hash);
    return mix(hash, ~key.length);
  }
  const value = typeof key === 'bigint' ? narrowed(key) : (key as Date).getTime();
  return hashOf(typeof value === 'bigint' ? value.toString(16) : value, hash);
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;

/**
 * Sorts `hashes`, and `values` along with them, by one digit at a time. It is stable, and takes the
 * same time whatever the keys are. The arrays that it was given are used up.
 */
export function sortByHash(
  hashes: Uint32Array,
  values: Uint32Array,
): [hashes: Uint32Array, values: Uint32Array] {
  let nextHashes: Uint32Array = new Uint32Array(hashes.length);
  let nextValues: Uint32Array = new Uint32Array(hashes.length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const places = placesOfDigits(hashes, shift);
    for (let i = 0; i < hashes.length; i++) {
      const place = places[(hashes[i] >>> shift) & DIGIT_MASK]++;
      nextHashes[place] = hashes[i];
      nextValues[place] = values[i];
    }
    [hashes, nextHashes, values, nextValues] = [nextHashes, hashes, nextValues, values];
  }
  return [hashes, values];
}

/** For each digit, how many hashes have a lesser one. */
function placesOfDigits(hashes: Uint32Array, shift: number): Uint32Array {
  const places = new Uint32Array(DIGIT_MASK + 2);
  for (let i = 0; i < hashes.length; i++) places[((hashes[i] >>> shift) & DIGIT_MASK) + 1]++;
  for (let digit = 1; digit < places.length; digit++) places[digit] += places[digit - 1];
  return places;
}
