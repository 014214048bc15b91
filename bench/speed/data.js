export const N = 250_000;
export const ASYNC_N = 40_000;

const column = (k) => Array.from({ length: N }, (_, i) => (i * (k + 3)) % 1009);
export const columns = Array.from({ length: 8 }, (_, k) => column(k));
export const [a, b, c] = columns;

/** A checksum's step, which depends on the order of the values too. */
export const mix = (sum, value) => ((sum << 1) + (sum >>> 31) + value) | 0;

export function* generate(items) {
  for (let i = 0; i < N; i++) yield items[i];
}

export async function* generateAsync(items) {
  for (let i = 0; i < ASYNC_N; i++) yield items[i];
}
