// Several limiters, costs and pauses. The simulation that they are held to is in quota-model.js.
import { getEventListeners } from 'node:events';
import { from, map, range, rateLimit, successors } from 'reiterate/async';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { never, sleep, timePasses } from '../concurrent/support.js';
import { errorOf } from '../support/entries.js';
import { boom } from '../support/property.js';
import { useWholeClock } from './support.js';

const itself = (n) => n;
const now = () => Date.now();
const startsOf = (items, rate, more) =>
  map(items, now, { rate, concurrency: Infinity, ...more }).toArray();
const takeAt = (at, rate, cost, signal) =>
  sleep(at)
    .then(() => rate.take(signal, cost))
    .then(now, itself);

describe('costs and several limiters', () => {
  useWholeClock();

  test('a call starts when all have room', async () => {
    const rate = [rateLimit(2, 100), { limit: rateLimit(10, 1000), cost: itself }];
    const starts = startsOf([1, 1, 1, 7, 2, 1], rate);
    expect(await timePasses(starts)).toEqual([0, 0, 100, 100, 1000, 1100]);
  });

  test('a call is charged to all when it starts, and not when the first had room', async () => {
    const [requests, tokens] = [rateLimit(1, 100), rateLimit(1, 1000)];
    await tokens.take();
    const both = [startsOf([1], [requests, tokens]), takeAt(1, requests)];
    expect(await timePasses(Promise.all(both))).toEqual([[1000], 1100]);
  });

  test('a dear call is not overtaken by cheap ones, nor by a free one', async () => {
    const rate = { limit: rateLimit(10, 100), cost: itself };
    expect(await timePasses(startsOf([1, 10, 0, 1], rate))).toEqual([0, 100, 100, 200]);
  });

  test('stages that name their limiters in opposite orders do not block each other', async () => {
    const [a, b] = [rateLimit(1, 100), rateLimit(1, 70)];
    const both = Promise.all([startsOf([1, 2], [a, b]), startsOf([1, 2], [b, a])]);
    expect((await timePasses(both)).flat().sort()).toEqual([0, 100, 200, 300]);
  });

  test('a cost is worked out once, and charged for each attempt', async () => {
    const [cost, starts] = [vi.fn(itself), []];
    const flaky = () => (starts.push(now()) < 3 ? Promise.reject(boom) : 'ok');
    const results = map([6], flaky, { rate: { limit: rateLimit(12, 100), cost }, retry: {} });
    expect(await timePasses(results.toArray())).toEqual(['ok']);
    expect([starts, cost.mock.calls]).toEqual([[0, 0, 100], [[6]]]);
  });

  test('a cost may be async, and leaving does not wait for it', async () => {
    const limit = rateLimit(10, 100);
    const slow = { limit, cost: (n) => sleep(5, n) };
    expect(await timePasses(startsOf([6, 6], slow))).toEqual([5, 105]);
    const stuck = { limit, cost: (n) => (n > 0 ? never() : 0) };
    const first = map([0, 1], itself, { rate: stuck, concurrency: 2 }).take(1);
    expect(await first.toArray()).toEqual([0]);
  });

  const badCosts = [
    [() => -1, 'RangeError: map() rate.cost result must be a non-negative integer, got -1'],
    [() => 0.5, 'RangeError: map() rate.cost result must be a non-negative integer, got 0.5'],
    [() => NaN, 'RangeError: map() rate.cost result must be a non-negative integer, got NaN'],
    [() => '2', 'TypeError: map() rate.cost result must be a non-negative integer, got "2"'],
    [() => {}, 'TypeError: map() rate.cost result must be a non-negative integer, got undefined'],
    [() => 11, 'RangeError: map() rate.cost result must be at most the quota of 10, got 11'],
    [async () => 11, 'RangeError: map() rate.cost result must be at most the quota of 10, got 11'],
    [() => Promise.reject(boom), String(boom)],
    [() => JSON.parse(''), 'SyntaxError: Unexpected end of JSON input'],
  ];

  test.for(badCosts)('the cost %s fails its item alone, with no call or retry', async (row) => {
    const [bad, message] = row;
    const cost = (item) => (item === 'bad' ? bad() : 5);
    const rate = () => [rateLimit(2, 100), { limit: rateLimit(10, 100), cost }];
    const [when, taken] = [vi.fn(), []];
    const onError = (error, item) => taken.push([String(error), item]);
    const starts = startsOf(['a', 'bad', 'b'], rate(), { retry: { when }, onError });
    expect([await starts, taken, when.mock.calls]).toEqual([[0, 0], [[message, 'bad']], []]);

    const given = [];
    const results = map(['a', 'bad', 'b'], itself, { rate: rate(), concurrency: 2 });
    const error = await errorOf(() => results.forEach((item) => given.push(item)));
    expect([given, String(error)]).toEqual([['a'], message]);
  });

  test('take() charges its cost by hand', async () => {
    const rate = rateLimit(10, 100);
    const turns = [6, 4, 0, 1, 10].map((cost) => takeAt(0, rate, cost));
    expect(await timePasses(Promise.all(turns))).toEqual([0, 0, 0, 100, 200]);
  });

  test('when a dear waiter gives up, a cheap one behind it starts at once', async () => {
    const [rate, leaving] = [rateLimit(10, 100), new AbortController()];
    setTimeout(() => leaving.abort(boom), 30);
    const turns = [takeAt(0, rate, 5), takeAt(0, rate, 10, leaving.signal), takeAt(0, rate, 5)];
    expect(await timePasses(Promise.all(turns))).toEqual([0, boom, 30]);
  });

  test('a call that takes a turn by hand as it begins finds its own turn gone', async () => {
    const rate = rateLimit(1, 100);
    const inner = map([1], () => rate.take().then(now), { rate });
    expect(await timePasses(inner.toArray())).toEqual([100]);
  });

  test('successors waits for all of its limiters, and an empty list is no limit', async () => {
    const rate = [rateLimit(1, 10), rateLimit(2, 100)];
    expect(await startsOf([1, 2], [])).toEqual([0, 0]);
    expect(await timePasses(successors(now, now, { rate }).take(4).toArray())).toEqual([
      0, 10, 100, 110,
    ]);
  });
});

