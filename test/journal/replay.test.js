import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { chain, ConsumedError, from, iter, map, rateLimit, zip } from 'reiterate/async';
import { openJournal } from 'reiterate/node';
import { describe, expect, test } from 'vitest';
import { asInstance } from '../support/options.js';
import { boom, search, upTo } from '../support/property.js';
import {
  aborted,
  failureOf,
  newPath,
  opened,
  recordsIn,
  resultsIn,
  runMap,
  withStep,
} from './support.js';

const upper = (text) => text.toUpperCase();
const fail = (error = boom) => Promise.reject(error);

describe('a later run', () => {
  test('calls only for what is new, wherever the rows now stand', async () => {
    const path = newPath();
    await runMap(path, 'abc', upper);
    expect(await runMap(path, 'cxa', upper, { concurrency: 2 })).toEqual({
      results: ['C', 'X', 'A'],
      called: ['x'],
    });
  });

  test('gives the nth equal item the nth result', async () => {
    const path = newPath();
    const slowFirst = (item, index) => sleep(10 - 3 * index, `${item}${index}`);
    await runMap(path, 'aba', slowFirst, { concurrency: 3 });
    expect((await runMap(path, 'aaab', () => 'new')).results).toEqual(['a0', 'a2', 'new', 'b1']);
  });

  test('knows an item as it was pulled, though the call changes it', async () => {
    const path = newPath();
    const stamp = (row) => Object.assign(row, { seen: true });
    await runMap(path, [{ n: 1 }], stamp);
    const row = { n: 1 };
    expect(await runMap(path, [row], stamp)).toEqual({
      results: [{ n: 1, seen: true }],
      called: [],
    });
    expect(row).toEqual({ n: 1 });
  });

  test('knows an item by id, which is asked once', async () => {
    const [path, asked] = [newPath(), []];
    const id = ({ sku }) => (asked.push(sku), sku);
    await runMap(path, [{ sku: 'a', line: 1 }], ({ line }) => line, { id });
    expect((await runMap(path, [{ sku: 'a', line: 2 }], fail, { id })).results).toEqual([1]);
    expect(asked).toEqual(['a', 'a']);
  });

  test('takes no turn of the rate for a replay', async () => {
    const path = newPath();
    await runMap(path, 'abc', upper);
    const { results } = await runMap(path, 'abcd', upper, { rate: rateLimit(1, 3_600_000) });
    expect(results).toEqual(['A', 'B', 'C', 'D']);
  });

  test('keeps the order of a key among replays and calls, also unordered', async () => {
    const path = newPath();
    await runMap(path, ['a2', 'b1'], upper);
    const options = { concurrency: 3, ordered: false, key: (item) => item[0] };
    const { results } = await runMap(path, ['a1', 'a2', 'b1'], (item) => sleep(5, item), options);
    expect(results).toEqual(['B1', 'a1', 'A2']);
  });

  test('skips what forEach has done, whatever that returned', async () => {
    const [path, sent] = [newPath(), []];
    const send = async (name) => (sent.push(name), new Response());
    await withStep(path, (journal) => from('ab').forEach(send, { journal }));
    await withStep(path, (journal) => from('abc').forEach(send, { journal }));
    expect(sent).toEqual(['a', 'b', 'c']);
    expect(resultsIn(path)).toEqual([undefined, undefined, undefined]);
  });

  test('replays 30,000 records with a flat stack', async () => {
    const [path, items] = [newPath(), upTo(30_000).map((n) => n % 20_000)];
    await runMap(path, items, (_, index) => index);
    expect(await runMap(path, items, fail)).toEqual({ results: upTo(30_000), called: [] });
  });

  test('finds results of any size, in any order', async () => {
    const [path, sizes] = [newPath(), upTo(400).map((n) => (n % 40 ? n : 400 * n))];
    const text = (size) => `${size}`.padEnd(size, 'x');
    await runMap(path, sizes, text);
    const shuffles = fc.sample(fc.shuffledSubarray(sizes), { numRuns: 3, seed: 1 });
    for (const order of [sizes, sizes.toReversed(), ...shuffles]) {
      expect(await runMap(path, order, fail)).toEqual({ results: order.map(text), called: [] });
    }
  });

  test('equals a model, over runs that change their input, fail and leave early', () => {
    const run = fc.record({
      items: fc.array(fc.nat(5), { maxLength: 12 }),
      bad: fc.nat(8),
      concurrency: fc.integer({ min: 1, max: 4 }),
      ordered: fc.boolean(),
      keyed: fc.boolean(),
      takesErrors: fc.boolean(),
      leavesAt: fc.nat(20),
    });
    return search(100, fc.scheduler(), fc.array(run, { maxLength: 5 }), async (clock, runs) => {
      const path = newPath();
      /** What each call has come to, by "item/nth". */
      const model = new Map();
      let serial = 0;
      for (const { items, bad, concurrency, ordered, keyed, takesErrors, leavesAt } of runs) {
        const names = items.map(
          (n, i) => `${n}/${items.slice(0, i + 1).filter((m) => m === n).length}`,
        );
        const rows = items.map((n, index) => ({ n, name: names[index] }));
        const [given, taken, repeated] = [[], [], []];
        async function call({ n, name }) {
          if (model.has(name)) repeated.push(name);
          await clock.schedule(Promise.resolve());
          if (n === bad) throw new Error(name);
          model.set(name, `${name} ${serial++}`);
          return model.get(name);
        }
        function onError({ message }, { name }) {
          taken.push([name, message]);
          if (keyed) model.set(name, 'failed');
        }
        const options = {
          concurrency,
          ordered,
          id: ({ n }) => n,
          key: keyed ? ({ n }) => n % 2 : undefined,
          onError: takesErrors ? onError : undefined,
        };
        const job = await opened(path);
        async function loop() {
          for await (const result of map(rows, call, { ...options, journal: job.step('work') })) {
            if (given.push(result) === leavesAt) return 'left';
          }
          return 'ended';
        }
        const ending = await clock.waitFor(loop().catch(({ message }) => message));
        await job.close();

        expect(repeated).toEqual([]);
        expect(['left', 'ended', ...names]).toContain(ending);
        expect(taken.filter(([name, message]) => name !== message)).toEqual([]);
        expect(given).toEqual(given.map((result) => model.get(result.split(' ')[0])));
        if (ending === 'ended') expect(given.length + taken.length).toBe(items.length);
        const inOrder = names.map((name) => model.get(name)).filter((r) => given.includes(r));
        if (ordered) expect(given).toEqual(inOrder);
        expect(recordsIn(path).length).toBe(model.size);
      }
    });
  });
});

