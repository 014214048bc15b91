// The journal beside `timeout` and the costs of `rate`.
import { setTimeout as sleep } from 'node:timers/promises';
import { map, rateLimit } from 'reiterate/async';
import { describe, expect, test, vi } from 'vitest';
import { aborted, newPath, recordsIn, resultsIn, runMap, withStep } from './support.js';

const run = (path, items, call, options) =>
  withStep(path, (journal) => map(items, call, { timeout: 5, ...options, journal }).toArray());

describe.for([
  ['answers its abort with half a reply', (_, __, signal) => aborted(signal).then(() => 'half')],
  ['declares no signal, and is late', () => sleep(40, 'late')],
])('a call that %s', ([, overdue]) => {
  test('is not written, and the next run makes it again', async () => {
    const [path, call, onError] = [newPath(), vi.fn(overdue), vi.fn()];
    await withStep(path, async (journal) => {
      const results = await map('a', call, { timeout: 5, onError, journal }).toArray();
      expect([results, onError.mock.calls[0][0].name]).toEqual([[], 'TimeoutError']);
      await call.mock.results[0].value;
    });
    expect(recordsIn(path)).toEqual([]);
    expect((await runMap(path, 'a', () => 'whole')).results).toEqual(['whole']);
  });

  test('gives way to its retry, which is written', async () => {
    const [path, call] = [newPath(), vi.fn(() => 'whole').mockImplementationOnce(overdue)];
    expect(await run(path, 'a', call, { retry: {} })).toEqual(['whole']);
    expect(resultsIn(path)).toEqual(['whole']);
  });

  test('under key is written as the failure that onError took', async () => {
    const [path, names] = [newPath(), []];
    const options = { key: () => 1, onError: (error) => names.push(error.name) };
    await run(path, 'a', overdue, options);
    expect(await runMap(path, 'a', () => 'whole', options)).toEqual({ results: [], called: [] });
    expect(names).toEqual(['TimeoutError', 'TimeoutError']);
  });
});

test('a replay is not priced, and does not wait for a pause', async () => {
  const [path, limit, cost] = [newPath(), rateLimit(1, 1), vi.fn(() => 1)];
  await runMap(path, 'ab', (item) => item);
  limit.pause(3_600_000);
  const { results } = await runMap(path, 'ab', () => 'new', { rate: { limit, cost } });
  expect([results, cost.mock.calls]).toEqual([['a', 'b'], []]);
});