describe('pause', () => {
  useWholeClock();

  test('nobody gets a turn: no waiter, no newcomer, no free call', async () => {
    const rate = rateLimit(1, 100);
    setTimeout(() => rate.pause(200), 50);
    const turns = [takeAt(0, rate), takeAt(0, rate), takeAt(120, rate, 0), takeAt(130, rate)];
    expect(await timePasses(Promise.all(turns))).toEqual([0, 250, 250, 350]);
  });

  test.for([
    [100, 10, 100],
    [100, 80, 130],
    [100, 0, 100],
  ])('of %i ms, and %i ms more after 50, the later end stands', async ([first, second, end]) => {
    const rate = rateLimit(Infinity, 0);
    rate.pause(first);
    setTimeout(() => rate.pause(second), 50);
    expect(await timePasses(takeAt(0, rate))).toBe(end);
  });

  test('it holds back those whose turn had come in the same moment', async () => {
    const rate = rateLimit(3, 100);
    await rate.take(undefined, 3);
    const call = (n) => (n === 0 && rate.pause(500), now());
    const starts = map(range(3), call, { rate, concurrency: 3 }).toArray();
    expect(await timePasses(starts)).toEqual([100, 600, 600]);
  });

  test('it sets no timer while nobody waits', () => {
    rateLimit(1, 1).pause(60_000);
    expect(vi.getTimerCount()).toBe(0);
  });
});

describe('whatever is typed as a limiter is taken as one', () => {
  useWholeClock();

  test('a copy is the same limiter, and its functions need no this', async () => {
    const { take, pause } = rateLimit(1, 100);
    pause(10);
    expect(await timePasses(startsOf([1, 2], { take }))).toEqual([10, 110]);
  });

  test('a wrapper is asked for each attempt, with the cost', async () => {
    const [inner, costs] = [rateLimit(10, 100), []];
    const limit = { take: (signal, cost) => (costs.push(cost), inner.take(signal, cost)) };
    let calls = 0;
    const flaky = () => (++calls === 1 ? Promise.reject(boom) : now());
    const starts = map([6, 4], flaky, { rate: { limit, cost: itself }, retry: {} }).toArray();
    expect([await timePasses(starts), costs]).toEqual([
      [100, 100],
      [6, 6, 4],
    ]);
  });

  test('a wrapper beside the limiter that it wraps does not wait for itself', async () => {
    const inner = rateLimit(1, 100);
    const rate = [inner, { take: (signal) => inner.take(signal) }];
    expect(await timePasses(startsOf([1], rate))).toEqual([100]);
  });

  test('its wait is aborted when the pass ends, and is not waited for', async () => {
    const signals = [];
    const rate = { take: (signal) => (signals.push(signal) > 1 ? never() : Promise.resolve()) };
    expect(await map([1, 2], itself, { rate, concurrency: 2 }).take(1).toArray()).toEqual([1]);
    expect(signals.map(({ aborted }) => aborted)).toEqual([false, true]);
    expect(getEventListeners(signals[1], 'abort')).toEqual([]);
  });

  test.for([
    [() => Promise.reject(boom), String(boom)],
    [() => false, 'TypeError: take() must return a promise, got false'],
  ])('the failure of %s is that of the item, which gets no call', async ([take, message]) => {
    const fn = vi.fn();
    const error = await errorOf(() => from([1, 2]).forEach(fn, { rate: { take } }));
    expect([String(error), fn.mock.calls]).toEqual([message, []]);
  });
});