describe('a success', () => {
  test('is written before it is given, and before its place or its key goes on', async () => {
    const path = newPath();
    const options = { concurrency: 2, key: () => 0 };
    await withStep(path, async (journal) => {
      const sizes = map('abc', async () => recordsIn(path).length, { ...options, journal });
      for await (const size of sizes) expect(resultsIn(path)).toContain(size);
    });
    expect(resultsIn(path)).toEqual([0, 1, 2]);
  });

  test('is written while an earlier call holds up the order', async () => {
    const path = newPath();
    const call = (n) => (n === 0 ? sleep(20).then(() => resultsIn(path)) : n);
    const { results } = await runMap(path, [0, 1, 2], call, { concurrency: 3 });
    expect(results).toEqual([[1, 2], 1, 2]);
  });

  test('is written once, after its retries', async () => {
    const path = newPath();
    let calls = 0;
    await runMap(path, 'a', () => (++calls < 3 ? fail() : calls), { retry: {} });
    expect(resultsIn(path)).toEqual([3]);
  });

  test('is replayed by a second loop in the same process', async () => {
    let calls = 0;
    const numbers = map('aab', () => calls++, { journal: (await opened()).step('work') });
    expect(await numbers.take(1).toArray()).toEqual([0]);
    expect(await chain(numbers, numbers).toArray()).toEqual([0, 1, 2, 0, 1, 2]);
  });

  test('belongs to its own step', async () => {
    const journal = await opened();
    const twice = map([1, 2], (n) => n + 1, { journal: journal.step('add') }).map((n) => n * 10, {
      journal: journal.step('multiply'),
    });
    expect(await chain(twice, twice).toArray()).toEqual([20, 30, 20, 30]);
  });
});

