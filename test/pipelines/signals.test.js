// Law 8, with a real server and real child processes.
import { spawn } from 'node:child_process';
import { getEventListeners, once } from 'node:events';
import { createServer } from 'node:http';
import * as r from 'reiterate/async';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runProgram } from '../support/program.js';
import { boom, errorOf, never, rest, sleep, upTo } from './support.js';

/** Headers go at once. The body of `/stall` never comes, and that of `/busy` is large. */
const server = createServer(({ url }, response) => {
  if (url === '/silent') return;
  response.statusCode = url === '/busy' ? 503 : 200;
  response.flushHeaders();
  if (url === '/busy') response.write(Buffer.alloc(1 << 20));
  else if (url !== '/stall') setTimeout(() => response.end(url === '/bad' ? '{' : '1'), 20);
});
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => server.close().closeAllConnections());

const get = (path, _, signal) =>
  fetch(`http://127.0.0.1:${server.address().port}${path}`, { signal });
const three = { concurrency: 3 };
const aborted = (signal) => signal.aborted || once(signal, 'abort');

describe('each attempt has a signal of its own', () => {
  test("a failed attempt's writes do not land after those of its retry", async () => {
    const landed = [];
    let checks = 0;
    async function write(event, ms, signal) {
      await sleep(ms);
      if (!signal.aborted) landed.push(event);
    }
    const check = async () => checks++ === 0 && Promise.reject(boom);
    const apply = (event, _, signal) =>
      Promise.all([write(event, checks === 0 ? 40 : 1, signal), check()]);
    await r.from(['open', 'close']).forEach(apply, { key: () => 0, retry: {}, concurrency: 2 });
    await sleep(60);
    expect(landed).toEqual(['open', 'close']);
  });

  test('it aborts once when, delay and onError have seen the error, and before the next call', async () => {
    const [signals, seen] = [[], []];
    const note = (what) => (seen.push([what, ...signals.map((each) => each.aborted)]), 1);
    const call = (_, __, signal) => (note('call'), signals.push(signal), Promise.reject(boom));
    await r.from([0, 1]).forEach((n, _, signal) => (n ? note('next') : call(n, _, signal)), {
      key: () => 0,
      retry: { attempts: 2, when: () => note('when'), delay: () => note('delay') },
      onError: () => note('onError'),
    });
    expect(seen).toEqual([
      ['call'],
      ['when', false],
      ['delay', false],
      ['call', true],
      ['onError', true, false],
      ['next', true, true],
    ]);
  });

  test('that holds for successors and resume too', async () => {
    for (const make of [
      (call) => r.successors(call, () => null, { retry: {} }),
      (call) => r.resume(({ signal }) => call(signal)),
    ]) {
      const signals = [];
      const call = (signal) => (signals.push(signal) < 3 ? Promise.reject(boom) : ['last']);
      const states = await make(call)
        .map(() => signals.map((each) => each.aborted))
        .toArray();
      expect(states).toEqual([[true, true, false]]);
    }
  });

  test('unread replies of 503 hold no sockets', async () => {
    let [open, most] = [0, 0];
    const count = (_, response) => {
      most = Math.max(most, ++open);
      response.on('close', () => open--);
    };
    server.on('request', count);
    const call = (...args) => get(...args).then(() => Promise.reject(boom));
    const options = {
      concurrency: 2,
      key: () => 0,
      retry: { attempts: 5, delay: 5 },
      onError() {},
    };
    await r.repeat('/busy', 6).forEach(call, options);
    server.off('request', count);
    expect(most).toBeLessThan(8);
  });

  const bound = ((_, n, __, signal) => signal).bind(undefined, 0);
  test.for(
    Object.entries({
      'a rest parameter': (n, ...rest) => rest[1],
      'a default value': (n, index = 0, signal) => (void index, signal),
      arguments: function () {
        return arguments[2];
      },
      'a comment among the parameters': (n /* ) */, ...rest) => rest[1],
      'a bound function': Object.defineProperty(bound, 'length', { value: 1 }),
      'a proxy': new Proxy((n) => n, { apply: (_, __, args) => args[2] }),
    }),
  )('also where it is read through %s', async ([, fn]) => {
    const signals = await r.map(upTo(4), fn, { concurrency: 2 }).toArray();
    expect(new Set(signals).size).toBe(4);
    expect(signals.map((each) => each.aborted)).toEqual([true, true, true, true]);
  });

  test('so a result that was given outlives the failure of a later call', async () => {
    const call = (path, ...rest) => (path ? get(path, ...rest) : Promise.reject(boom));
    const bodies = [];
    const all = r
      .map(['/ok', '', '/silent'], call, three)
      .forEach(async (response) => bodies.push(await response.json()), three);
    expect([await errorOf(all), bodies]).toEqual([boom, [1]]);
  });
});

