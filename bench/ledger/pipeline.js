const numbers = Array.from({ length: 200_000 }, (_, n) => n);

export async function* generate(count) {
  for (let n = 0; n < count; n++) yield n;
}

export const sources = {
  'An array': () => numbers,
  'An async generator': () => generate(numbers.length),
};

/** Five trivial stages. */
export function total({ from, ledger, tap }, source, isTracked) {
  const items = isTracked ? ledger({ onDrop() {} }).track(source) : from(source);
  const kept = items.map((n) => n + 1).filter((n) => n % 16 !== 0);
  return tap(kept, () => {})
    .map((n) => n * 3)
    .reduce((sum, n) => (sum + n) | 0, 0);
}
