import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import * as async from 'reiterate/async';
import { readCsv } from 'reiterate/node';
import { describe, expect, test, vi } from 'vitest';
import { drain, entries, errorOf } from '../support/entries.js';
import { boom, check } from '../support/property.js';
import { expectReleased, generator, spy } from '../support/spy.js';
import pandas from '../vectors/as-of.json';

const KEY_OF = { integer: Number, float: Number, bigint: BigInt, date: (text) => new Date(text) };

const table = fc
  .array(fc.record({ at: fc.nat(9), group: fc.nat(2) }), { maxLength: 10 })
  .map((rows) => rows.sort((a, b) => a.at - b.at).map((row, index) => ({ ...row, index })));

describe.each(entries)('$name', (entry) => {
  const { lib, answer } = entry;

  test('it equals merge_asof of pandas', async () => {
    expect.assertions(63);
    for (const { kind, hasBy, tolerance, left, right, matches } of pandas.vectors) {
      const pairs = lib.zipAsOf(generator(entry, left), lib.enumerate(right), {
        key: [answer(([key]) => KEY_OF[kind](key)), ([, [key]]) => KEY_OF[kind](key)],
        by: hasBy ? [([, by]) => by, answer(([, [, by]]) => by)] : undefined,
        tolerance: tolerance ?? undefined,
      });
      const found = await pairs.map(([item, latest]) => [item, latest?.[0] ?? null]).toArray();
      expect(found).toEqual(left.map((item, index) => [item, matches[index]]));
    }
  });

  test('each item that is pulled is given, replaced or dropped, wherever the reader leaves', () =>
    check(table, table, fc.nat(12), fc.nat(9), async (left, right, count, tolerance) => {
      const pulled = [[], []];
      const dropped = [[], []];
      const sources = [left, right].map((rows, i) => lib.tap(rows, (row) => pulled[i].push(row)));
      const [key, by] = [vi.fn(({ at }) => at), vi.fn(({ group }) => group)];
      const onDrop = (row, source) => dropped[source].push(row);
      const pairs = await lib
        .zipAsOf(...sources, { key, by, tolerance, onDrop })
        .take(count)
        .toArray();

      const latestOf = ({ at, group }) =>
        right.findLast((row) => row.group === group && row.at <= at);
      const matchOf = (item) =>
        item.at - latestOf(item)?.at <= tolerance ? latestOf(item) : undefined;
      expect(pairs).toEqual(left.slice(0, count).map((item) => [item, matchOf(item)]));

      const reached = count > left.length ? Infinity : pairs.at(-1)?.[0].at;
      const isReplaced = ({ group, index }) =>
        right.some((row) => row.group === group && row.index > index && row.at <= reached);
      const isGiven = (row) => pairs.some(([, latest]) => latest === row);
      expect(dropped).toEqual([[], pulled[1].filter((row) => !isGiven(row) && !isReplaced(row))]);
      for (const fn of [key, by]) expect(fn).toHaveBeenCalledTimes(pulled.flat().length);
    }));

  test.for([
    [
      0,
      [1, 4, 3],
      [2],
      [
        [1, undefined],
        [4, 2],
      ],
    ],
    // The late item would have been the match of 3, and the left source has ended by then.
    [1, [3], [1, 4, 3], [[3, 1]]],
  ])('it checks the order of source %i to the last item', async ([source, left, right, given]) => {
    const sources = [spy(entry, left), spy(entry, right)];
    const onDrop = vi.fn();
    const { items, error } = await drain(lib.iter(lib.zipAsOf(...sources, { onDrop })));
    expect(items).toEqual(given);
    expect(error).toBeInstanceOf(lib.OrderError);
    expect(error).toMatchObject({ source, row: 2, previous: 4, item: 3 });
    expect(onDrop).toHaveBeenLastCalledWith(3, source);
    expectReleased(sources);
  });

  test('an endless right source ends with a take, and a long one needs no stack', async () => {
    const pairs = lib.zipAsOf([0.5, 50_000.5], lib.count()).take(2);
    expect(await pairs.toArray()).toEqual([
      [0.5, 0],
      [50_000.5, 50_000],
    ]);
  });

  test.for([
    [2n ** 60n + 1n, 2 ** 60, 0, false],
    [2n ** 60n + 1n, 2 ** 60, 1n, true],
    [2n, 0.5, 1, false],
    [2n, 0.5, 1.5, true],
    [Infinity, Infinity, 0, true],
    [1n, -Infinity, Infinity, true],
  ])('%o is after %o by at most %o: %o', async ([left, right, tolerance, isNear]) => {
    const pairs = await lib.zipAsOf([left], [right], { tolerance }).toArray();
    expect(pairs).toEqual([[left, isNear ? right : undefined]]);
  });

  test('without a tolerance, strings and arrays are keys too', async () => {
    expect(await lib.zipAsOf(['09:05'], ['09:00', '09:10']).toArray()).toEqual([
      ['09:05', '09:00'],
    ]);
    expect(await lib.zipAsOf([[1, 5]], [[1], [2]]).toArray()).toEqual([[[1, 5], [1]]]);
  });

  test('values of by are equal as keys are', async () => {
    const by = [() => [7, new Date(0)], () => [7n, new Date(0)]];
    expect(await lib.zipAsOf([2], [1], { by }).toArray()).toEqual([[2, 1]]);
  });

  // prettier-ignore
  test.for([
    [['a'], [], { tolerance: 1 }, 'key at index 0 of argument 1 must be a number, bigint or date to have a tolerance, got "a"'],
    [[], [[1]], { tolerance: 1 }, 'key at index 0 of argument 2 must be a number, bigint or date to have a tolerance, got [1]'],
    [[1], [new Date(0)], {}, 'keys must be of one kind, got 1 and 1970-01-01T00:00:00.000Z'],
    [[1, NaN], [], {}, 'key at index 1 of argument 1 must be a number, bigint, string, date or array of these, got NaN'],
    [[], [1], { by: (n) => n.symbol }, 'by at index 0 of argument 2 must be a number, bigint, string, date or array of these, got undefined'],
    [[7], [7], { by: [Number, String] }, 'by must give keys of one kind, got 7 and "7"'],
  ])('it refuses %o beside %o with %o, and loses neither', async ([left, right, options, message]) => {
    const onDrop = vi.fn();
    const error = await errorOf(() => lib.zipAsOf(left, right, { ...options, onDrop }).toArray());
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(`zipAsOf() ${message}`);
    expect(onDrop).toHaveBeenCalledWith([...left, ...right].at(-1), right.length);
  });
});

