// A slip either does what was meant or says so. Every export is held to each clause.
import { Writable } from 'node:stream';
import * as sync from 'reiterate';
import { describe, expect, test } from 'vitest';
import { drain, entries, errorOf } from '../support/entries.js';
import { spy } from '../support/spy.js';
import { eager, holding, lazy, rowsOf } from './table.js';

describe.each(entries)('$name', (entry) => {
  const { lib, key, answer } = entry;

  test.for(rowsOf(lazy, entry))('JSON.stringify of %s names toArray()', ([, row]) => {
    const sources = row.pulls.map(() => spy(entry, [1]));
    const rows = row.make(lib, sources, answer);
    expect(JSON.stringify({ rows })).toMatch(/^\{"rows":"[^"]{0,40}toArray\(\)[^"]{0,20}"\}$/);
    expect(sources.filter((source) => source.pulls > 0)).toEqual([]);
  });

  test.for(Object.entries(holding))('JSON.stringify of %s names toArray()', ([, hold]) => {
    const source = spy(entry, [1]);
    const { readers, owner = readers[0] } = hold(lib, source);
    for (const value of [...readers, ...(owner[key] ? [owner] : [])]) {
      expect(JSON.stringify(value)).toMatch(/^"[^"]{0,40}toArray\(\)[^"]{0,20}"$/);
    }
    expect(source.pulls).toBe(0);
  });

  describe('pipe', () => {
    test('runs each step in turn', async () => {
      const widths = (rows) => rows.map((row) => row.length);
      expect(await lib.range(4).pipe(lib.pairwise, widths, lib.sum)).toBe(6);
    });

    test.for([
      [[], 'pipe() callback must be a function, got undefined'],
      [[expect.unreachable, undefined], 'pipe() step 2 must be a function, got undefined'],
      [[expect.unreachable, String, 2], 'pipe() step 3 must be a function, got 2'],
      [[expect.unreachable, { end: false }], 'pipe() takes no options, got "end"'],
    ])('checks every step before it runs one: %#', ([steps, message]) => {
      expect(() => lib.range(4).pipe(...steps)).toThrow(new TypeError(message));
    });

    test('names Readable.from when it is taken for that of a Node stream', () => {
      expect(() => lib.range(4).pipe(new Writable(), { end: false })).toThrow(/Readable\.from/);
    });
  });

  const reading = rowsOf(lazy, entry).filter(([, row]) => row.pulls.length > 0);
  test.for(reading)('a source of %s cannot pull from its own pass', async ([, row]) => {
    const sources = row.pulls.map(() => ({ next: () => pass.next() }));
    const pass = row.make(lib, sources, answer)[key]();
    const { error } = await drain(pass);
    expect(error).toBeInstanceOf(TypeError);
  });

  test.for(Object.entries(holding))('nor can a source of %s, from further on', async ([, hold]) => {
    const { readers } = hold(lib, { next: () => pass.next() });
    const pass = lib.map(readers[0], String)[key]();
    const { error } = await drain(pass);
    expect(error).toBeInstanceOf(TypeError);
  });
});

describe('an async function in the sync entry', () => {
  const later = async () => true;

  // prettier-ignore
  const asked = {
    filter: (a) => sync.filter(a, later),
    filterFalse: (a) => sync.filterFalse(a, later),
    takeWhile: (a) => sync.takeWhile(a, later),
    dropWhile: (a) => sync.dropWhile(a, later),
    partition: (a) => sync.partition(a, later),
    distinct: (a) => sync.distinct(a, later),
    groupBy: (a) => sync.groupBy(a, later),
    groupAdjacent: (a) => sync.groupAdjacent(a, later),
    sum: (a) => sync.sum(a, later),
    min: (a) => sync.min(a, { key: later }),
    max: (a) => sync.max(a, { key: later, compare: () => 0 }),
    sorted: (a) => sync.sorted(a, { key: later, compare: () => 0 }),
    mergeSorted: (a) => sync.mergeSorted(a, { key: later }),
    zipSorted: (a) => sync.zipSorted([], a, { key: [Number, later] }),
    zipAsOf: (a) => sync.zipAsOf([], a, { key: [Number, later] }),
    'zipAsOf, beside by': (a) => sync.zipAsOf([], a, { key: later, by: Number }),
    'zipAsOf, as by': (a) => sync.zipAsOf([], a, { by: later }),
    'Seq.filter': (a) => sync.from(a).filter(later),
    'Seq.some': (a) => sync.from(a).some(later),
    'Seq.every': (a) => sync.from(a).every(later),
    'Seq.find': (a) => sync.from(a).find(later.bind(null)),
    'Reader.nextIf': (a) => sync.peekable(a).nextIf(later),
    'Reader.readWhile': (a) => sync.seekable(a).readWhile(later),
  };

  test.for(Object.entries(asked))('is refused by %s before it opens', async ([name, call]) => {
    const source = spy(entries[0], [1]);
    const error = await errorOf(() => call(source));
    expect(error).toBeInstanceOf(TypeError);
    const called = name.split(',')[0].split('.').at(-1);
    expect(error.message).toMatch(new RegExp(`^${called}\\(\\).*reiterate/async`));
    expect(source.opens).toBe(0);
  });

  test('is refused by every export with a callback, but for those that need no answer', () => {
    const withCallbacks = [...rowsOf(lazy, entries[0]), ...rowsOf(eager, entries[0])]
      .filter(([, row]) => (row.make ?? row.run).length === 3)
      .map(([name]) => name.split(',')[0]);
    const others = new Set(withCallbacks.filter((name) => !(name in asked)));
    // These give the promise as it is, ignore it, or refuse it as a result.
    const expected = `zipWith successors map flatMap starMap accumulate tap
      Seq.map Seq.flatMap Seq.reduce Seq.forEach`;
    expect(others).toEqual(new Set(expected.split(/\s+/)));
  });

  test('still runs where its promise is the result, or is ignored', async () => {
    expect(await Promise.all(sync.map([1, 2], async (n) => -n))).toEqual([-1, -2]);
    expect(await sync.from([1, 2]).reduce(async (sum, n) => (await sum) + n, 0)).toBe(3);
    const seen = [];
    sync.tap([1], async (n) => seen.push(n)).forEach(async (n) => seen.push(-n));
    expect(seen).toEqual([1, -1]);
  });
});