describe('a failure is thrown while another body stalls', () => {
  const wrappers = {
    nothing: [(seq) => seq, (response) => response],
    zip: [(seq) => r.zip(seq, r.count()), ([response]) => response],
    zipKeyed: [(seq) => r.zipKeyed({ response: seq, n: r.count() }), ({ response }) => response],
    'a closure': [(seq) => seq.map((response) => () => response), (give) => give()],
    'a flatMap': [(seq) => r.flatMap([seq], (all) => all), (response) => response],
  };
  const slowly = () => sleep(50);
  const readers = {
    'a concurrent forEach': (seq) => seq.forEach(slowly, { concurrency: 2 }),
    batched: (seq) => r.batched(seq, 100).forEach(slowly),
    'sorted, behind a cache': (seq) => r.size(r.sorted(r.cache(seq))),
    'batched, behind a tee': (seq) => r.size(r.batched(r.tee(seq, 1)[0], 100)),
    broadcast: (seq) => r.broadcast(seq, [(own) => r.size(r.batched(own, 100)), r.size]),
  };

  for (const [wrapper, [wrap, unwrap]] of Object.entries(wrappers)) {
    test.for(Object.entries(readers))(`wrapped in ${wrapper}, before %s`, async ([, read]) => {
      const responses = wrap(r.map(['/ok', '/bad', '/stall'], get, three));
      const error = await errorOf(read(responses.map((item) => unwrap(item).json(), three)));
      expect(error).toBeInstanceOf(SyntaxError);
    });
  }

  test('in a consumer of a broadcast, which the other outlasts', async () => {
    const paths = ['/ok', '/bad', '/stall', ...Array(9).fill('/ok')];
    const consumers = [(seq) => r.size(seq.map((response) => response.json(), three)), r.size];
    const error = await errorOf(r.broadcast(r.map(paths, get, three), consumers, { limit: 1 }));
    expect(error).toBeInstanceOf(SyntaxError);
  });

  test.for(
    Object.entries({
      cache: r.cache,
      partition: (seq) => r.partition(r.iter(seq), ({ status }) => status === 200)[0],
    }),
  )('behind a %s whose source is still open', async ([, share]) => {
    const responses = r.map(
      r.chain(['/busy'], ['/ok', '/bad', '/stall'], r.repeat('/ok')),
      get,
      {},
    );
    const good = share(responses).filter(({ ok }) => ok);
    const error = await errorOf(r.size(good.map((response) => response.json(), three)));
    expect(error).toBeInstanceOf(SyntaxError);
  });
});

