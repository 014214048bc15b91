import * as sync from 'reiterate';
import * as r from 'reiterate/async';
import { expect, test } from 'vitest';
import { errorOf } from '../support/entries.js';

const same = (x) => x;
const TIME = 'must be a non-negative number of milliseconds';

// prettier-ignore
test.for([
  [() => r.map([], same, { concurrency: 0 }), RangeError, 'map() concurrency must be a positive integer, got 0'],
  [() => r.from([]).map(same, { concurrency: 1.5 }), RangeError, 'map() concurrency must be a positive integer, got 1.5'],
  [() => r.map([], same, { concurrency: '4' }), TypeError, 'map() concurrency must be a positive integer, got "4"'],
  [() => r.map([], same, { concurrency: 4, limit: 3 }), RangeError, 'map() limit must be at least the concurrency of 4, got 3'],
  [() => r.map([], same, { limit: NaN }), RangeError, 'map() limit must be a positive integer, got NaN'],
  [() => r.map([], same, { ordered: 0 }), TypeError, 'map() ordered must be true or false, got 0'],
  [() => r.map([], same, { onDrop: [] }), TypeError, 'map() onDrop must be a function, got an array of 0 items'],
  [() => r.map([], same, { backpressure: 2 }), TypeError, 'map() option must be concurrency or ordered or limit or onDrop or retry or rate or key or onError or signal or journal or id or timeout, got "backpressure"'],
  [() => sync.map([], same, { concurrency: 2 }), TypeError, 'map() takes no options, got "concurrency"'],
  [() => r.merge([], { concurrency: 2 }), TypeError, 'merge() option must be onDrop, got "concurrency"'],
  [() => r.prefetch([], -1), RangeError, 'prefetch() n must be a non-negative integer, got -1'],
  [() => r.prefetch([]), TypeError, 'prefetch() n must be a non-negative integer, got undefined'],
  [() => r.batched([], 2, { maxWait: -1 }), RangeError, `batched() maxWait ${TIME}, got -1`],
  [() => r.batched([], 2, { maxWait: null }), TypeError, `batched() maxWait ${TIME}, got null`],
  [() => r.batched([], 2, { maxWait: 1, strict: true }), TypeError, 'batched() with maxWait cannot be strict, got true'],
  [() => sync.batched([], 2, { maxWait: 1 }), TypeError, 'batched() option must be strict or onDrop or weight or maxWeight, got "maxWait"'],
  [() => r.timeout([], NaN), RangeError, `timeout() ms ${TIME}, got NaN`],
  [() => r.timeout([], '5'), TypeError, `timeout() ms ${TIME}, got "5"`],
  [() => r.resume([]), TypeError, 'resume() open must be a function, got an array of 0 items'],
  [() => r.resume(same, { attempts: 0 }), RangeError, 'resume() attempts must be a positive integer, got 0'],
  [() => r.resume(same, { delay: -5 }), RangeError, `resume() delay ${TIME}, got -5`],
  [() => r.resume(same, { when: true }), TypeError, 'resume() when must be a function, got true'],
  [() => r.resume(same, { signal: {} }), TypeError, 'resume() signal must be an AbortSignal, got an empty object'],
])('%s throws at the call', ([call, kind, message]) => {
  expect(call).toThrow(new kind(message));
});

// prettier-ignore
test.for([
  [(a) => r.from(a).forEach(same, { concurrency: 0 }), 'forEach() concurrency must be a positive integer, got 0'],
  [(a) => r.from(a).forEach(same, { ordered: true }), 'forEach() option must be concurrency or limit or onDrop or retry or rate or key or onError or signal or journal or id or timeout, got "ordered"'],
  [(a) => r.broadcast(a, same), 'broadcast() consumers must be an array or a plain object, got function same'],
  [(a) => r.broadcast(a, { total: 1 }), 'broadcast() consumer "total" must be a function, got 1'],
  [(a) => r.broadcast(a, [same], { limit: -1 }), 'broadcast() limit must be a non-negative integer, got -1'],
  [() => r.broadcast(42, []), 'broadcast() source must be an iterable, an iterator or a stream, got 42'],
  [() => r.resume(() => Promise.reject(), { delay() {} }).toArray(), `resume() delay result ${TIME}, got undefined`],
])('%s rejects, and leaves the source alone', async ([call, message]) => {
  const source = [1].values();
  expect((await errorOf(() => call(source))).message).toBe(message);
  expect(await r.from(source).toArray()).toEqual([1]);
});
