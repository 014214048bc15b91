// https://github.com/mihaifm/linq/issues/98
// An enumerable over a Set's entries is turned into an array twice.
import assert from 'node:assert/strict';
import { from } from './enumerable.ts';

const set = new Set([1, 2, 3]);
const entries = from([...set.entries()]);
assert.equal(entries.toArray().length, 3);
assert.equal(entries.toArray().length, 3);
