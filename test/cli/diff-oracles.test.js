// @module-tag long
import daff from 'daff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Comparison } from '../../src/cli/diff/comparison.js';
import { Hasher } from '../../src/cli/diff/hash.js';
import { PackedRecords } from '../../src/cli/diff/records.js';
import { upTo } from '../support/property.js';
import { diff, inFolder } from './support.js';

const SEED = Number(process.env.SEED ?? 1);
const HEADER = ['a', 'b', 'v', 'w'];

const csvOf = (rows) =>
  [HEADER, ...rows].map((row) => `${row.map((v) => `"${v.replaceAll('"', '""')}"`)}\n`).join('');

async function differences(old, fresh, flags) {
  const { stdout } = await diff(csvOf(old), csvOf(fresh), `${flags} --format jsonl`);
  const lines = stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  return lines.map((line) => [
    line.change,
    ...[line.old, line.new].map((row) => row && HEADER.map((name) => row[name])),
  ]);
}

function byValues(x, y) {
  const at = x.findIndex((value, i) => value !== y[i]);
  return at < 0 ? 0 : x[at] < y[at] ? -1 : 1;
}

/** Strikes out identical rows, and pairs the others of each key in their order. */
function model(old, fresh, keys) {
  const added = fresh.toSorted(byValues);
  const removed = old.toSorted(byValues).filter((row) => {
    const twin = added.findIndex((other) => byValues(row, other) === 0);
    return twin < 0 || !added.splice(twin, 1);
  });
  const result = [];
  while (removed.length + added.length > 0) {
    const order = !added[0] ? -1 : !removed[0] ? 1 : byValues(removed[0].slice(0, keys), added[0]);
    const kind = order < 0 ? 'removed' : order > 0 ? 'added' : 'changed';
    result.push([kind, order > 0 ? null : removed.shift(), order < 0 ? null : added.shift()]);
  }
  return result;
}

test.for([
  ['--key a', 1],
  ['--key a,b', 2],
  ['', 4],
  ['--key a', 1, 'split'],
])('with %j it equals its model on seeded tables (%#)', async ([flags, keys, split]) => {
  const unit = fc.constantFrom('a', '\0', '\x01', '\x02', ',', '"', '\n', '😀', '\uffee');
  const [long, short] = [2, 1].map((maxLength) => fc.string({ unit, maxLength }));
  const row = fc.tuple(long, short, short, fc.constantFrom('', 'x'));
  const rows = fc.sample(row, { seed: SEED, numRuns: 1500, unbiased: true });
  // These make the pile of one key too heavy to be compared in memory.
  if (split) rows.splice(500, 0, ...upTo(5).map((i) => ['', `${i}`, 'x'.repeat(1e6), '']));
  const [old, fresh] = [rows.slice(0, 1100), rows.slice(400).reverse()];
  const expected = model(old, fresh, keys);
  expect(expected.length).toBeGreaterThan(300);
  expect(await differences(old, fresh, flags)).toEqual(expected);
});

test.for(['--key k', '--key k --ignore-case', '--ignore-case --tolerance 0'])(
  'with %s, more differences than fit in memory come in the order of their keys',
  async (flags) => {
    const unit = fc.constantFrom('a', 'b', 'é', '😀', '\uffee', '\x01', 'aaaaaaaaa');
    const sample = fc.sample(fc.string({ unit, minLength: 1 }), { seed: SEED, numRuns: 6000 });
    const keys = [...new Set(sample)];
    const table = (fill, some) => `k,v\n${some.map((k) => `${k},${fill.repeat(4000)}\n`).join('')}`;
    const files = { old: table('x', keys), fresh: table('y', keys.slice(100)) };
    const line = `reiterate diff old fresh ${flags} --format csv | cut -d, -f2 | uniq | tail -n +2`;
    const { stdout } = await inFolder(files, line);
    expect(keys.length).toBeGreaterThan(2500);
    expect(stdout.replaceAll('"', '').split('\n').slice(0, -1)).toEqual(keys.sort());
  },
);

test('a heavy pile is compared whatever the letter case', async () => {
  const table = (key, words) => `k,v\n${words.map((w) => `${key},${w.repeat(4e5)}\n`).join('')}`;
  const tables = [
    table('ß', ['abc', 'éé', 'ßß', 'old']),
    table('SS', ['new', 'SSSS', 'ÉÉ', 'ABC']),
  ];
  const { stdout } = await diff(...tables, '--key k --ignore-case --summary');
  expect(stdout).toMatch(/^changes in "v": 1\nold: 4 = 3 same \+ 1 changed/);
});

test('it finds the rows that daff finds', async () => {
  const fates = fc.sample(fc.nat(9), { seed: SEED, numRuns: 500, unbiased: true });
  const table = (lacking, mark) =>
    upTo(500).flatMap((i) =>
      fates[i] === lacking ? [] : [[`k${i}`, 'b', fates[i] === 2 ? mark : 'v', `${i % 7}`]],
    );
  const [old, fresh] = [table(0, 'old'), table(1, 'new').reverse()];
  const flags = Object.assign(new daff.CompareFlags(), { ordered: false, unchanged_context: 0 });
  flags.addPrimaryKey('a');
  const kinds = { '+++': 'added', '---': 'removed', '->': 'changed' };
  const theirs = daff
    .diff([HEADER, ...old], [HEADER, ...fresh], flags)
    .data.flatMap(([mark, key]) => (kinds[mark] ? `${kinds[mark]} ${key}` : []));
  const ours = (await differences(old, fresh, '--key a')).map(
    ([kind, x, y]) => `${kind} ${(x ?? y)[0]}`,
  );
  expect(ours.length).toBeGreaterThan(100);
  expect(ours.sort()).toEqual(theirs.sort());
});

test('one key in every row takes no more than a small heap', async () => {
  // The rows take 60 MB. With a heap of 40 it still ends, but spends most of its time collecting garbage.
  const rows = (from, to) => `<(echo k,v; seq -f "7,%01000g" ${from} ${to})`;
  const line = `node --max-old-space-size=52 "$BIN" diff ${rows(1, 30_000)} ${rows(2, 30_001)} --key k`;
  expect((await inFolder({}, `${line} | tail -n 3`)).stdout).toBe(
    'old: 30000 = 29999 same + 1 changed + 0 removed\n' +
      'new: 30000 = 29999 same + 1 changed + 0 added\n' +
      'repeats of a key: 29999\n',
  );
});

test('identical rows are counted on a pile that is too heavy for memory', async () => {
  const table = `k,v\n${`7,${'x'.repeat(1_200_000)}\n`.repeat(4)}`;
  expect((await diff(table, table, '--key k')).stdout).toMatch(/repeats of a key: 3\n$/);
});

test('keys with one hash are not taken for one key', async () => {
  const [hasher, records] = [new Hasher(new Comparison(1, {}), 'key'), new PackedRecords()];
  const seen = new Map();
  const twins = [];
  for (let i = 0; twins.length < 3; i++) {
    const key = (i * 2654435761).toString(36);
    records.write([key]);
    const hash = hasher.of(records, 0);
    if (seen.has(hash)) twins.push([seen.get(hash), key]);
    seen.set(hash, key);
  }
  const [[a, b], [c, d], [e, f]] = twins;
  const [old, fresh] = [
    [a, c, d, e],
    [b, d, c, e, f],
  ].map((keys) => keys.map((key) => [key, '', '', '']));
  const expected = model(old, fresh, 1);
  expect(expected).toHaveLength(3);
  expect(await differences(old, fresh, '--key a')).toEqual(expected);
});
