import fc from 'fast-check';
import { expect, test } from 'vitest';
import { identityOf } from '../../src/core/order/identity.ts';
import { compareKeys, snapshotKey } from '../../src/core/order/keys.ts';
import { check } from '../support/property.js';

const numbers = [0, -0, 0n, 1, 1n, 11, 0.5, 2 ** 53, 2n ** 53n, 2n ** 53n + 1n, 1e21, 10n ** 21n];
const large = [2 ** 62, 2n ** 62n, BigInt(String(2 ** 62)), Infinity, 10n ** 400n];
const strings = ['', '1', '1,', '\0', '\0[]', '\0[1,]', '\0@1,', '\0"1:\0', '"1:1', ']'];
const leaves = [...numbers, ...large, ...strings, new Date(1), new Date(1), new Date(0)];
const { key } = fc.letrec((tie) => ({
  key: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(...leaves),
    fc.array(tie('key'), { maxLength: 2 }),
  ),
}));

test('a Map finds one key under another exactly when they sort as equal', () =>
  check(fc.array(key, { minLength: 60, maxLength: 60 }), async (keys) => {
    const wrong = keys.flatMap((a) => {
      const seen = new Set([identityOf('map', a, 0)]);
      const equal = (b) => compareKeys(snapshotKey(a), snapshotKey(b)) === 0;
      return keys.filter((b) => seen.has(identityOf('map', b, 0)) !== equal(b)).map((b) => [a, b]);
    });
    expect(wrong).toEqual([]);
  }));

test.for([[NaN], [undefined], [null], [true], [{}], [new Date(NaN)], [[1, [null]]]])(
  '%o is no key',
  ([key]) => {
    expect(() => identityOf('map', key, 3)).toThrow(
      /^map\(\) key at index 3 must be a number.*got/,
    );
  },
);
