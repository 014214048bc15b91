import * as sync from 'reiterate';
import * as async from 'reiterate/async';
import { check, equal, errorOf } from './harness.js';

function* numbers(log = [], error = undefined) {
  try {
    yield* [1, 2, 3];
    if (error) throw error;
  } finally {
    log.push('closed');
  }
}

async function* numbersAsync(log, error) {
  yield* numbers(log, error);
}

for (const [entry, lib, source] of [
  ['sync', sync, numbers],
  ['async', async, numbersAsync],
]) {
  check(`${entry}: a recipe is read twice`, async () => {
    const rows = lib.zipKeyed({ letter: 'ab', n: lib.count(1) }).map(({ letter, n }) => letter + n);
    equal(await lib.chain(rows, rows).toArray(), ['a1', 'b2', 'a1', 'b2']);
  });

  check(`${entry}: a generator is claimed once`, async () => {
    const once = lib.from(source());
    await once.toArray();
    equal((await errorOf(() => once.toArray())) instanceof lib.ConsumedError, true);
  });

  check(`${entry}: a strict zip says what it pulled, and closes`, async () => {
    const log = [];
    const error = await errorOf(() => lib.zip(source(log), 'a', { strict: true }).toArray());
    equal(
      [error instanceof TypeError, error.row, error.source, error.pulled, log],
      [true, 1, 1, [2], ['closed']],
    );
  });

  check(`${entry}: every branch gets the items and the error`, async () => {
    for (const branch of lib.tee(source([], new Error('boom')))) {
      equal(await lib.recover(branch, (error) => [error.message]).toArray(), [1, 2, 3, 'boom']);
    }
  });

  check(`${entry}: readers and caches go round again`, async () => {
    const reader = lib.seekable(lib.cache(source()));
    await lib.take(reader, 2).toArray();
    await reader.seekBy(-1);
    equal(await lib.from(reader).toArray(), [2, 3]);
  });

  check(`${entry}: the toolbox`, async () => {
    equal(await lib.permutations(source(), 2).drop(4).toArray(), [
      [3, 1],
      [3, 2],
    ]);
    equal(await lib.batched(lib.range(3), 2).toArray(), [[0, 1], [2]]);
    equal(Object.keys(await lib.toObject([['__proto__', 1]])), ['__proto__']);
  });
}

check('async: overlapping calls are answered in order', async () => {
  const [branch] = async.tee(numbersAsync(), 1);
  const results = await Promise.all([branch.next(), branch.next(), branch.next()]);
  equal(
    results.map(({ value }) => value),
    [1, 2, 3],
  );
});

check('async: a response body is read twice', async () => {
  const body = async.cache(new Response('abc').body).flatMap((chunk) => chunk);
  equal(await async.chain(body, body).toArray(), [97, 98, 99, 97, 98, 99]);
});

check('async: an abort cancels a silent web stream', async () => {
  const log = [];
  const stream = new ReadableStream({ cancel: () => void log.push('cancelled') });
  const controller = new AbortController();
  const items = errorOf(() => async.abortable(stream, controller.signal).toArray());
  controller.abort();
  equal([(await items).name, log, stream.locked], ['AbortError', ['cancelled'], false]);
});
