// Many numbers are sorted by their bytes, and have to come out as `Array.prototype.sort` has them.
import fc from 'fast-check';
import { sorted } from 'reiterate';
import { expect, test } from 'vitest';

const EDGES = [0, -0, Infinity, -Infinity, Number.MIN_VALUE, -Number.MIN_VALUE, 2 ** 53, 1, -1];
const number = fc.oneof(fc.double({ noNaN: true }), fc.nat(300), fc.constantFrom(...EDGES));

test('a long sort by numbers is stable, in either direction', () => {
  const lists = fc.array(number, { minLength: 600, maxLength: 700 });
  const property = fc.property(lists, fc.boolean(), (keys, reverse) => {
    const rows = [...keys.entries()];
    const compare = ([, a], [, b]) => (reverse ? -1 : 1) * ((a > b) - (a < b));
    const result = sorted(rows, { key: ([, key]) => key, reverse }).toArray();
    expect(result).toEqual(rows.toSorted(compare));
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