describe('a result that comes after the pass has ended', () => {
  const ends = {
    'a failure': () => fail(),
    'the signal': (stop) => stop.abort(),
  };

  async function recorded(end, late) {
    const [path, stop, dropped] = [newPath(), new AbortController(), []];
    const ending = () => sleep(1).then(() => ends[end](stop));
    const fn = late(ending);
    const onDrop = (item, { value }) => item === 'late' && dropped.push(value);
    const options = { concurrency: 2, ordered: false, signal: stop.signal, onDrop };
    await failureOf(
      withStep(path, (journal) => map(['late', 'end'], fn, { ...options, journal }).toArray()),
    );
    expect(dropped).toEqual(['reply']);
    return resultsIn(path);
  }

  const listening = (ending) => (item, _, signal) =>
    item === 'end' ? ending() : aborted(signal).then(() => 'reply');
  const wrapped =
    (ending) =>
    (...args) =>
      listening(ending)(...args);
  const deaf = (ending) => (item) => (item === 'end' ? ending() : sleep(30, 'reply'));

  test.for(Object.keys(ends))(
    'is not written if the call heard its signal, after %s',
    async (end) => {
      expect([await recorded(end, listening), await recorded(end, wrapped)]).toEqual([[], []]);
    },
  );

  test('is written if the callback declares no signal', async () => {
    expect(await recorded('a failure', deaf)).toEqual(['reply']);
  });

  test("is not written once the stage's own signal has aborted", async () => {
    expect(await recorded('the signal', deaf)).toEqual([]);
  });

  test("is not written if its item hung on an earlier stage's signal, unless that is data", async () => {
    const path = newPath();
    const open = (name, _, signal) =>
      name === 'stream' ? { name, end: aborted(signal) } : { name };
    async function read({ name, end }) {
      await (end ?? sleep(name === 'bad' ? 1 : 20));
      return name === 'bad' ? fail() : name;
    }
    const options = { concurrency: 3, ordered: false, id: ({ name }) => name };
    const replies = map(['stream', 'data', 'bad'], open, { concurrency: 3 });
    await failureOf(
      withStep(path, (journal) => replies.map(read, { ...options, journal }).toArray()),
    );
    expect(resultsIn(path)).toEqual(['data']);
  });

  test('is written for an item that is not data, if no earlier stage has signals', async () => {
    const path = newPath();
    const call = (ms) => sleep(Number(ms), Number(ms));
    await withStep(path, (journal) =>
      map([1n, 20n], call, { concurrency: 2, journal, id: String }).take(1).toArray(),
    );
    expect(resultsIn(path)).toEqual([1, 20]);
  });

  test('is written before a loop that was left goes on', async () => {
    const path = newPath();
    await withStep(path, (journal) =>
      map([1, 20, 20], (ms) => sleep(ms, ms), { concurrency: 3, journal })
        .take(1)
        .toArray(),
    );
    expect(resultsIn(path)).toEqual([1, 20, 20]);
  });

  test('fails a loop that was left, if it cannot be written', async () => {
    const journal = (await opened()).step('work');
    const call = (ms) => sleep(ms, ms > 1 ? new Date() : ms);
    const first = map([1, 20], call, { concurrency: 2, journal }).take(1);
    await expect(first.toArray()).rejects.toThrow(/result at index 1 .+ Date/);
  });
});

describe('a failure', () => {
  const refuse = (item) => (item === 'a1' ? fail(new RangeError('no such account')) : item);
  const items = ['a1', 'a2', 'b1'];
  const key = (item) => item[0];

  test('is tried again by the next run, also if onError took it', async () => {
    const path = newPath();
    await runMap(path, items, refuse, { onError() {} });
    expect(await runMap(path, items, upper)).toEqual({
      results: ['A1', 'a2', 'b1'],
      called: ['a1'],
    });
  });

  test('under key goes to onError again, with no call and no retry', async () => {
    const [path, taken] = [newPath(), []];
    const onError = (error, item) => taken.push([error instanceof Error, String(error), item]);
    await runMap(path, items, refuse, { key, onError });
    const retry = { when: () => expect.unreachable() };
    expect(await runMap(path, items, upper, { key, onError, retry })).toEqual({
      results: ['a2', 'b1'],
      called: [],
    });
    expect(taken).toEqual(Array(2).fill([true, 'RangeError: no such account', 'a1']));
    expect(recordsIn(path).length).toBe(3);
  });

  test('under key is written after onError, and before the next item of the key', async () => {
    const [path, seen] = [newPath(), []];
    const look = () => seen.push(recordsIn(path).length);
    const call = (item) => (item === 'a1' ? fail() : look());
    await runMap(path, ['a1', 'a2'], call, {
      concurrency: 2,
      key,
      onError: () => sleep(5).then(look),
    });
    expect(seen).toEqual([0, 1]);
  });

  test('under key is not written if onError throws, or if there is none', async () => {
    const path = newPath();
    await failureOf(runMap(path, items, refuse, { key, onError: fail }));
    await failureOf(runMap(path, items, refuse, { key }));
    expect(recordsIn(path)).toEqual([]);
  });

  test('that was written is thrown by a run with no onError', async () => {
    const path = newPath();
    await runMap(path, items, refuse, { key, onError() {} });
    await expect(runMap(path, items, upper, { key })).rejects.toThrow('no such account');
  });

  test.for([
    ['busy', 'Error: busy'],
    [404, 'Error: 404'],
    [null, 'Error: null'],
    [{ status: 429 }, 'Error: an object with keys status'],
    [new DOMException('late', 'TimeoutError'), 'TimeoutError: late'],
  ])('may be any value: %$', async ([thrown, text]) => {
    const [path, taken] = [newPath(), []];
    const options = { key, onError: (error) => taken.push(error) };
    for (let run = 0; run < 2; run++) await runMap(path, 'a', () => fail(thrown), options);
    expect([taken[0], String(taken[1])]).toEqual([thrown, text]);
  });
});

