import * as sync from 'reiterate';
import { describe, expect, test } from 'vitest';
import { entries, errorOf } from '../support/entries.js';
import { generator } from '../support/spy.js';
import { eager, holding, lazy, rowsOf } from '../contract/table.js';

const same = (x) => x;
const thrownBy = (action) => {
  try {
    action();
  } catch (error) {
    return error;
  }
};

/** Each function that takes a source directly, as `(lib, source) => call`. */
const takers = [
  ...Object.entries(lazy)
    .filter(([name, row]) => /^\w+$/.test(name) && row.pulls.length > 0 && !row.hidesSources)
    .map(([name, row]) => [name, (lib, source) => row.make(lib, [source, [], []], same)]),
  ...Object.entries(holding),
];

// prettier-ignore
const calls = [
  [(r) => r.zip([], undefined), TypeError, /^zip\(\) argument 2 must be an iterable.*, got undefined$/],
  [(r) => r.zip([], Promise.resolve([])), TypeError, /argument 2 .* got an instance of Promise$/],
  [(r) => r.zip({ a: 1 }, []), TypeError, /argument 1 .* got an object with keys a$/],
  [(r) => r.zip([], { strcit: true }), TypeError, 'zip() option must be strict or onDrop, got "strcit"'],
  [(r) => r.zip([], { strict: 1 }), TypeError, 'zip() strict must be true or false, got 1'],
  [(r) => r.zipLongest([], { strict: true }), TypeError, 'zipLongest() option must be fill or padding or onDrop, got "strict"'],
  [(r) => r.zipLongest([], { fill: 0, padding: [0] }), TypeError, /fill or padding but not both/],
  [(r) => r.zipLongest([], [], { padding: [0] }), RangeError, /array of 2 items, one for each source, got an array of 1 item$/],
  [(r) => r.zipLongest([], { padding: 'x' }), TypeError, /padding must be an array/],
  [(r) => r.zipKeyed({ a: [], b: undefined }), TypeError, /^zipKeyed\(\) key "b" must be .* got undefined$/],
  [(r) => r.zipKeyed(new Map([['a', []]])), TypeError, 'zipKeyed() sources must be an object with keys, got an instance of Map'],
  [(r) => r.zipKeyed({}, true), TypeError, 'zipKeyed() options must be a plain object, got true'],
  [(r) => r.zipLongestKeyed({ a: [] }, { padding: { b: 0 } }), TypeError, /padding key must be the key of a source, got "b"$/],
  [(r) => r.zipWith('ab', same), TypeError, 'zipWith() sources must be an array, got "ab"'],
  [(r) => r.zipAsOf([]), TypeError, /^zipAsOf\(\) argument 2 must be an iterable.*, got undefined$/],
  [(r) => r.zipAsOf([], [], []), TypeError, /^zipAsOf\(\) options must be a plain object/],
  [(r) => r.zipAsOf([], [], { direction: 'forward' }), TypeError, 'zipAsOf() option must be key or by or tolerance or onDrop, got "direction"'],
  [(r) => r.zipAsOf([], [], { by: 'symbol' }), TypeError, 'zipAsOf() by must be a function, got "symbol"'],
  [(r) => r.zipAsOf([], [], { by: [same] }), RangeError, /^zipAsOf\(\) by must have 2 functions/],
  [(r) => r.zipAsOf([], [], { by: [same, 'id'] }), TypeError, 'zipAsOf() by[1] must be a function, got "id"'],
  [(r) => r.zipAsOf([], [], { tolerance: '2ms' }), TypeError, 'zipAsOf() tolerance must be a non-negative number or bigint, got "2ms"'],
  [(r) => r.zipAsOf([], [], { tolerance: -1n }), RangeError, /tolerance must be .* got -1n$/],
  [(r) => r.zipAsOf([], [], { tolerance: NaN }), RangeError, /tolerance must be .* got NaN$/],
  [(r) => r.unzip([], -1), RangeError, 'unzip() width must be a non-negative integer, got -1'],
  [(r) => r.enumerate([], 0.5), RangeError, 'enumerate() start must be a safe integer, got 0.5'],
  [(r) => r.records([], { header: ['k', 'k'] }), TypeError, 'records() keys must differ, got "k" twice'],
  [(r) => r.records([], { header: [1, '1'] }), TypeError, 'records() keys must differ, got "1" twice'],
  [(r) => r.records([], { header: [null] }), TypeError, 'records() key must be a string, number or symbol, got null'],
  [(r) => r.records([], { header: true }), TypeError, 'records() header must be an array, got true'],
  [(r) => r.defer([]), TypeError, 'defer() factory must be a function, got an array of 0 items'],
  [(r) => r.restartable(1n), TypeError, 'restartable() factory must be a function, got 1n'],
  [(r) => r.from(function* rows() {}), TypeError, /got function rows$/],
  [(r) => r.cache([], { limit: NaN }), RangeError, 'cache() limit must be a non-negative integer, got NaN'],
  [(r) => r.cache([], { max: 1 }), TypeError, 'cache() option must be limit, got "max"'],
  [(r) => r.tee([], -1), RangeError, 'tee() n must be a non-negative integer, got -1'],
  [(r) => r.tee([], { limit: 1 }), TypeError, /options come after it/],
  [(r) => r.tee([], 2, { limit: '1' }), TypeError, 'tee() limit must be a non-negative integer, got "1"'],
  [(r) => r.tee([], 2, { overflow: 'drop' }), TypeError, /^tee\(\) .*overflow/],
  [(r) => r.multicast([], { restart: 'yes' }), TypeError, 'multicast() restart must be true or false, got "yes"'],
  [(r) => r.seekable([], { history: -1 }), RangeError, 'seekable() history must be a non-negative integer, got -1'],
  [(r) => r.borrow([1]), TypeError, 'borrow() source must be an iterator, got an array of 1 item; make one with iter()'],
  [(r) => r.range(), TypeError, 'range() stop must be a safe integer, got undefined'],
  [(r) => r.range(5, undefined), TypeError, 'range() stop must be a safe integer, got undefined'],
  [(r) => r.range(0.5, 2), RangeError, 'range() start must be a safe integer, got 0.5'],
  [(r) => r.range(0, 2, 0), RangeError, 'range() step must be a non-zero integer, got 0'],
  [(r) => r.range(-(2 ** 52), 2 ** 52), RangeError, /stop - start must be a safe integer/],
  [(r) => r.count(NaN), RangeError, 'count() start must be a finite number, got NaN'],
  [(r) => r.repeat(0, -1), RangeError, 'repeat() times must be a non-negative integer, got -1'],
  [(r) => r.accumulate([], same, { init: 0 }), TypeError, 'accumulate() option must be initial, got "init"'],
  [(r) => r.recover([], []), TypeError, /^recover\(\) fallback must be a function/],
  [(r) => r.take([], NaN), RangeError, 'take() count must be a non-negative integer, got NaN'],
  [(r) => r.drop([], -1), RangeError, 'drop() count must be a non-negative integer, got -1'],
  [(r) => r.slice([], -1), RangeError, 'slice() start must be a non-negative integer, got -1'],
  [(r) => r.slice([], 0, -1), RangeError, 'slice() stop must be a non-negative integer, got -1'],
  [(r) => r.slice([], 0, 1, 0), RangeError, 'slice() step must be a positive integer, got 0'],
  [(r) => r.windows([], 0), RangeError, 'windows() size must be a positive integer, got 0'],
  [(r) => r.batched([], 0), RangeError, 'batched() size must be a positive integer, got 0'],
  [(r) => r.product([], { repeat: -1 }), RangeError, 'product() repeat must be a non-negative integer, got -1'],
  [(r) => r.permutations([], -1), RangeError, 'permutations() r must be a non-negative integer, got -1'],
  [(r) => r.combinations([]), TypeError, 'combinations() r must be a non-negative integer, got undefined'],
  [(r) => r.combinationsWithReplacement([], 1.5), RangeError, /r must be a non-negative integer, got 1.5$/],
];

