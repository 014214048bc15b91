// An array is read by index, and has to behave as its iterator would.
import * as sync from 'reiterate';
import * as r from 'reiterate/async';
import { expect, test } from 'vitest';

const readers = {
  from: (make) => r.from(make()),
  flatMap: (make) => r.flatMap([0], make),
  'a concurrent flatMap': (make) => r.flatMap([0], make, { concurrency: 2 }),
};
const boom = new Error('boom');
const arrays = {
  'promises among plain items': () => [1, Promise.resolve(2), 3, { then: (give) => give(4) }],
  'a rejection': () => [1, { then: (_, fail) => fail(boom) }, 3],
  'a hole': () => Object.assign([], { 0: 1, 2: 3 }),
  'an iterator of its own': () => Object.assign([1], { [Symbol.iterator]: () => [7].values() }),
  'an async iterator': () =>
    Object.assign([1], { [Symbol.asyncIterator]: () => r.from([8])[Symbol.asyncIterator]() }),
};

async function outcome(source) {
  const seen = [];
  try {
    for await (const item of source) seen.push(item);
  } catch (error) {
    seen.push(error);
  }
  return seen;
}

for (const [name, read] of Object.entries(readers)) {
  test.for(Object.keys(arrays))(`${name} reads %s as for await does`, async (kind) => {
    const expected = await outcome(arrays[kind]());
    expect(await outcome(read(arrays[kind]))).toEqual(expected);
  });
}

test('a sync callback that closes its own flatMap leaves no inner source open', () => {
  const log = [];
  function* inner() {
    try {
      yield* 'ab';
    } finally {
      log.push('closed');
    }
  }
  const pass = sync.iter(sync.flatMap([0, 1], () => (pass.return(), inner())));
  expect([[...pass], log]).toEqual([['a'], ['closed']]);
});

test('takeWhile, dropWhile and accumulate await an item that is a promise', async () => {
  const promises = () => {
    const values = [1, 2].map((n) => Promise.resolve(n)).values();
    return { [Symbol.asyncIterator]: () => ({ next: async () => values.next() }) };
  };
  expect(await r.takeWhile(promises(), () => true).toArray()).toEqual([1, 2]);
  expect(await r.dropWhile(promises(), () => false).toArray()).toEqual([1, 2]);
  const initial = Promise.resolve(9);
  expect(await r.accumulate([], Math.max, { initial }).toArray()).toEqual([9]);
});
