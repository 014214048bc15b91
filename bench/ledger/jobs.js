import { from, ledger, tap } from 'reiterate/async';

const sources = {
  array: (count) => Array.from({ length: count }, (_, n) => n),
  async *generator(count) {
    for (let n = 0; n < count; n++) yield n;
  },
};
const made = new Map();

function sourceOf(argument) {
  const [kind, count] = argument.split(':');
  if (kind !== 'array') return sources[kind](Number(count));
  if (!made.has(count)) made.set(count, sources.array(Number(count)));
  return made.get(count);
}

/** Five trivial stages. */
function total(items) {
  const kept = items.map((n) => n + 1).filter((n) => n % 16 !== 0);
  return tap(kept, () => {}).map((n) => n * 3).reduce((sum, n) => (sum + n) | 0, 0);
}

export const jobs = {
  plain: (argument) => total(from(sourceOf(argument))),
  ledger: (argument) => total(ledger({ onDrop() {} }).track(sourceOf(argument))),
};