describe("the journal's own failure", () => {
  test.for([
    ['an item', [1, 2n, 3], {}, [1], /item at index 1/],
    ['an id', [1, 2, 3], { id: (n) => (n === 2 ? undefined : n) }, [1], /id at index 1/],
    ['an id that throws', [1, 2, 3], { id: (n) => (n === 2 ? JSON.parse('{') : n) }, [1], /JSON/],
    ['a result', [1, 0, 3], {}, [1, 0], /result at index 1/],
  ])('for %s ends the pass, past retry and onError', async ([, items, options, calls, message]) => {
    for (const key of [undefined, () => 0]) {
      const [given, called, taken, dropped] = [[], [], [], []];
      const inverses = map(items, (n) => (called.push(n), 1 / n), {
        ...options,
        key,
        journal: (await opened()).step('work'),
        retry: {},
        onError: (error) => taken.push(error),
        onDrop: (item) => dropped.push(item),
      });
      await expect(inverses.forEach((n) => given.push(n))).rejects.toThrow(message);
      expect([given, called, taken, dropped]).toEqual([[1], calls, [], [items[1]]]);
    }
  });

  test('hands onDrop the result that was paid for, and is thrown only once', async () => {
    const [result, dropped] = [new Date(), []];
    const options = {
      journal: (await opened()).step('work'),
      onDrop: (...args) => dropped.push(args),
    };
    const error = await failureOf(map('a', () => result, options).toArray());
    expect([error.name, error.suppressed]).toEqual(['TypeError', undefined]);
    expect(dropped).toEqual([['a', { status: 'fulfilled', value: result }]]);
  });

  test('does not hand onDrop an item that onError has taken', async () => {
    const [journal, onDrop] = [await opened(), () => expect.unreachable()];
    const options = { journal: journal.step('work'), key: upper, onError: journal.close, onDrop };
    const error = await failureOf(map('a', () => fail(), options).toArray());
    expect([error.name, error.suppressed]).toEqual(['ConsumedError', undefined]);
  });

  test('once it is closed starts no further call', async () => {
    const [journal, called] = [await opened(), []];
    const letters = map('abc', (item) => called.push(item), { journal: journal.step('work') });
    await expect(letters.forEach(() => journal.close())).rejects.toThrow(ConsumedError);
    await expect(letters.toArray()).rejects.toThrow(/map\(\) cannot use the journal .+ closed/);
    expect(called).toEqual(['a']);
  });

  test('is heard if it is closed under a running call', async () => {
    const journal = await opened();
    const sending = from('a').forEach(() => journal.close(), { journal: journal.step('work') });
    await expect(sending).rejects.toThrow(ConsumedError);
  });

  test('loses no item if id stops the pass', async () => {
    const [stop, dropped] = [new AbortController(), []];
    const journal = (await opened()).step('work');
    const id = (item) => (stop.abort(), item);
    const options = { journal, id, signal: stop.signal, onDrop: (item) => dropped.push(item) };
    await failureOf(from('ab').forEach(() => expect.unreachable(), options));
    expect(dropped).toEqual(['a']);
  });
});