describe('a body can be read after the pass that fetched it has ended', () => {
  const page = () => r.map(['/ok', '/ok'], get, three);
  const read = (seq) => seq.map((response) => response.json(), { concurrency: 4 }).toArray();

  test.for(
    Object.entries({
      flatMap: () => r.from([1, 2]).flatMap(page),
      'a concurrent flatMap': () => r.from([1, 2]).flatMap(page, three),
      chain: () => r.chain(page(), page()),
      cycle: () => r.cycle(page()).take(4),
      recover: () => r.recover(r.chain(page(), { next: () => Promise.reject(boom) }), page),
      resume: () => r.resume(() => r.chain(page(), page())),
      cache: () => r.cache(r.chain(page(), page())),
      tee: () => r.from(r.tee(r.chain(page(), page()), 1)[0]),
      peekable: () => r.from(r.peekable(r.chain(page(), page()))),
    }),
  )('behind %s', async ([, make]) => {
    expect(await read(make())).toEqual([1, 1, 1, 1]);
  });

  test('by a consumer of a broadcast that is behind the other', async () => {
    const late = (seq) => sleep(60).then(() => read(seq));
    expect(await r.broadcast(page(), [r.size, late])).toEqual([2, [1, 1]]);
  });

  test('on the side of a partition that is read second', async () => {
    const sides = r.partition(page(), (_, index) => index === 0);
    expect([await read(sides[0]), await read(sides[1])]).toEqual([[1], [1]]);
  });

  test('and the signals abort when the last branch of a tee has finished', async () => {
    const [first, second] = r.tee(r.map([1], (_, __, signal) => signal, {}));
    const [signal] = await r.from(first).toArray();
    expect(signal.aborted).toBe(false);
    await second.return();
    expect(signal.aborted).toBe(true);
  });

  test('or when a cache is closed under a reader', async () => {
    const signals = r.cache(r.map([1], (_, __, signal) => signal, {}));
    const { value } = await r.iter(signals).next();
    await r.size(signals);
    expect(value.aborted).toBe(false);
    await signals.close();
    expect(value.aborted).toBe(true);
  });
});

describe('a source whose signal a later batch still needs', () => {
  function connection(onClose = () => {}) {
    let isBusy = false;
    async function* rows(id, _, signal) {
      signal.throwIfAborted();
      if (isBusy) throw new Error('the connection is busy');
      isBusy = true;
      try {
        yield* [{ id }, { id }];
      } finally {
        await sleep(10);
        isBusy = false;
        onClose();
      }
    }
    return (id) => r.flatMap([id], rows, {}).take(1);
  }

  test.for(
    Object.entries({
      chain: (first) => r.chain(first('a'), first('b')),
      flatMap: (first) => r.flatMap(['a', 'b'], first),
    }),
  )('is closed before %s opens the next', async ([, make]) => {
    expect(await r.batched(make(connection()), 9).toArray()).toEqual([[{ id: 'a' }, { id: 'b' }]]);
  });

  test('gives recover the failure of its clean-up', async () => {
    const first = connection(() => {
      throw boom;
    });
    const all = r.recover(first('a'), (error) => [error]);
    expect(await r.batched(all, 9).toArray()).toEqual([[{ id: 'a' }, boom]]);
  });
});

describe('a clean-up that waits for a child, which its signal kills', () => {
  async function* lines(_, __, signal) {
    const child = spawn('sleep', ['60'], { signal }).on('error', () => {});
    const exited = new Promise((resolve) => child.on('close', resolve));
    try {
      yield* ['one', 'two'];
    } finally {
      await exited;
    }
  }
  const flat = (options = {}) => r.flatMap([1], lines, options);

  test.for(
    Object.entries({
      take: () => flat().take(1),
      takeWhile: () => r.takeWhile(flat(), (line) => line === 'one'),
      'a zip': () => r.zip(['one'], flat()).map(([line]) => line),
      'a take before a batch': () => r.batched(flat().take(1), 9).flatMap((all) => all),
      'a take in a chain': () => r.sorted(r.chain(flat().take(1), [])),
      resume: () => r.resume(({ signal }) => lines(0, 0, signal)).take(1),
    }),
  )('ends at %s', async ([, make]) => {
    expect(await make().toArray()).toEqual(['one']);
  });

  test('ends at an abort', async () => {
    const controller = new AbortController();
    const all = flat({ signal: controller.signal }).forEach(() => controller.abort());
    expect(await errorOf(all)).toBe(controller.signal.reason);
  });

  test('and its failure is thrown, though the batch has gone ahead', async () => {
    async function* failing(_, __, signal) {
      try {
        yield* ['one', 'two'];
      } finally {
        await aborted(signal);
        await Promise.reject(boom);
      }
    }
    for (const rest of [(seq) => seq, (seq) => r.chain(seq, ['three'])]) {
      const batches = r.batched(rest(r.flatMap([1], failing, {}).take(1)), 9);
      expect(await errorOf(batches.toArray())).toBe(boom);
    }
  });
});

