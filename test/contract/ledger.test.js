// Each function that is built on a tracked source is one row of the ledger, or is listed here.
import { Writable } from 'node:stream';
import * as lib from 'reiterate/async';
import * as node from 'reiterate/node';
import { describe, expect, test } from 'vitest';
import { isBalanced, linesOf } from '../ledger/support.js';
import { boom, upTo } from '../support/property.js';
import { files } from './node-rows.js';
import { dropping, eager, eagerItems, holding, lazy } from './table.js';

/** These have several sources or several readers, or call a factory. */
const ENDS =
  /^(zip\w*|merge\w*|compress|chain|product|unzip|partition|iter|broadcast|toStream|defer|restartable|resume)$/;
/** The rows of the table that are built of more than the one function. */
const BUILT_OF = {
  only: ['filter', 'only'],
  sorted: ['sorted', 'map', 'toArray'],
  'sorted, take': ['sorted', 'take', 'map', 'toArray'],
};

const functionOf = (row) => row.split(',')[0].replace('Seq.', '');
const namesOf = (row) =>
  ENDS.test(functionOf(row)) ? [] : [row.startsWith('Seq.') ? 'from' : [], functionOf(row)].flat();

function expectRows(job, names) {
  const { stages } = job;
  expect(stages.map(({ name }) => name)).toEqual(['source', ...names]);
  expect(stages.filter((row) => !isBalanced(row) || row.held > 0)).toEqual([]);
  expect(stages.slice(1).map(({ taken }) => taken)).toEqual(
    stages.slice(0, -1).map(({ given }) => given),
  );
}

async function firstOf(seq, count) {
  const items = [];
  for await (const item of seq) if (items.push(item) === count) break;
  return items;
}

describe.each([2, 20])('read for %i results', (count) => {
  const rows = Object.entries(lazy).filter(([, { pulls }]) => pulls.length > 0);

  test.for(rows)('%s', async ([name, row]) => {
    const items = row.items ?? [1, 2, 3, 4, 5, 6];
    const job = lib.ledger();
    const read = (first) =>
      firstOf(row.make(lib, [first, ...row.pulls.slice(1).map(() => items)], Object), count);
    const results = await read(job.track(items));
    expect(results).toEqual(await read(items));
    expectRows(job, namesOf(name));
    if (job.stages.length > 1) expect(job.stages.at(-1).given).toBe(results.length);
  });
});

test.for(Object.entries(eager))('%s is the last row', async ([name, row]) => {
  const job = lib.ledger();
  expect(await row.run(lib, job.track(eagerItems), Object)).toEqual(row.gives);
  expectRows(job, BUILT_OF[name] ?? namesOf(name));
  if (job.stages.length === 1) return;
  const { taken, passed, given } = job.stages.at(-1);
  expect([passed, given]).toEqual([taken, 0]);
});

test.for(Object.entries(holding))('tracking ends at %s', async ([name, make]) => {
  const job = lib.ledger();
  const tracked = job.track([1, 2].values());
  const { readers, close } = make(lib, name === 'borrow' ? lib.iter(tracked) : tracked);
  expect(await lib.map(readers[0], String).toArray()).toEqual(['1', '2']);
  await close();
  expect(linesOf(job)).toEqual(['source taken=2 passed=2 given=2']);
});

test.for(Object.entries(files).filter(([, row]) => row.owns))('and at %s', async ([name, row]) => {
  const job = lib.ledger();
  const owner = node[name](job.track([1, 2]), row.options);
  expect(await owner.toArray()).toHaveLength(2);
  await owner.close();
  expect(linesOf(job)).toEqual(['source taken=2 passed=2 given=2']);
});

test.for(Object.entries(files).filter(([, row]) => row.writes))(
  '%s is one row, which drops an item that it refuses',
  async ([name, row]) => {
    const dropped = [];
    const job = lib.ledger({ onDrop: (item, stage) => dropped.push([item, stage.name]) });
    const bad = row.writes(new Map([[1, 2]]));
    const output = new Writable({ write: (_, __, done) => done() });
    await expect(node[name](output, job.track([row.writes('a'), bad]))).rejects.toThrow(TypeError);
    expect(linesOf(job).slice(1)).toEqual([`${name} taken=2 passed=1 dropped=1`]);
    expect(dropped).toEqual([[bad, name]]);
  },
);

const holders = Object.entries(dropping).filter(([name]) => !ENDS.test(functionOf(name)));

test.for(holders)('the ledger gets what the onDrop of %s would', async ([, row]) => {
  async function* source() {
    yield* upTo(7).map((index) => ({ source: 0, index }));
    throw boom;
  }
  async function run(size, count, hasOwn) {
    const [own, general] = [[], []];
    const job = lib.ledger({
      onDrop: (item, stage, ...rest) => stage.name === 'source' || general.push([item, ...rest]),
    });
    const tools = { size, wrap: Object, signal: new AbortController().signal };
    // The table's own `onDrop` for a `flatMap` changes the arguments.
    const spied = (make) => (items, fn, options) =>
      make(items, fn, { ...options, onDrop: hasOwn ? (...args) => own.push(args) : undefined });
    const onDrop = hasOwn ? (...args) => own.push(args) : undefined;
    const tracked = job.track(lib.from(source(), { grace: 60_000 }));
    const seq = row.make({ ...lib, flatMap: spied(lib.flatMap) }, [tracked], onDrop, tools);
    await firstOf(seq, count).catch((error) => expect(error).toBe(boom));
    const dropped = job.stages.reduce((sum, stage) => sum + stage.dropped, 0);
    return { own, general, dropped, late: job.stages[0].dropped };
  }
  for (const size of [1, 2, 3, 4]) {
    for (const count of [1, 2, Infinity]) {
      const [withOwn, without] = [await run(size, count, true), await run(size, count, false)];
      expect(withOwn.general).toEqual([]);
      expect(withOwn.dropped).toBe(withOwn.own.length);
      // The late item, which nothing draws into the stage, is the source's.
      expect(without.general).toEqual(withOwn.own.slice(0, withOwn.own.length - without.late));
      expect(without.dropped).toBe(withOwn.dropped);
    }
  }
});
