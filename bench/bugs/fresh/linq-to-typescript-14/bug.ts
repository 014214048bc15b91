// https://github.com/arogozine/LinqToTypeScript/issues/14
// A query over a generator is counted twice.
import assert from 'node:assert/strict';
import { from } from './query.ts';

function* foo() {
  yield 0;
}

const query = from(foo());
assert.equal(query.count(), 1);
assert.equal(query.count(), 1);
