// Each job runs over `items` numbers, and each of its contenders gives the same ones.
import AsyncLock from 'async-lock';
import Bottleneck from 'bottleneck';
import itMerge from 'it-merge';
import { pMapIterable } from 'p-map';
import pRetry from 'p-retry';
import pThrottle from 'p-throttle';
import pTimeout from 'p-timeout';
import { parallelMap, parallelMerge } from 'streaming-iterables';
import {
  batched,
  broadcast,
  map,
  merge,
  prefetch,
  rateLimit,
  resume,
  timeout,
} from '../../dist/async/index.js';

const CONCURRENCY = 16;

async function* numbers(count) {
  for (let n = 0; n < count; n++) yield n;
}

const double = async (n) => n * 2;
const doubleUnlessAborted = async (n, _, signal) => (signal.aborted ? 0 : n * 2);
const boxed = async (n, _, signal) => ({ value: signal.aborted ? 0 : n * 2 });
const unboxed = (batch) => batch.map(({ value }) => value);

async function* inBatches(boxes) {
  let batch = [];
  for await (const box of boxes) {
    if (batch.push(box) < 10) continue;
    yield* unboxed(batch);
    batch = [];
  }
  yield* unboxed(batch);
}

const silent = () => ({ next: () => new Promise(() => {}) });
const shares = (items, sources) => Array.from({ length: sources }, () => numbers(items / sources));

const mapping = (source, ours = double) => ({
  reiterate: (items) => map(source(items), ours, { concurrency: CONCURRENCY }),
  'p-map': (items) => pMapIterable(source(items), double, { concurrency: CONCURRENCY }),
  'streaming-iterables': (items) => parallelMap(CONCURRENCY, double, source(items)),
});

const merging = (sources) => ({
  reiterate: (items) => merge(...shares(items, sources)),
  'it-merge': (items) => itMerge(...shares(items, sources)),
  'streaming-iterables': (items) => parallelMerge(...shares(items, sources)),
});

/** A quota that is counted and never reached, or the job would only time the wait. */
const QUOTA = { limit: 100_000, interval: 10 };
const busy = new Error('busy');
/** Each two neighbours share a key, and no key comes again. */
const key = (n) => n >> 1;

/** A service that fails the first call for every tenth item. */
function flaky() {
  const failed = new Set();
  return async (n) => {
    if (n % 10 > 0 || failed.delete(n)) return n * 2;
    failed.add(n);
    throw busy;
  };
}

/** The least that a lock for each key can be. */
function promiseChains() {
  const tails = new Map();
  return {
    acquire(name, run) {
      const result = tails.get(name)?.then(run) ?? run();
      const forget = () => tails.get(name) === tail && tails.delete(name);
      const tail = result.then(forget, forget);
      tails.set(name, tail);
      return result;
    },
  };
}

const calling = (source) =>
  map(source, flaky(), {
    concurrency: CONCURRENCY,
    retry: { attempts: 3 },
    rate: rateLimit(QUOTA.limit, QUOTA.interval),
    key,
  });

const callingWith = (makeLock) => (items) => {
  const [lock, call] = [makeLock(), pThrottle(QUOTA)(flaky())];
  const retried = (n) => pRetry(() => call(n), { retries: 2, minTimeout: 0 });
  const locked = (n) => lock.acquire(key(n), () => retried(n));
  return pMapIterable(numbers(items), locked, { concurrency: CONCURRENCY });
};

const DEADLINE = 60_000;
const tokensOf = (n) => 1 + (n % 7);
const TOKENS = { ...QUOTA, limit: 7 * QUOTA.limit };

const metered = (source, call = doubleUnlessAborted) =>
  map(source, call, {
    concurrency: CONCURRENCY,
    timeout: DEADLINE,
    rate: [
      rateLimit(QUOTA.limit, QUOTA.interval),
      { limit: rateLimit(TOKENS.limit, TOKENS.interval), cost: tokensOf },
    ],
  });

/** As ours does, it gives each call a signal, which aborts when the time is up. */
function timed(n) {
  const controller = new AbortController();
  const call = doubleUnlessAborted(n, 0, controller.signal);
  return pTimeout(call, { milliseconds: DEADLINE }).catch((error) => {
    controller.abort(error);
    throw error;
  });
}

