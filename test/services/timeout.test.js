// The option `timeout`, and `started: false`.
import { AsyncLocalStorage } from 'node:async_hooks';
import { count, from, map, range, rateLimit, successors } from 'reiterate/async';
import { describe, expect, test, vi } from 'vitest';
import { never, sleep, timePasses } from '../concurrent/support.js';
import { errorOf } from '../support/entries.js';
import { asInstance } from '../support/options.js';
import { runProgram } from '../support/program.js';
import { boom } from '../support/property.js';
import { untilAbort, useWholeClock } from './support.js';

const itself = (n) => n;
const failureOf = (work) => timePasses(errorOf(() => work));
const halfOnAbort = (signal) => untilAbort(signal).catch(() => 'half');

describe('on a virtual clock', () => {
  useWholeClock();

  const runs = {
    map: (call, options) => map([1], (_, __, signal) => call(signal), options).toArray(),
    forEach: (call, options) => from([1]).forEach((_, __, signal) => call(signal), options),
    successors: (call, options) => successors(call, never, options).take(1).toArray(),
  };
  const answers = {
    'rejects with the reason': untilAbort,
    'rejects with an error of its own': (signal) => halfOnAbort(signal).then(() => JSON.parse('')),
    'gives half a reply': halfOnAbort,
    'never answers': never,
  };

  describe.for(Object.keys(runs))('%s', (name) => {
    const run = runs[name];

    test.for(Object.keys(answers))('a call that %s has timed out', async (answer) => {
      let given;
      const work = run((signal) => answers[answer]((given = signal)), { timeout: 100 });
      const error = await failureOf(work);
      expect([String(error), Date.now()]).toEqual([
        `TimeoutError: ${name}() call must settle within 100 ms, and did not`,
        100,
      ]);
      expect(given.reason).toBe(error);
    });

    test('each attempt has the whole time, and neither a delay nor a rate counts', async () => {
      const [rate, starts, errors] = [rateLimit(1, 500), [], []];
      await rate.take();
      const call = () => (starts.push(Date.now()) < 3 ? never() : sleep(99, 'ok'));
      const delay = (failures, error) => (errors.push(error.name), 300 * failures);
      await timePasses(run(call, { timeout: 100, rate, retry: { delay } }));
      expect([starts, errors]).toEqual([[500, 1000, 1700], Array(2).fill('TimeoutError')]);
    });

    test('a call that answers or throws in time leaves no timer', async () => {
      await run(itself, { timeout: 100 });
      await run(async () => 1, { timeout: 100 });
      await expect(run(() => Promise.reject(boom), { timeout: 100 })).rejects.toBe(boom);
      await expect(run(() => JSON.parse(''), { timeout: 100 })).rejects.toThrow(SyntaxError);
      expect(vi.getTimerCount()).toBe(0);
    });

    test.for([-1, NaN, '5', null])('a timeout of %j is refused', async (timeout) => {
      expect((await errorOf(() => run(itself, { timeout }))).message).toContain(
        `${name}() timeout must be a non-negative number of milliseconds, got`,
      );
    });
  });

  test('it aborts no other call, and no result that came in time', async () => {
    const [signals, taken] = [[], []];
    // A callback that does not declare the signal gets one of its own too.
    const call = (ms, ...rest) => (signals.push(rest[1]), sleep(ms, ms));
    const onError = (error, ms) => taken.push([error.name, ms]);
    const results = map([10, 500, 95, 20], call, {
      timeout: 100,
      concurrency: 2,
      limit: 4,
      onError,
    });
    const seen = results.map((ms) => sleep(200).then(() => [ms, signals.map((s) => s.aborted)]));
    const aborted = [false, true, false, false];
    expect(await timePasses(seen.toArray())).toEqual([10, 95, 20].map((ms) => [ms, aborted]));
    expect(taken).toEqual([['TimeoutError', 500]]);
  });

  test('a call that ignores its signal gives up its place, and its late answer is not used', async () => {
    const starts = [];
    const call = (n) => sleep(starts.push(Date.now()) === 1 ? 120 : 50, `${n} at ${Date.now()}`);
    const results = map(['a', 'b'], call, { timeout: 100, retry: {} }).toArray();
    expect(await timePasses(results)).toEqual(['a at 100', 'b at 150']);
  });

  test('under key it is waited for, by its retry and by the next item', async () => {
    const log = [];
    const call = async ([name, ms], _, signal) => {
      const began = Date.now();
      await sleep(ms);
      log.push([name, began, signal.reason?.name]);
    };
    const options = { timeout: 100, concurrency: 2, key: () => 1, retry: { attempts: 2 } };
    const onError = (error) => log.push(error.name);
    const events = [
      ['open', 300],
      ['close', 1],
    ];
    await timePasses(from(events).forEach(call, { ...options, onError }));
    expect(log).toEqual([
      ['open', 0, 'TimeoutError'],
      ['open', 300, 'TimeoutError'],
      'TimeoutError',
      ['close', 600, undefined],
    ]);
  });

  test('on an instance it counts only as a number, beside another option', async () => {
    const run = (members) => from([1]).forEach(() => sleep(50), asInstance(members));
    await timePasses(run({ timeout: 10 }));
    await timePasses(run({ timeout: () => 10, concurrency: 1 }));
    expect((await failureOf(run({ timeout: 10, concurrency: 1 }))).name).toBe('TimeoutError');
  });

  test('it bounds the wait for a dropped call', async () => {
    const dropped = [];
    const onDrop = (n, { reason }) => dropped.push([n, reason.name, Date.now()]);
    const results = map([0, 1], (n) => (n ? never() : n), { timeout: 100, concurrency: 2, onDrop });
    expect(
      await timePasses(
        results
          .map((n) => sleep(10, n))
          .take(1)
          .toArray(),
      ),
    ).toEqual([0]);
    expect(dropped).toEqual([[1, 'TimeoutError', 100]]);
  });

  test('successors leaves no timer for a call that it does not wait for', async () => {
    const pass = successors(never, never, { timeout: 100 })[Symbol.asyncIterator]();
    const pull = pass.next();
    await pass.return();
    expect([(await pull).done, vi.getTimerCount()]).toEqual([true, 0]);
  });

  test('onDrop can tell an item that was never sent from one that may have been charged', async () => {
    const [controller, dropped] = [new AbortController(), {}];
    setTimeout(() => controller.abort(boom), 50);
    const calls = { running: (signal) => untilAbort(signal), failed: () => Promise.reject(boom) };
    const items = ['running', 'failed', 'running again', 'at the rate', 'ready'];
    const work = from(items).forEach((name, _, signal) => calls[name](signal), {
      concurrency: 3,
      key: (name) => name.split(' ')[0],
      rate: rateLimit(2, 1000),
      retry: {},
      signal: controller.signal,
      onDrop: (name, { reason }) => (dropped[name] = [reason.name, reason.started]),
    });
    expect(await failureOf(work)).toBe(boom);
    expect(dropped).toEqual({
      running: ['AbortError', undefined],
      failed: ['Error', undefined],
      'running again': ['AbortError', false],
      'at the rate': ['AbortError', false],
      ready: ['AbortError', false],
    });
  });

  test('an item that waited for its turn when another failed has not started', async () => {
    const dropped = [];
    const onDrop = (n, { reason }) => dropped.push([n, reason.started]);
    const options = { concurrency: 2, rate: rateLimit(1, 1000), onDrop };
    await failureOf(range(2).forEach(() => sleep(5).then(() => Promise.reject(boom)), options));
    expect(dropped).toEqual([
      [0, undefined],
      [1, false],
    ]);
  });

  test('an item that arrives after the end has not started', async () => {
    const onDrop = vi.fn();
    const source = from(
      map([0, 50], (ms) => sleep(ms, ms)),
      { grace: 100 },
    );
    await timePasses(
      map(source, (n) => sleep(5, n), { concurrency: 2, onDrop })
        .take(1)
        .toArray(),
    );
    expect(onDrop.mock.calls.map(([n, { reason }]) => [n, reason.started])).toEqual([[50, false]]);
  });
});

