import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { dropping, eager, holding, lazy, rowsOf } from '../contract/table.js';
import { entries, errorOf } from '../support/entries.js';
import { asInstance } from '../support/options.js';

const isLiteral = (value) => value?.constructor === Object && !value.next;

/** `lib`, with `change` applied to the options of each call of a function. */
const changing = (lib, change) =>
  new Proxy(lib, {
    get:
      (_, name) =>
      (...args) =>
        lib[name](...args.map((it, i) => (i > 0 && isLiteral(it) ? change(it) : it))),
  });

describe.each(entries)('$name', (entry) => {
  const { lib } = entry;

  test.for(rowsOf(dropping, entry))('%s reads onDrop from an instance', async ([, row]) => {
    const sources = Array.from({ length: row.sources }, () => []);
    const tools = { wrap: (fn) => fn, size: 1, signal: new AbortController().signal };
    const error = await errorOf(() => row.make(changing(lib, asInstance), sources, 42, tools));
    expect(error.message).toMatch(/onDrop must be a function, got 42$/);
  });

  // The complaint about an unknown option lists the known ones, so none has to be listed here.
  const exports = Object.entries({ ...lazy, ...eager, ...holding }).filter(([name]) => name in lib);
  test.for(exports)('%s judges an instance as it does a literal', async ([name, row]) => {
    const outcome = async (extra, form) => {
      const withOptions = (...args) => {
        const own = args.length > 1 && isLiteral(args.at(-1)) && args.pop();
        return lib[name](...args, form({ ...own, ...extra }));
      };
      const r = { ...lib, [name]: withOptions };
      try {
        await (row.make ? row.make(r, [[], [], []], Object) : (row.run ?? row)(r, [], Object));
        return 'accepted';
      } catch (error) {
        return error.message;
      }
    };
    const complaint = await outcome({ unheardOf: 1 }, Object);
    expect(complaint).toMatch(`${name}()`);
    for (const option of /option must be (.*), got/.exec(complaint)?.[1].split(' or ') ?? []) {
      // An instance may have these for itself, as test/journal and test/services/timeout show.
      if (['id', 'journal', 'timeout'].includes(option)) continue;
      const extra = { [option]: Symbol('wrong') };
      expect(await outcome(extra, asInstance)).toBe(await outcome(extra, Object));
    }
  });

  test('a field makes toMap strict', async () => {
    class Settings {
      strict = true;
    }
    const error = await errorOf(() => lib.toMap(lib.zip('aa', 'xy'), new Settings()));
    expect(error.message).toMatch('keys must differ');
  });

  test('a method keeps its this, and a function in a field its identity', async () => {
    class Collector {
      #rest = [];
      fill = String;
      onDrop(item) {
        this.#rest.push(item);
      }
      get rest() {
        return this.#rest;
      }
    }
    const collector = new Collector();
    await lib.zip('ab', 'x', collector).toArray();
    expect(collector.rest).toEqual(['b']);
    expect(await lib.zipLongest('a', '', collector).toArray()).toEqual([['a', String]]);
  });

  test('options may inherit their defaults', async () => {
    const error = await errorOf(() => lib.zip('a', '', Object.create({ strict: true })).toArray());
    expect(error).toBeInstanceOf(lib.LengthMismatchError);
  });

  test('a source, a thenable or a signal is not options, whatever members it has', async () => {
    const close = expect.unreachable;
    const others = [Readable.from([]), new Set(), Promise.resolve(), new AbortController().signal];
    for (const other of others) {
      expect(await lib.from('a', Object.assign(other, { close })).toArray()).toEqual(['a']);
    }
    expect(await lib.zipLongest('a', Uint8Array.of(1)).toArray()).toEqual([['a', 1]]);
  });

  test('what a caller adds unasked is passed over', async () => {
    for (const extra of [0, 'key', null, new Date()]) {
      expect(await lib.from('a', extra).map(String, extra).toArray()).toEqual(['a']);
      expect(await lib.toMap([[1, 2]], extra)).toEqual(new Map([[1, 2]]));
    }
  });

  test('what can only be a slip is refused', () => {
    expect(() => lib.from('a', String)).toThrow('options must be a plain object, got function');
    expect(() => lib.cache('a', 100)).toThrow('options must be a plain object, got 100');
    expect(() => lib.cache('a', asInstance({ max: 1 }))).toThrow(
      'cache() options must be a plain object or an instance with limit, got an instance of Settings',
    );
  });
});

test('the index and the signal that a concurrent map passes are not options', async () => {
  const { map, min, sum, toObject } = entries[1].lib;
  const each = (fn, group) => map([group], fn, { concurrency: 2 }).toArray();
  expect(await each(sum, [1, 2])).toEqual([3]);
  expect(await each(min, [1, 2])).toEqual([1]);
  expect(await each(toObject, [['a', 1]])).toEqual([{ a: 1 }]);
});
