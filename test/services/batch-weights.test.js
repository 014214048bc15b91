import fc from 'fast-check';
import * as sync from 'reiterate';
import * as async from 'reiterate/async';
import { describe, expect, test } from 'vitest';
import { manual, sleep, timePasses } from '../concurrent/support.js';
import { errorOf } from '../support/entries.js';
import { boom, check } from '../support/property.js';
import { useWholeClock } from './support.js';

const itself = (n) => n;
const total = (batch) => batch.reduce((sum, { weight }) => sum + weight, 0);
const later = (weight) => async (item) => weight(item);

const forms = {
  sync: (source, size, options) => sync.batched(source, size, options),
  async: (source, size, options) => async.batched(source, size, options),
  'async weight': (source, size, options) =>
    async.batched(source, size, { ...options, weight: later(options.weight) }),
  maxWait: (source, size, options) => async.batched(source, size, { ...options, maxWait: 60_000 }),
  'maxWait and async weight': (source, size, options) =>
    forms.maxWait(source, size, { ...options, weight: later(options.weight) }),
};

describe.for(Object.keys(forms))('%s', (form) => {
  const batched = forms[form];
  const weights = fc.array(fc.oneof(fc.nat(6), fc.constantFrom(0, 0.5, 12, Infinity)), {
    maxLength: 20,
    size: 'max',
  });
  const bounds = [fc.constantFrom(1, 2, 3, 5, Infinity), fc.constantFrom(1, 6, 10, Infinity)];
  const itemsOf = (list) => list.map((weight, index) => ({ weight, index }));

  test('each batch is within both bounds, or is one item, and had no room for the next', () =>
    check(weights, ...bounds, async (list, size, maxWeight) => {
      const [items, weighed] = [itemsOf(list), []];
      const weight = (item) => (weighed.push(item), item.weight);
      const batches = await batched(items, size, { weight, maxWeight }).toArray();
      expect([batches.flat(), weighed]).toEqual([items, items]);
      const fits = (batch) => batch.length <= size && total(batch) <= maxWeight;
      batches.forEach((batch, index) => {
        expect(batch.length === 1 || (batch.length > 1 && fits(batch))).toBe(true);
        if (index > 0) expect(fits([...batches[index - 1], batch[0]])).toBe(false);
      });
    }));

  test('however it ends, each item that was pulled is given or dropped, once', () =>
    check(weights, ...bounds, fc.nat(4), fc.nat(25), async (list, size, maxWeight, taken, bad) => {
      const [pulled, given, dropped] = [[], [], []];
      const source = sync.tap(itemsOf(list), (item) => pulled.push(item));
      const weight = (item) => (item.index === bad ? JSON.parse('') : item.weight);
      const batches = batched(source, size, { weight, maxWeight, onDrop: (x) => dropped.push(x) });
      const read = async () => batches.take(taken).forEach((batch) => given.push(...batch));
      const error = await read().catch(itself);
      expect([...given, ...dropped]).toEqual(pulled);
      if (!form.startsWith('maxWait'))
        expect(error instanceof SyntaxError).toBe(pulled.length > bad);
    }));

  test('an item that is too heavy is given without a further pull', async () => {
    const pulled = [];
    const source = sync.tap([1, 9, 1], (n) => pulled.push(n));
    const batches = await batched(source, 5, { weight: itself, maxWeight: 4 }).take(2).toArray();
    expect([batches, pulled]).toEqual([
      [[1], [9]],
      [1, 9],
    ]);
  });

  test.for([
    [-1, 'RangeError'],
    [NaN, 'RangeError'],
    ['1', 'TypeError'],
    [undefined, 'TypeError'],
  ])('a weight of %s is a %s', async ([weight, name]) => {
    const error = await errorOf(() =>
      batched([weight], 2, { weight: itself, maxWeight: 1 }).toArray(),
    );
    expect(String(error)).toContain(
      `${name}: batched() weight result must be a non-negative number`,
    );
  });
});

describe('with maxWait', () => {
  useWholeClock();
  const options = { weight: itself, maxWeight: 10, maxWait: 100 };
  const timed = (batches) => timePasses(batches.map((batch) => [batch, Date.now()]).toArray());

  test('the wait of an item that did not fit begins when it arrives', async () => {
    const source = manual();
    setTimeout(() => source.give(6), 0);
    setTimeout(() => source.give(7), 60);
    expect(await timed(async.batched(source, 5, options).take(2))).toEqual([
      [[6], 60],
      [[7], 160],
    ]);
  });

  test('a batch is not held up by the weighing of the next item', async () => {
    const weight = (n) => (n === 2 ? sleep(500, n) : n);
    expect(await timed(async.batched([1, 2, 3], 5, { ...options, weight }))).toEqual([
      [[1], 100],
      [[2, 3], 500],
    ]);
  });

  test('a slow loop gets full batches, though each begins with an item that did not fit', async () => {
    const batches = async.batched(Array(9).fill(3), 5, options).map((batch) => sleep(500, batch));
    expect(await timePasses(batches.toArray())).toEqual(Array(3).fill([3, 3, 3]));
  });

  test('under a grace, a weight that fails after the loop was left is heard', async () => {
    const weight = (n) => (n === 2 ? sleep(500).then(() => Promise.reject(boom)) : n);
    const batches = async.batched(async.from([1, 2], { grace: 1000 }), 5, { ...options, weight });
    expect(await timePasses(errorOf(() => batches.take(1).toArray()))).toBe(boom);
  });

  test('a weight that fails comes after the unfinished batch, and its item is dropped', async () => {
    const log = [];
    const weight = (n) => (n === 3 ? Promise.reject(boom) : n);
    const batches = async.batched([1, 2, 3, 4], 5, {
      ...options,
      weight,
      onDrop: (n) => log.push(n),
    });
    expect(await errorOf(() => batches.forEach((batch) => log.push(batch)))).toBe(boom);
    expect(log).toEqual([[1, 2], 3]);
  });
});

describe.for([sync, async])('bad options are refused at the call', ({ batched }) => {
  test.for([
    [{ weight: itself }, 'batched() maxWeight must be a positive number, got undefined'],
    [{ weight: itself, maxWeight: 0 }, 'batched() maxWeight must be a positive number, got 0'],
    [{ weight: itself, maxWeight: NaN }, 'batched() maxWeight must be a positive number, got NaN'],
    [{ maxWeight: 5 }, 'batched() weight must be a function, got undefined'],
    [{ weight: itself, maxWeight: 5, strict: true }, 'batched() with maxWeight cannot be strict'],
  ])('%j', ([options, message]) => {
    expect(() => batched([], 2, options)).toThrow(message);
  });
});

test.for([{}, { maxWait: 60_000 }])('with %j, a held item keeps its signal', async (more) => {
  const signals = async.map([1, 2, 3], (_, __, signal) => signal, { concurrency: 3 });
  const weight = () => new Promise((resolve) => setImmediate(resolve, 1));
  const batches = async.batched(signals, 5, { weight, maxWeight: 2, ...more });
  const aborted = batches.map((batch) => batch.map((signal) => signal.aborted));
  expect(await aborted.toArray()).toEqual([[false, false], [false]]);
});

test('the sync twin refuses an async weight', () => {
  expect(() => sync.batched([], 2, { weight: later(itself), maxWeight: 1 })).toThrow(
    'batched() weight must not be async',
  );
});