describe('async', () => {
  test.for([
    [5, 0],
    [0, 5],
  ])('the first keys may come after %i and %i ms', async (delays) => {
    const key = delays.map((ms) => (n) => sleep(ms, n));
    expect(await async.zipAsOf([2], [1, 3], { key }).toArray()).toEqual([[2, 1]]);
  });

  test('a by that throws leaves no rejection of the key unhandled', async () => {
    const key = () => Promise.reject(new Error('unheard'));
    const by = () => {
      throw boom;
    };
    expect(await errorOf(() => async.zipAsOf([1], [], { key, by }).toArray())).toBe(boom);
    await sleep(1);
  });

  test('the signal of a right item lasts while the item can be given again', async () => {
    const right = async.map([0], (at, _, signal) => ({ at, signal }), {});
    const left = async.map([1, 2, 3], (at) => sleep(2, { at }));
    const seen = [];
    for await (const [, { signal }] of async.zipAsOf(left, right, { key: ({ at }) => at })) {
      seen.push({ signal, wasAborted: signal.aborted });
    }
    expect(seen.map(({ wasAborted }) => wasAborted)).toEqual([false, false, false]);
    expect(seen[0].signal.aborted).toBe(true);
  });

  test('two CSV streams line up by time and symbol', async () => {
    const csv = (text) => readCsv(new Response(text));
    const trades = csv('at,symbol\n2024-05-01T09:00:01Z,A\n2024-05-01T09:00:09Z,B\n');
    const quotes = csv('at,symbol,bid\n2024-05-01T09:00:00Z,A,10\n2024-05-01T09:00:01Z,B,20\n');
    const options = { key: ({ at }) => new Date(at), by: ({ symbol }) => symbol, tolerance: 5000 };
    const bids = async.zipAsOf(trades, quotes, options).map(([, quote]) => quote?.bid);
    expect(await bids.toArray()).toEqual(['10', undefined]);
  });
});