test('it is heard while other calls answer from memory', async () => {
  const options = { timeout: 20, concurrency: 2 };
  const error = await errorOf(() => count().forEach(async (n) => n > 0 || never(), options));
  expect(error.name).toBe('TimeoutError');
});

test('a retry and onError keep the async context of the pass', async () => {
  const [storage, seen] = [new AsyncLocalStorage(), []];
  const look = () => void seen.push(storage.getStore());
  const options = { timeout: 1, retry: { attempts: 2 }, onError: look };
  await storage.run('mine', () => from([1]).forEach(() => (look(), never()), options));
  expect(seen).toEqual(['mine', 'mine', 'mine']);
});

test('an answer that came in while the process was busy is in time', async () => {
  const output = await runProgram(`
    import { once } from 'node:events';
    import { connect, createServer } from 'node:net';
    import { map } from 'reiterate/async';
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = connect(server.address().port, '127.0.0.1');
    const [[peer]] = await Promise.all([once(server, 'connection'), once(client, 'connect')]);
    const call = () => {
      setImmediate(() => {
        peer.end('answer');
        for (const until = Date.now() + 300; Date.now() < until; );
      });
      return once(client, 'data');
    };
    console.log(String(await map([1], call, { timeout: 200 }).toArray()));
    server.close();`);
  expect(output).toBe('answer');
});

test('what a call gives or throws after its time does not end the process', async () => {
  const output = await runProgram(`
    import { Readable } from 'node:stream';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { from } from 'reiterate/async';
    const broken = () => {
      const stream = new Readable();
      setImmediate(() => stream.destroy(new Error('late')));
      return stream;
    };
    const onError = (error) => console.log(error.name);
    await from([broken, () => JSON.parse('')]).forEach((make) => sleep(200).then(make), { timeout: 1, onError });`);
  expect(output).toBe('TimeoutError\nTimeoutError');
});