test('an abort ends the wait for a clean-up that is stuck', async () => {
  const controller = new AbortController();
  const source = { next: async () => ({ value: 1 }), return: never };
  const first = r.abortable(source, controller.signal).take(1).toArray();
  await rest();
  controller.abort();
  expect(await first).toEqual([1]);
  expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
});

describe("any number may share a user's signal", () => {
  test('through one listener, which goes with the last of them', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const rate = r.rateLimit(1, 60_000);
    await rate.take();
    const waits = upTo(20).flatMap(() => [
      r.size(r.abortable({ next: never }, signal)),
      r.size(r.map({ next: never }, Object, { signal })),
      r.broadcast({ next: never }, [r.size], { signal }),
      rate.take(signal),
    ]);
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    controller.abort();
    expect(new Set(await Promise.all(waits.map(errorOf)))).toEqual(new Set([signal.reason]));
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test('with no warning, also where each call leaves a listener on its own', async () => {
    const output = await runProgram(`
      import * as r from 'reiterate/async';
      import { spool, writeLines } from 'reiterate/node';
      import { PassThrough } from 'node:stream';
      process.on('warning', (warning) => console.log(warning.name));
      const { signal } = new AbortController();
      const call = async (n, _, own) => (own.addEventListener('abort', () => {}), String(n));
      const lines = () => r.range(200).map(call, { concurrency: 2, signal });
      const job = () => writeLines(new PassThrough().resume(), spool(lines(), { signal }), { signal });
      console.log((await Promise.all(Array.from({ length: 12 }, job))).length);`);
    expect(output).toBe('12');
  });
});

describe('a shutdown cancels a stalled body that a loop or a plain callback reads', () => {
  const paths = ['/stall', '/stall', '/stall', '/stall'];
  const fetchers = {
    'the signal of map': (signal) => r.map(paths, get, { ...three, signal }),
    'with one item': (signal) => r.map(['/stall'], get, { ...three, signal }),
    abortable: (signal) => r.abortable(r.map(paths, get, three), signal),
    'abortable with onDrop': (signal) =>
      r.abortable(r.map(paths, get, three), signal, { onDrop() {} }),
  };
  const readers = {
    async loop(responses, read) {
      for await (const response of responses) await read(response);
    },
    map: (responses, read) => responses.map(read).toArray(),
    forEach: (responses, read) => responses.forEach(read),
  };
  for (const [fetcher, fetchAll] of Object.entries(fetchers)) {
    test.for(Object.keys(readers))(`${fetcher}, then %s`, async (reader) => {
      const stop = new AbortController();
      const read = (response) => (setTimeout(() => stop.abort('stop')), response.text());
      expect(await errorOf(readers[reader](fetchAll(stop.signal), read))).toBe('stop');
    });
  }

  test('and so does the failure of another consumer of a broadcast', async () => {
    let fail;
    const read = (response) => (fail(boom), response.text());
    const consumers = [(all) => all.forEach(read), () => new Promise((_, no) => (fail = no))];
    expect(await errorOf(r.broadcast(r.map(paths, get, three), consumers))).toBe(boom);
  });

  test('but a later concurrent stage finishes what it holds', async () => {
    const stop = new AbortController();
    const read = async (response) => (stop.abort('stop'), bodies.push(await response.text()));
    const bodies = [];
    const responses = r.map(['/', '/silent'], get, { ...three, signal: stop.signal });
    expect([await errorOf(responses.forEach(read, three)), bodies]).toEqual(['stop', ['1']]);
  });
});
