// Law 6: no error is lost. test/contract/suppressed.test.js holds each function to it.
import { inspect } from 'node:util';
import * as r from 'reiterate/async';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { runProgram } from '../support/program.js';
import { errorOf, never, queueOf, rest } from './support.js';

// unheard.test.js checks what is printed.
beforeEach(() => {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => {});
  return () => spy.mockRestore();
});

const thrower = (message) => () => {
  throw new Error(message);
};
const messages = (error) => [error, ...(error.suppressed ?? [])].map(({ message }) => message);

/** A pipeline that fails with `first`, and then in an `onDrop` and in a clean-up. */
function failsThrice(first) {
  const source = { next: async () => ({ value: 1 }), return: thrower('clean-up') };
  const fail = () => Promise.reject(first);
  return errorOf(r.from(r.iter(source)).forEach(fail, { onDrop: thrower('onDrop') }));
}

test('later errors are listed on the first, where console.error shows them', async () => {
  const error = await failsThrice(new Error('first'));
  expect(messages(error)).toEqual(['first', 'clean-up', 'onDrop']);
  expect(inspect(error)).toMatch(/suppressed.*clean-up.*onDrop/s);
});

test('a list of somebody else and a frozen error stay as they are', async () => {
  const own = Object.assign(new Error('first'), { suppressed: [] });
  const frozen = Object.freeze(new Error('first'));
  for (const first of [own, frozen]) {
    expect(await failsThrice(first)).toBe(first);
    expect(messages(first)).toEqual(['first']);
  }
});

test("a signal's reason stays as it is", async () => {
  const controller = new AbortController();
  const reason = new Error('reason');
  const aborts = r.tap(queueOf(5), () => controller.abort(reason));
  const held = r.batched(aborts, 5, { onDrop: thrower('onDrop') });
  expect(await errorOf(r.abortable(held, controller.signal).toArray())).toBe(reason);
  expect(Object.keys(reason)).toEqual([]);
});

test('an abort does not hide a failure that is waiting for the other calls', async () => {
  const controller = new AbortController();
  const call = (n) =>
    n === 0 ? thrower('first')() : r.size(queueOf(2)).then(() => controller.abort());
  const calls = r.map([0, 1], async (n) => call(await n), { concurrency: 2 }).map(Object);
  expect(messages(await errorOf(r.size(r.abortable(calls, controller.signal))))).toEqual(['first']);
  expect(controller.signal.aborted).toBe(true);
});

test('with no onDrop, the other calls that failed are listed, but not those it aborted', async () => {
  const call = async (n, _, signal) => (n < 2 ? thrower(`call ${n}`)() : cut(signal));
  const cut = (signal) => new Promise((_, fail) => (signal.onabort = () => fail(signal.reason)));
  const error = await errorOf(r.map([0, 1, 2], call, { concurrency: 3 }).toArray());
  expect(messages(error)).toEqual(['call 0', 'call 1']);
});

test('an error that comes again is listed once', async () => {
  const again = new Error('again');
  const rows = r.sorted([1, 2, 3], { onDrop: () => Promise.reject(again) });
  expect(messages(await errorOf(rows.forEach(thrower('first'))))).toEqual(['first', 'again']);
});

describe("work that a call's signal has cut short has failed", () => {
  const signals = () => r.map([1, 2], (_, __, signal) => signal, { concurrency: 2 });
  const use = (signal) => rest().then(() => signal.throwIfAborted());

  test('in an onDrop', async () => {
    const first = r.prefetch(signals(), 2, { onDrop: use }).some(() => rest().then(() => true));
    expect((await errorOf(first)).name).toBe('AbortError');
  });
});

test('an error of when is listed on that of the source', async () => {
  const error = await errorOf(r.resume(thrower('source'), { when: thrower('when') }).toArray());
  expect(messages(error)).toEqual(['source', 'when']);
});

test('an onDrop that failed ahead of the loop is reported when the loop is left', async () => {
  const rows = r.zip([1, 2], [1], { onDrop: thrower('onDrop') }).map(Object);
  const ahead = r.tap(r.prefetch(rows, 5), () => r.size(queueOf(2)));
  expect(messages(await errorOf(ahead.take(1).toArray()))).toEqual(['onDrop']);
});

test('an error of the source that the loop never came to is none of its business', async () => {
  const ahead = r.prefetch(r.chain([1], { next: thrower('ahead') }, { next: never }), 5);
  expect(
    await r
      .tap(ahead, () => r.size(queueOf(2)))
      .take(1)
      .toArray(),
  ).toEqual([1]);
});

test("an error of the library shows the user's line", async () => {
  const output = await runProgram(`
    import * as r from 'reiterate/async';
    async function* slow() { yield await new Promise((resolve) => setTimeout(resolve, 5, 2)); yield 1; }
    const used = slow();
    await r.size(used);
    const failing = [
      () => r.zip(slow(), [1], { strict: true }),
      () => r.timeout(new ReadableStream(), 1),
      () => r.mergeSorted(slow(), [3]),
      () => r.chain(slow(), used),
      () => r.flatMap(slow(), () => 5),
      () => r.batched(slow(), 3, { strict: true }).map(Object, { concurrency: 2 }),
    ];
    const reads = [
      async function usersLine(seq) { for await (const _ of seq); },
      async function usersLine(seq) { await seq.toArray(); },
      async function usersLine(seq) { await seq.forEach(Object, { concurrency: 2 }); },
      async function usersLine(seq) { await r.groupBy(seq, Object); },
      async function usersLine(seq) { await r.broadcast(seq, [r.size]); },
    ];
    let shown = 0;
    for (const make of failing) for (const read of reads) {
      const { stack } = await read(make()).catch((error) => error);
      if (stack.includes('usersLine')) shown++;
      else console.log(String(make), String(read));
    }
    console.log(shown);`);
  expect(output).toBe('30');
});

test.for([0, 1])('a failure that waits its turn in merge is listed, as source %i', async (at) => {
  const sourceOf = (iterator) => ({ [Symbol.iterator]: () => iterator });
  const sources = [sourceOf({ next: () => ({ value: 0 }), return: thrower('close') })];
  sources.splice(at, 0, sourceOf({ next: thrower('pull') }));
  const error = await errorOf(r.merge(...sources).some(() => true));
  expect(messages(error)).toEqual(['close', 'pull']);
});
