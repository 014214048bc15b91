// Law 6, for the errors that come late or have nowhere to go.
import * as sync from 'reiterate';
import * as r from 'reiterate/async';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { boom, errorOf, rest, sleep, turn, upTo } from './support.js';

let printed;
beforeEach(() => {
  printed = [];
  const spy = vi.spyOn(console, 'error').mockImplementation((...args) => printed.push(args.at(-1)));
  return () => spy.mockRestore();
});

const thrower = (error) => () => {
  throw error;
};

describe('what closing waits for under a grace is heard', () => {
  const leave = (seq) =>
    seq
      .map((n) => turn(n), { concurrency: 2, onDrop() {} })
      .take(1)
      .toArray();
  const graced = (source) => r.from(source, { grace: 60_000 });
  async function* jobs(second) {
    yield 0;
    await sleep(20);
    yield second();
  }

  test('a pull', async () => {
    expect(await errorOf(leave(graced(jobs(thrower(boom)))))).toBe(boom);
  });

  test('a promise in an array, a call of successors and a factory', async () => {
    const late = () => sleep(20).then(thrower(boom));
    const sources = [
      () => [0, late()],
      () => r.successors(() => 0, late),
      () => r.chain([0], r.defer(late)),
    ];
    for (const make of sources) expect(await errorOf(leave(graced(make())))).toBe(boom);
  });

  test.for(['map', 'tap', 'takeWhile', 'distinct'])('the callback of %s', async (name) => {
    for (const fail of [thrower(boom), () => sleep(5).then(thrower(boom))]) {
      const seq = r[name](graced(jobs(() => 1)), (n) => n === 0 || fail());
      expect(await errorOf(leave(seq))).toBe(boom);
    }
  });

  test('but not an AbortError', async () => {
    const abort = thrower(new DOMException('stopped', 'AbortError'));
    expect(await leave(graced(jobs(abort)))).toEqual([0]);
  });

  test('nor what a stream says of being closed', async () => {
    const { PassThrough } = await import('node:stream');
    const stream = new PassThrough({ objectMode: true });
    stream.write(0);
    expect(await leave(graced(stream))).toEqual([0]);
  });
});

describe('a failed onDrop is printed where it can be neither thrown nor listed', () => {
  const onDrop = thrower(boom);

  test('after an abort', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const all = r.from([1]).forEach(() => (controller.abort(), turn()), { signal, onDrop });
    expect([await errorOf(all), printed]).toEqual([signal.reason, [boom]]);
  });

  test.for([Object.freeze(new Error('frozen')), 'text'])(
    'after %o, in both entries',
    async (first) => {
      for (const lib of [sync, r]) {
        const batches = lib.batched(lib.chain([1], { next: thrower(first) }), 2, { onDrop });
        expect(await errorOf((async () => batches.toArray())())).toBe(first);
        expect(printed.splice(0)).toEqual([boom]);
      }
    },
  );

  test('for an item that comes after the loop', async () => {
    const late = r.prefetch([1, sleep(10, 2)], 2, { onDrop });
    expect(await late.take(1).toArray()).toEqual([1]);
    await expect.poll(() => printed).toEqual([boom]);
  });

  test('and not where it is thrown or listed', async () => {
    const held = () => r.prefetch([1, 2], 2, { onDrop });
    expect(await errorOf(held().take(1).toArray())).toBe(boom);
    const { suppressed } = await errorOf(held().forEach(() => turn().then(thrower(new Error()))));
    await rest();
    expect([suppressed, printed]).toEqual([[boom], []]);
  });
});

test.for([sync, r])("the error of a cache does not collect its readers' errors", async (lib) => {
  const failed = lib.cache({ next: thrower(new Error('source')) });
  const cleanUps = upTo(200).map((n) => new Error(`clean-up ${n}`));
  let last;
  for (const error of cleanUps) {
    last = await errorOf((async () => lib.from(failed, { close: thrower(error) }).toArray())());
  }
  expect([last.suppressed, printed]).toEqual([cleanUps.slice(0, 1), cleanUps.slice(1)]);
});

test('a retry that meets a used-up source lists the error that caused the retry', async () => {
  const makers = [
    (send) => r.map([1], send, { retry: {} }),
    (send) => r.successors(send, () => null, { retry: {} }),
    (send) => r.resume(send),
  ];
  for (const make of makers) {
    const body = r.from(['chunk'].values());
    const error = await errorOf(make(() => body.toArray().then(thrower(boom))).toArray());
    expect([error.name, error.suppressed]).toEqual(['ConsumedError', [boom]]);
  }
});

test('the error for a bad status has the response, and does not show it in a log', async () => {
  const response = new Response('busy', { status: 503 });
  const error = await errorOf(r.splitLines(response).toArray());
  expect([await error.response.text(), Object.keys(error)]).toEqual(['busy', ['status']]);
});
