import { describe, expect, test } from 'vitest';
import { drain, entries } from '../support/entries.js';
import { generator } from '../support/spy.js';
import { limit, vectors } from './cpython.json';

/** The counterparts of CALLBACKS in scripts/vectors.py. */
const callbacks = {
  add: (x, y) => x + y,
  subtract: (x, y) => x - y,
  odd: (n) => n % 2,
  small: (n) => n < 3,
  half: (n) => Math.floor(n / 2),
  upTo: (n) => Array(n).keys(),
  same: (x) => x,
};

const names = [...new Set(vectors.map(({ name }) => name))];

describe.each(entries)('$name', (entry) => {
  const { lib, answer } = entry;

  async function run(name, args, asSource) {
    const decode = (arg) => {
      if (arg?.callback) return answer(callbacks[arg.callback]);
      if (name === 'repeat' || !arg?.[Symbol.iterator]) return arg;
      return name === 'zipWith' ? arg.map(asSource) : asSource(arg);
    };
    let result = await lib[name](...args.map(decode));
    if (name === 'tee' || name === 'unzip') {
      result = await Promise.all(result.map((part) => lib.from(part).toArray()));
    }
    return drain(lib.iter(lib.take(result, limit)));
  }

  test.for(names)('%s equals CPython', async (name) => {
    for (const { args, items, error } of vectors.filter((vector) => vector.name === name)) {
      for (const asSource of [(source) => source, (source) => generator(entry, source)]) {
        const got = await run(name, args, asSource);
        const call = JSON.stringify(args);
        expect(got.items, call).toEqual(items);
        expect(got.error?.name, call).toBe(error && 'LengthMismatchError');
        if (error && name === 'zip') expect(got.error.message.split(':')[0], call).toBe(error);
      }
    }
  });

  test('length, at and includes of a range agree with its items', () => {
    for (const { args, items } of vectors.filter(({ name }) => name === 'range')) {
      const range = lib.range(...args);
      expect(range.length).toBe(items.length);
      for (let n = -15; n <= 15; n++) {
        expect([range.at(n), range.includes(n)]).toEqual([items.at(n), items.includes(n)]);
        expect(range.includes(n + 0.5)).toBe(false);
      }
    }
  });
});