describe('a limiter that a test has left with a waiter works in the next test', () => {
  afterEach(() => vi.useRealTimers());
  const timers = ['setTimeout', 'clearTimeout'];
  const clocks = [{}, { now: 0 }, { toFake: timers }, { toFake: [...timers, 'Date'] }];
  const nextTests = {
    'a new fake clock': (clock) => (vi.useRealTimers(), vi.useFakeTimers(clock)),
    'the same clock, with its timers cleared': () => vi.clearAllTimers(),
  };

  /** The last waiter stands behind one that waits for another limiter. */
  async function leftWithWaiters(ms) {
    const [shared, other] = [rateLimit(1, ms), rateLimit(1, ms)];
    await other.take();
    void other.take();
    void startsOf([1], [other, shared]);
    await vi.advanceTimersByTimeAsync(1);
    return shared;
  }

  describe.for(clocks)('%j', (clock) => {
    test.for(Object.keys(nextTests))('under %s', async (name) => {
      vi.useFakeTimers(clock);
      const rate = await leftWithWaiters(60_000);
      nextTests[name](clock);
      const turn = vi.fn();
      void rate.take().then(turn);
      await vi.advanceTimersByTimeAsync(170_000);
      expect(turn).not.toHaveBeenCalled();
      await vi.advanceTimersByTimeAsync(10_100);
      expect([turn.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
    });

    test('under the real clock', async () => {
      vi.useFakeTimers(clock);
      const rate = await leftWithWaiters(10);
      vi.useRealTimers();
      await expect(rate.take()).resolves.toBeUndefined();
    });
  });

  test('where only timers are fake, newcomers do not put off the first turn', async () => {
    vi.useFakeTimers({ toFake: timers });
    const [rate, turn] = [rateLimit(1, 60_000), vi.fn()];
    await rate.take();
    for (let second = 0; second < 61; second++) {
      void rate.take().then(turn);
      await vi.advanceTimersByTimeAsync(1000);
    }
    expect(turn).toHaveBeenCalledTimes(1);
  });
});

describe('bad input is refused at the call', () => {
  const limit = rateLimit(10, 1);
  const cost = () => 1;
  const withRate = (rate) => () => map([], itself, { rate });

  // prettier-ignore
  test.for([
    [withRate([limit, limit]), 'TypeError: map() rate must name each limiter once, got the same as rate[0] and rate[1]'],
    [withRate([{ limit, cost }, rateLimit(1, 1), { ...limit }]), 'TypeError: map() rate must name each limiter once, got the same as rate[0] and rate[2]'],
    [withRate([limit, undefined]), 'TypeError: map() rate[1] must be made by rateLimit(calls, ms), got undefined'],
    [withRate([[limit]]), 'TypeError: map() rate[0] must be made by rateLimit(calls, ms), or have take(signal, cost), got an array'],
    [withRate(null), 'TypeError: map() rate must be made by rateLimit(calls, ms), got null'],
    [withRate(rateLimit), 'TypeError: map() rate must be made by rateLimit(calls, ms), or have take(signal, cost), got function rateLimit'],
    [withRate(range(3)), 'TypeError: map() rate must be made by rateLimit(calls, ms), or have take(signal, cost), got an instance of'],
    [withRate({ limit: 10, cost }), 'TypeError: map() rate.limit must be made by rateLimit(calls, ms), got 10'],
    [withRate({ limit }), 'TypeError: map() rate.cost must be a function, got undefined'],
    [withRate([{ limit, cost: 5 }]), 'TypeError: map() rate[0].cost must be a function, got 5'],
    [withRate({ limit, weight: cost }), 'TypeError: map() option must be limit or cost, got "weight"'],
    [withRate({ ...limit, cost }), 'TypeError: map() option must be limit or cost, got "take"'],
    [() => successors(now, now, { rate: [{ limit, cost }] }), 'TypeError: successors() rate[0] must be a limiter with no cost'],
    [() => limit.pause(), 'TypeError: pause() ms must be a finite, non-negative number of milliseconds, got undefined'],
    [() => limit.pause('5'), 'TypeError: pause() ms must be a finite, non-negative number of milliseconds, got "5"'],
    [() => limit.pause(NaN), 'RangeError: pause() ms must be a finite, non-negative number of milliseconds, got NaN'],
    [() => limit.pause(-1), 'RangeError: pause() ms must be a finite, non-negative number of milliseconds, got -1'],
    [() => limit.pause(Infinity), 'RangeError: pause() ms must be a finite, non-negative number of milliseconds, got Infinity'],
    [() => limit.take(5), 'TypeError: take() signal must be an AbortSignal, got 5'],
    [() => limit.take(undefined, 1.5), 'RangeError: take() cost must be a non-negative integer, got 1.5'],
    [() => limit.take(undefined, 11), 'RangeError: take() cost must be at most the quota of 10, got 11'],
  ])('%#', async ([action, message]) => {
    expect(String(await errorOf(action))).toContain(message);
  });
});
