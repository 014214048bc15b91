// Pipelines with many sources, calls or openings.
import { once } from 'node:events';
import { Readable } from 'node:stream';
import * as r from 'reiterate/async';
import { expect, test } from 'vitest';
import { boom, turn, upTo } from './support.js';

test('the inner sources of a flatMap close side by side, and then the outer one', async () => {
  const log = [];
  let opened = 0;
  async function* source(name, items) {
    try {
      if (name === 'inner') for (opened++; opened < 3;) await turn();
      yield* items;
    } finally {
      log.push(`${name} begins`);
      await turn();
      log.push(`${name} ends`);
    }
  }
  const flat = r.flatMap(source('outer', upTo(9)), () => source('inner', 'ab'), { concurrency: 3 });
  await flat.some(() => turn(true));
  const inner = ['begins', 'ends'].flatMap((what) => Array(3).fill(`inner ${what}`));
  expect(log).toEqual([...inner, 'outer begins', 'outer ends']);
});

test.for(
  Object.entries({
    flatMap: (seq) => seq.flatMap((n) => [n], { concurrency: Infinity }),
    'an unordered flatMap': (seq) => seq.flatMap((n) => [n], { concurrency: 1e6, ordered: false }),
    map: (seq) => seq.map(async (n) => n, { concurrency: Infinity }),
    prefetch: (seq) => r.prefetch(seq, Infinity),
  }),
)('items keep coming while %s reads ahead without bound', async ([, make]) => {
  let pulled = 0;
  for await (const n of make(r.range(30_000).map(() => pulled++))) if (n >= 1000) break;
  expect(pulled).toBeLessThan(10_000);
});

test('resume keeps nothing of the openings that it has given up', async () => {
  async function* once({ count }) {
    yield count;
    throw new Error(boom.message);
  }
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const sizes = [];
  for await (const n of r.resume(once)) {
    if (n === 200 || n === 1200) sizes.push(heap());
    if (n === 1200) break;
  }
  expect((sizes[1] - sizes[0]) / 1000).toBeLessThan(500);
});

test.for([false, true])(
  'a header stays taken when a meter comes, which hears some: %s',
  async (hears) => {
    const stream = Readable.from(['header', 'a', 'b']);
    const rest = r.from(stream);
    await new Promise((resolve) => stream.once('data', () => resolve(stream.pause())));
    stream.on('data', () => {});
    if (hears) await once(stream.resume(), 'data');
    expect(await rest.toArray()).toEqual(['a', 'b']);
  },
);
