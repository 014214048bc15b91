// Law 4: a callback runs in the async context of the loop that reads it.
import { AsyncLocalStorage } from 'node:async_hooks';
import * as r from 'reiterate/async';
import { spool } from 'reiterate/node';
import { expect, test } from 'vitest';
import { queueOf, rest, turn } from './support.js';

const storage = new AsyncLocalStorage();
const twice = (owner) => [owner, owner];

const sharers = {
  cache: (source) => twice(r.cache(source)),
  reiterable: (source) => twice(r.reiterable(source)),
  spool: (source) => twice(spool(source)),
  tee: r.tee,
  multicast: (source) => twice(r.multicast(source)).map((owner) => owner.subscribe()),
  partition: (source) => r.partition(source, (n) => n % 2),
  unzip: (source) => r.unzip(r.enumerate(source), 2),
  peekable: (source) => twice(r.peekable(source)),
  borrow: (source) => twice(r.borrow(source)),
};

const loops = {
  forEach: (seq, note) => r.from(seq).forEach(note),
  map: (seq, note) => r.map(seq, note).toArray(),
  'concurrent map': (seq, note) => r.map(seq, note, { concurrency: 2 }).toArray(),
  flatMap: (seq, note) => r.flatMap(seq, () => [note()]).toArray(),
  groupAdjacent: (seq, note) => r.groupAdjacent(seq, note).toArray(),
  zipAsOf: (seq, note) => r.zipAsOf(seq, [], { key: () => 0, by: (n) => (note(n), 0) }).toArray(),
};

/** The stores that the callbacks of `loop` see, as the request `name`. */
async function storesSeen(name, loop, seq) {
  const stores = new Set();
  await storage.run(name, () => loop(seq, () => stores.add(storage.getStore())));
  return [...stores];
}

for (const [how, loop] of Object.entries(loops)) {
  test.for(Object.entries(sharers))(`two requests read one %s with ${how}`, async ([, share]) => {
    const [first, second] = share(queueOf(6));
    const seen = await Promise.all([storesSeen('a', loop, first), storesSeen('b', loop, second)]);
    await first.close?.();
    expect(seen).toEqual([['a'], ['b']]);
  });

  test(`two consumers read one broadcast with ${how}`, async () => {
    const consumers = ['a', 'b'].map((name) => (seq) => storesSeen(name, loop, seq));
    expect(await r.broadcast(queueOf(6), consumers)).toEqual([['a'], ['b']]);
  });
}

test('a late item from a branch goes through callbacks in the context of their loop', async () => {
  const [first, last] = r.tee(queueOf(3));
  storage.run('other', () => void first.next());
  await first.return();
  const stores = [];
  await storage.run('reader', async () => {
    const noted = r.map(last, () => stores.push(storage.getStore()));
    const pass = r.iter(r.prefetch(noted, 1, { onDrop() {} }));
    void pass.next();
    await turn();
    await pass.return();
  });
  await rest();
  expect(stores).toEqual(['reader']);
});

test('an abort from elsewhere leaves the context of onDrop and recover alone', async () => {
  const controller = new AbortController();
  const stores = [];
  const note = () => (stores.push(storage.getStore()), []);
  const held = r.batched(queueOf(6), 5, { onDrop: note });
  const pass = r.recover(r.abortable(held, controller.signal), note);
  const read = storage.run('reader', () => pass.toArray());
  storage.run('other', () => controller.abort());
  await read;
  await expect.poll(() => stores).toEqual(['reader', 'reader']);
});