function withBottleneck(items) {
  const [requests, tokens] = [QUOTA, TOKENS].map(
    ({ limit }) =>
      new Bottleneck({
        reservoir: limit,
        reservoirRefreshAmount: limit,
        reservoirRefreshInterval: 250,
      }),
  );
  const call = (n) => requests.schedule(() => tokens.schedule({ weight: tokensOf(n) }, timed, n));
  return pMapIterable(numbers(items), call, { concurrency: CONCURRENCY });
}

function withThrottle(items) {
  const call = pThrottle(QUOTA)(pThrottle({ ...TOKENS, weight: tokensOf })(timed));
  return pMapIterable(numbers(items), (n) => call(n), { concurrency: CONCURRENCY });
}

/** Ours against the peers, on 200,000 `items` by default. `target` is the least ratio to the faster peer. */
export const races = {
  'map of an async generator': { target: 1.3, contenders: mapping(numbers) },
  'map of an array': { target: 1.3, contenders: mapping((items) => [...Array(items).keys()]) },
  // The peers pass no signal, so there is no target. It shows what ours costs.
  'map, ours checking its signal': { contenders: mapping(numbers, doubleUnlessAborted) },
  'map that reads its signal and gives objects, then batched': {
    target: 0.75,
    contenders: {
      reiterate: (items) =>
        batched(map(numbers(items), boxed, { concurrency: CONCURRENCY }), 10).flatMap(unboxed),
      'p-map, an AbortController for each call': (items) => {
        const call = (n) => boxed(n, 0, new AbortController().signal);
        return inBatches(pMapIterable(numbers(items), call, { concurrency: CONCURRENCY }));
      },
    },
  },
  'map with retry, rate and key': {
    target: 2,
    contenders: {
      reiterate: (items) => calling(numbers(items)),
      'p-map, p-retry, p-throttle, async-lock': callingWith(() => new AsyncLock()),
      'p-map, p-retry, p-throttle, chained promises': callingWith(promiseChains),
    },
  },
  // bottleneck waits for several timers in each call, so it gets few items.
  'map with timeout and two limiters, 500 items': {
    target: 1,
    items: 500,
    contenders: {
      reiterate: (items) => metered(numbers(items)),
      'p-map, bottleneck, p-timeout': withBottleneck,
    },
  },
  // p-throttle counts in fixed spans, and charges one limiter before the other has room.
  'map with timeout and two limiters, 20,000 items': {
    items: 20_000,
    contenders: {
      reiterate: (items) => metered(numbers(items)),
      'p-map, p-throttle, p-timeout': withThrottle,
    },
  },
  'merge of 2': { target: 1.5, contenders: merging(2) },
  'merge of 100': { target: 1.5, contenders: merging(100) },
};

const besideSilent = (count) => (items) =>
  merge(numbers(items), ...Array.from({ length: count }, silent)).take(items);

/** Ours alone, as the sources or the waiting calls grow in number. */
export const widths = {
  'merge of 2': merging(2).reiterate,
  'merge of 10,000': merging(10_000).reiterate,
  'merge of 1 beside 1 silent': besideSilent(1),
  'merge of 1 beside 10,000 silent': besideSilent(10_000),
  'map, all waiting for a rate': (items) =>
    map([...Array(items).keys()], double, { concurrency: Infinity, rate: rateLimit(1000, 10) }),
};

const onDrop = () => {};
const loop = (make) => async (visit) => {
  for await (const item of make(numbers(Infinity))) if (visit(item)) break;
};

/** Endless passes, which call `visit` for each item until it returns true. */
export const endless = {
  map: loop((source) => map(source, double, { concurrency: CONCURRENCY, onDrop })),
  'map, unordered, one call never ends': loop((source) =>
    map(
      source,
      (n, _, signal) => (n > 0 ? double(n) : new Promise((end) => (signal.onabort = end))),
      {
        concurrency: CONCURRENCY,
        ordered: false,
      },
    ),
  ),
  'map with retry, rate and ever new keys': loop(calling),
  'map with timeout and two limiters': loop((source) => metered(source, double)),
  merge: loop((source) => merge(source, numbers(Infinity))),
  'merge, one source never answers': loop((source) => merge(source, silent(), { onDrop })),
  'resume, timeout, prefetch and batched': (visit) =>
    batched(
      prefetch(
        resume(() => timeout(numbers(Infinity), 1000)),
        16,
      ),
      100,
      { maxWait: 1000 },
    ).some((batch) => batch.some(visit)),
  broadcast: (visit) =>
    broadcast(numbers(Infinity), [(seq) => seq.some(visit), (seq) => seq.some((n) => n >= 1e7)]),
};