describe.each(entries)('$name', (entry) => {
  const { lib, key } = entry;

  test.for(takers.filter(([name]) => name in lib))(
    '%s refuses what is no source',
    ([name, call]) => {
      const error = thrownBy(() => call(lib, 42));
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(new RegExp(`^${name}\\(\\) .*, got 42$`));
    },
  );

  const withCallback = rowsOf(lazy, entry).filter(([, row]) => row.make.length === 3);
  test.for(withCallback)('%s refuses what is no callback', ([name, row]) => {
    const error = thrownBy(() => row.make(lib, [[], []], () => 42));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(`${name.replace(/^Seq\.|,.*/g, '')}() `);
    expect(error.message).toMatch(/must be a function, got 42$/);
  });

  const eagerWithCallback = rowsOf(eager, entry).filter(([, row]) => row.run.length === 3);
  test.for(eagerWithCallback)(
    '%s checks its callback before it claims',
    async ([name, { run }]) => {
      const source = [1].values();
      const error = await errorOf(() => run(lib, source, () => 42));
      expect(error.message).toBe(
        `${name.replace(/^Seq\.|,.*/g, '')}() callback must be a function, got 42`,
      );
      expect(await lib.from(source).toArray()).toEqual([1]);
    },
  );

  test.for(calls)('%s', ([call, kind, message]) => {
    const error = thrownBy(() => call(lib));
    expect(error?.constructor).toBe(kind);
    expect(error.message).toMatch(message);
  });

  // prettier-ignore
  test.for([
    [(r) => r.from({ next: () => 1 }), 'from() next() must return { done, value }, got 1'],
    [(r) => r.from({ [key]: () => ({}) }), 'from() source must hand out an iterator, got an empty object'],
    [(r) => r.defer(() => undefined), /^defer\(\) factory result must be .* got undefined$/],
    [(r) => r.flatMap([1], same), /^flatMap\(\) callback result must be .* got 1$/],
    [(r) => r.from(['ab']).flatMap(same), 'flatMap() callback result must not be a string, got "ab"'],
    [(r) => r.starMap([1], same), 'starMap() row at index 0 must be an array, got 1'],
    [(r) => r.recover(r.starMap([1], same), () => null), /^recover\(\) fallback result must be .* got null$/],
  ])('%s fails when it is read', async ([make, message]) => {
    const error = await errorOf(() => make(lib).toArray());
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(message);
  });
});

test.for(takers.filter(([name]) => name in sync))(
  'sync %s points async sources on',
  ([name, call]) => {
    for (const source of [
      generator(entries[1], []),
      entries[1].lib.range(1),
      new ReadableStream(),
    ]) {
      const error = thrownBy(() => call(sync, source));
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(new RegExp(`^${name}\\(\\) .*reiterate/async$`));
    }
  },
);

test('a bare async iterator is found out at the first sync pull', () => {
  const source = { next: async () => ({ done: true }) };
  expect(() => sync.from(source).toArray()).toThrow(/^from\(\).*reiterate\/async$/);
});
