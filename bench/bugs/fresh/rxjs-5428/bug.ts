// https://github.com/ReactiveX/rxjs/issues/5428
// An observable that is made of a generator is repeated.
import assert from 'node:assert/strict';
import { from, repeat } from './observable.ts';

function* gen() {
  yield* [0, 1, 2];
}

const seen: number[] = [];
repeat(from(gen()), 3)({ next: (item) => seen.push(item), complete() {} });
assert.equal(seen.length, 9);
