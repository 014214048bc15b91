// Where the sync entry and the standard differ. docs/reference/standard.md lists them.
import { from, iter, take, zipKeyed, zipLongestKeyed } from 'reiterate';
import { expect, test } from 'vitest';
import { DONE, item } from '../support/entries.js';

test('done and value are read once for each result, and no value at the end', () => {
  const reads = [];
  const watched = (result) =>
    new Proxy(result, { get: (_, key) => (key !== 'then' && reads.push(key), result[key]) });
  const results = [item(1), { done: 0, value: 2 }, DONE].map(watched);
  expect(from({ next: () => results.shift() }).toArray()).toEqual([1, 2]);
  expect(reads).toEqual(['done', 'value', 'done', 'value', 'done']);
});

test('next is looked up as the pass opens, and not for each item', () => {
  const lookUps = (length) => {
    let count = 0;
    const source = {
      get next() {
        count++;
        return () => item(0);
      },
    };
    take(source, length).toArray();
    return count;
  };
  expect(lookUps(50)).toBe(lookUps(1));
});

test('a pass that is called while it closes answers as done', () => {
  const answers = [];
  const source = { next: () => item(0), return: () => answers.push(pass.next(), pass.return()) };
  const pass = iter(from(source).map(String));
  pass.next();
  pass.return();
  expect(answers).toEqual([DONE, DONE]);
});

test('a count beyond the safe integers is taken', () => {
  expect(take('a', 2 ** 53).toArray()).toEqual(['a']);
});

test('zipKeyed refuses an array', () => {
  expect(() => zipKeyed([[1], [2]])).toThrow('sources must be an object with keys');
});

test('zipLongestKeyed refuses a padding key that has no source', () => {
  expect(() => zipLongestKeyed({ a: [1] }, { padding: { b: 0 } })).toThrow('key of a source');
});
