import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import {
  abortable,
  batched,
  chain,
  cycle,
  defer,
  from,
  groupAdjacent,
  iter,
  ledger,
  range,
  rateLimit,
  records,
  splitLines,
  timeout,
} from 'reiterate/async';
import { openJournal, readLines } from 'reiterate/node';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { errorOf } from '../support/entries.js';
import { boom } from '../support/property.js';
import { linesOf } from './support.js';

const fail = () => {
  throw boom;
};

function recording() {
  const drops = [];
  const job = ledger({ onDrop: (item, { name }, ...rest) => drops.push([name, item, ...rest]) });
  return { job, drops };
}

test('a job with retries, failures and a journal is counted, and so is its second run', async () => {
  const dir = mkdtempSync(join(tmpdir(), 'reiterate-ledger-'));
  async function run() {
    const job = ledger();
    const journal = await openJournal(join(dir, 'journal'));
    const busy = new Set([2, 4]);
    const call = async (n) => (n === 6 || busy.delete(n) ? fail() : n);
    const retry = { attempts: 3, delay: 0 };
    const results = job
      .track(range(10))
      .filter((n) => n % 2 === 0)
      .map(call, { concurrency: 3, retry, onError() {}, journal: journal.step('call') });
    await batched(results, 3).forEach(() => {}, { concurrency: 2 });
    await journal.close();
    return linesOf(job);
  }
  expect(await run()).toEqual([
    'source taken=10 passed=10 given=10',
    'filter taken=10 passed=5 skipped=5 given=5',
    'map taken=5 passed=4 failed=1 given=4 retries=4',
    'batched taken=4 passed=4 given=2',
    'forEach taken=2 passed=2',
  ]);
  expect((await run())[2]).toBe('map taken=5 passed=4 failed=1 given=4 retries=2 replayed=4');
  rmSync(dir, { recursive: true });
});

test('rows of one position and name add up, and stay the same objects', async () => {
  const job = ledger();
  const doubled = job.track([1, 2]).map((n) => 2 * n);
  const [source] = job.stages;
  await doubled.toArray();
  await doubled.toArray();
  await job.track([3]).filter(Boolean).toArray();
  expect(job.stages[0]).toBe(source);
  expect(job.stages.map(({ name, taken }) => `${name} ${taken}`)).toEqual([
    'source 5',
    'map 4',
    'filter 1',
    'toArray 5',
  ]);
});

test('each item of a file reader is counted as it is used', async () => {
  const job = ledger();
  const seen = [];
  await job
    .track(readLines([Buffer.from('a\nb\nc\n')]))
    .forEach(() => seen.push(job.stages[1].taken));
  expect(seen).toEqual([1, 2, 3]);
});

test('a long pipeline is tracked to its end', async () => {
  const job = ledger();
  let seq = job.track([1, 2]);
  for (let i = 0; i < 2000; i++) seq = seq.map((n) => n + 1);
  expect(await seq.toArray()).toEqual([2001, 2002]);
  expect(job.stages.filter(({ passed }) => passed === 2)).toHaveLength(2002);
});

test.for([
  [
    'flatMap',
    (seq) => seq.flatMap((n) => range(n).map(String)),
    [0, 2],
    'taken=2 passed=1 skipped=1 given=2',
  ],
  ['records', records, [['a'], [1]], 'taken=2 passed=1 skipped=1 given=1'],
  ['splitLines', splitLines, ['a', 'b\r', '\n'], 'taken=3 passed=2 skipped=1 given=1'],
  ['cycle', (seq) => cycle(seq).take(5), [1, 2], 'taken=5 passed=5 given=5'],
])('%s counts the items that it takes', async ([name, build, items, counts]) => {
  const job = ledger();
  await build(job.track(items)).toArray();
  expect(linesOf(job)[1]).toBe(`${name} ${counts}`);
});