describe('a step', () => {
  test('belongs to one call, also when that has ended', async () => {
    const journal = await opened();
    const step = journal.step('work');
    await map('a', upper, { journal: step }).toArray();
    const taken = /cannot use the step "work": it belongs to another call/;
    expect(() => map('a', upper, { journal: step })).toThrow(taken);
    await expect(from('a').forEach(upper, { journal: journal.step('work') })).rejects.toThrow(
      taken,
    );
  });

  test('is not used up by a call that is refused', async () => {
    const journal = (await opened()).step('work');
    for (const bad of [{ concurrency: 0 }, { signal: 1 }, { id: 'sku' }]) {
      expect(() => map('a', upper, { journal, ...bad })).toThrow(/must be/);
    }
    expect(await map('a', upper, { journal }).toArray()).toEqual(['A']);
  });

  test('has one pass at a time, and a refused one leaves no source open', async () => {
    let open = 0;
    const source = {
      *[Symbol.iterator]() {
        try {
          open++;
          yield* 'ab';
        } finally {
          open--;
        }
      },
    };
    const letters = map(source, upper, { journal: (await opened()).step('work') });
    const busy = /map\(\) cannot use the step "work": an earlier loop is still open/;
    await expect(zip(letters, letters).toArray()).rejects.toThrow(busy);
    const first = iter(letters);
    await first.next();
    await expect(letters.toArray()).rejects.toThrow(busy);
    await expect(letters.toArray()).rejects.toThrow(busy);
    expect([await from(first).toArray(), await letters.toArray(), open]).toEqual([
      ['B'],
      ['A', 'B'],
      0,
    ]);
  });

  test('is free again after a source that could not be opened', async () => {
    const letters = map(['a'].values(), upper, { journal: (await opened()).step('work') });
    await letters.toArray();
    for (let i = 0; i < 2; i++) await expect(letters.toArray()).rejects.toThrow(ConsumedError);
  });

  test('that forEach wrote is refused by map, and not the other way round', async () => {
    const [path, called] = [newPath(), []];
    await runMap(path, 'a', () => undefined);
    expect(await runMap(path, 'a', fail)).toEqual({ results: [undefined], called: [] });
    await withStep(path, (journal) => from('ab').forEach((item) => called.push(item), { journal }));
    expect(called).toEqual(['b']);
    await expect(runMap(path, 'a', upper)).rejects.toThrow(/forEach\(\) wrote it/);
  });

  test('serves another copy of the package', async () => {
    const other = createRequire(import.meta.url)('reiterate/async');
    const path = newPath();
    await withStep(path, (journal) => other.map('a', upper, { journal }).toArray());
    expect(await runMap(path, 'a', fail)).toEqual({ results: ['A'], called: [] });
  });
});

describe('arguments', () => {
  test('a mistake is named', async () => {
    const journal = await opened();
    const mapWith = (options) => () => map('a', upper, options);
    expect(mapWith({ journal })).toThrow(/map\(\) journal must be a step.+journal\.step\(name\)/);
    expect(mapWith({ journal: 'job.journal' })).toThrow(/journal must be a step.+"job.journal"/);
    expect(mapWith({ id: upper })).toThrow(/map\(\) id needs the option journal/);
    expect(() => from('a').flatMap((s) => [s], { journal: journal.step('a') })).toThrow(TypeError);
    for (const name of ['', undefined, 1])
      expect(() => journal.step(name)).toThrow(/step\(\) name must/);
    await expect(openJournal()).rejects.toThrow(/openJournal\(\) path must be a path/);
    await expect(openJournal(newPath(), { flush: true })).rejects.toThrow(/takes no options/);
  });

  test('a journal that is switched off leaves id unused', async () => {
    expect(await map('a', upper, { journal: undefined, id: fail }).toArray()).toEqual(['A']);
  });

  test('an instance may hold the options', async () => {
    const path = newPath();
    await withStep(path, (journal) =>
      map('aA', upper, asInstance({ journal, id: upper })).toArray(),
    );
    expect(recordsIn(path).map(({ nth }) => nth)).toEqual([1, 2]);
  });

  test("an instance's own id and journal are no options", async () => {
    const own = { id: 7, journal: ['opened'] };
    const seen = [];
    await from('a').forEach((...args) => seen.push(args.length), asInstance(own));
    await from('a').forEach((...args) => seen.push(args.length), asInstance({ ...own, limit: 1 }));
    expect(seen).toEqual([2, 3]);
  });
});
