// What comes before, and how often, when a pipeline closes.
import * as r from 'reiterate/async';
import { expect, test } from 'vitest';
import { boom, errorOf, turn } from './support.js';

test.for(
  Object.entries({
    flatMap: (pages, onDrop) => r.flatMap(pages, (page) => page, { onDrop }),
    mergeSorted: (pages, onDrop) => r.mergeSorted([[0]], pages, { onDrop }),
  }),
)('%s calls onDrop before it closes its source', async ([, make]) => {
  const log = [];
  function* pages() {
    try {
      yield [1, 2];
    } finally {
      log.push('closed');
    }
  }
  await make(pages(), () => log.push('put back')).some(() => true);
  expect(log).toEqual(['put back', 'closed']);
});

test.for(['zip', 'zipLongest', 'mergeSorted', 'zipSorted', 'merge'])(
  '%s closes a bare sync iterator once',
  async (name) => {
    let closings = 0;
    const cursor = { next: () => ({ value: 1, done: false }), return: () => (closings++, {}) };
    const failing = r.count().map(() => {
      throw boom;
    });
    expect(await errorOf(r[name](failing, cursor).toArray())).toBe(boom);
    await turn();
    expect(closings).toBe(1);
  },
);