describe('onDrop', () => {
  test.for([fail, async () => fail()])(
    'gets an item on which a filter throws',
    async (predicate) => {
      const { job, drops } = recording();
      expect(await errorOf(() => job.track([1, 2]).filter(predicate).toArray())).toBe(boom);
      expect(drops).toEqual([['filter', 1, { status: 'rejected', reason: boom }]]);
    },
  );

  test('gets an item whose own callback has aborted the pass', async () => {
    const { job, drops } = recording();
    const stop = new AbortController();
    const seq = job.track(from([1], { grace: 60_000 })).filter(() => (stop.abort(), fail()));
    // The signal's reason can carry no other error, so this one is printed.
    const print = vi.spyOn(console, 'error').mockImplementation(() => {});
    await errorOf(() => abortable(seq, stop.signal).toArray());
    print.mockRestore();
    expect(drops).toEqual([['filter', 1, { status: 'rejected', reason: boom }]]);
  });

  test('gets a row that records refuses', async () => {
    const { job, drops } = recording();
    const reason = await errorOf(() => records(job.track([['a'], [1, 2]])).toArray());
    expect(drops).toEqual([['records', [1, 2], { status: 'rejected', reason }]]);
  });

  test('gets an item whose plain call succeeds after the end', async () => {
    const { job, drops } = recording();
    const slow = job.track(from([1], { grace: 60_000 })).map(() => sleep(30, 'sent'));
    await expect(timeout(slow, 1).toArray()).rejects.toThrow('must answer');
    expect(drops).toEqual([['map', 1, { status: 'fulfilled', value: 'sent' }]]);
  });

  test.for(
    Object.entries({
      bare: (items) => items,
      'from, with close': (items) => from(items, { close() {} }),
      iter,
      chain: (items) => chain([], items),
      defer: (items) => defer(async () => items),
      timeout: (items) => timeout(items, 60_000),
    }),
  )('gets a late item as one of the source, which runs no callback: %s', async ([, wrap]) => {
    const { job, drops } = recording();
    const stop = new AbortController();
    async function* late() {
      await sleep(1);
      stop.abort();
      yield await sleep(5, 'late');
    }
    const callback = vi.fn();
    const seq = from(job.track(wrap(late())).map(callback), { grace: 60_000 });
    await expect(abortable(seq, stop.signal).toArray()).rejects.toThrow('aborted');
    expect(drops).toEqual([['source', 'late']]);
    expect(callback).not.toHaveBeenCalled();
  });

  test('draws no late item through a callback that stands before the source', async () => {
    const { job } = recording();
    const callback = vi.fn();
    const source = from([sleep(20)], { grace: 60_000 }).map(callback);
    await expect(timeout(job.track(source), 1).toArray()).rejects.toThrow('must answer');
    expect(callback).not.toHaveBeenCalled();
  });

  test('gets the late item that has ended a group', async () => {
    const { job, drops } = recording();
    const groups = groupAdjacent(job.track([1, sleep(20, 2)]));
    await errorOf(() => timeout(groups, 1, { onDrop() {} }).toArray());
    await vi.waitFor(() => expect(drops).toContainEqual(['groupAdjacent', 2]));
  });

  test('is awaited, and its failure is thrown or listed', async () => {
    const failure = new Error('not put back');
    const job = ledger({ onDrop: () => sleep(5).then(() => Promise.reject(failure)) });
    const early = job.track([1, 2, 3]).map(String, { concurrency: 3 }).take(1);
    expect(await errorOf(() => early.toArray())).toBe(failure);
    const error = await errorOf(() => job.track(['{']).forEach((text) => JSON.parse(text)));
    expect([error.name, error.suppressed]).toEqual(['SyntaxError', [failure]]);
  });
});

test('a lazy query that a callback returns is run once', async () => {
  const then = vi.fn((resolve) => resolve(1));
  expect(
    await ledger()
      .track([0])
      .map(() => ({ then }))
      .toArray(),
  ).toEqual([1]);
  expect(then).toHaveBeenCalledTimes(1);
});

describe('the time', () => {
  afterEach(() => vi.useRealTimers());
  const wait = (ms) => new Promise((wake) => setTimeout(wake, ms));

  async function played(run) {
    vi.useFakeTimers();
    const job = ledger();
    await Promise.all([run(job), vi.runAllTimersAsync()]);
    return job;
  }

  test('of a stage is shared among its lanes', async () => {
    async function* source() {
      await wait(1000);
      yield* [1, 2, 3, 4];
    }
    const job = await played((job) =>
      job.track(source(), { total: 8 }).forEach(() => wait(1500), { concurrency: 2 }),
    );
    expect(String(job).split('\n')).toEqual([
      'stage    taken  passed  skipped  failed  dropped  held  given  seconds  busy',
      'source       4       4        0       0        0     0      4     1.00   25%',
      'forEach      4       4        0       0        0     0      0     6.00   75%',
      '4 of 8 items in 4.00 s',
    ]);
  });

  test('of a wait for the rate is no time in the callback, and has its own column', async () => {
    const job = await played((job) =>
      job.track([1, 2]).forEach(() => wait(1000), { rate: rateLimit(1, 9000) }),
    );
    expect(job.stages[1].seconds).toBe(2);
    expect(String(job)).toMatch(/busy +rate\n.*\n.* 2\.00 +100% +80%\n/);
  });

  test('of a call that never settles ends at its timeout', async () => {
    const job = await played((job) =>
      job.track([1]).forEach(() => new Promise(() => {}), { timeout: 500, onError() {} }),
    );
    expect(job.stages[1].seconds).toBe(0.5);
  });

  test('of a rare wait is not left out among many quick calls', async () => {
    const job = await played((job) =>
      job.track(range(50_000)).forEach((n) => n === 40_000 && wait(700)),
    );
    expect(job.stages[1].seconds).toBe(0.7);
  });
});

test('no item is kept once it has left the pipeline', async () => {
  const job = ledger({ onDrop() {} });
  const refs = [];
  const items = range(200).map(() => {
    const item = {};
    return (refs.push(new WeakRef(item)), item);
  });
  let alive;
  await batched(
    job.track(items).filter((_, i) => i % 2),
    2,
  ).forEach(async (_, i) => {
    if (i !== 40) return;
    await sleep(1);
    globalThis.gc();
    alive = refs.filter((ref) => ref.deref()).length;
  });
  expect(alive).toBeLessThan(6);
});

test('a bundle has the ledger only if it imports it', () => {
  const bundleOf = (names) =>
    buildSync({
      stdin: {
        contents: `export { ${names} } from './dist/modules/async/index.js';`,
        resolveDir: '.',
      },
      bundle: true,
      format: 'esm',
      write: false,
    }).outputFiles[0].text;
  expect(bundleOf('ledger')).toContain('async/ledger/');
  expect(bundleOf('from, map, batched, sorted')).not.toContain('async/ledger/');
});

test.for([
  [() => ledger({ onDrop: 1 }), 'ledger() onDrop must be a function, got 1'],
  [() => ledger({ ondrop() {} }), 'ledger() option must be onDrop'],
  [() => ledger().track(5), 'track() source must be'],
  [() => ledger().track([], { total: -1 }), 'track() total must be a non-negative integer, got -1'],
])('bad input is refused', ([call, message]) => {
  expect(call).toThrow(message);
});
