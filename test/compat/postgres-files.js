// Files on their way into a real database: the manual's recipe as it stands there, and COPY.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import { after, beforeEach, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import pg from 'pg';
import postgres from 'postgres';
import { writeCsv } from '../../dist/node/index.js';
import { startPostgres } from './postgres-server.js';
import { root, scratch } from './project.js';

const folder = scratch();
const inFolder = (name) => join(folder, name);

const page = readFileSync(join(root, 'docs/recipes.md'), 'utf8');
const contents = /## Import a file into a database[^]*?```ts\n([^]*?)```/.exec(page)[1];
const outfile = inFolder('recipe.mjs');
const stdin = { contents, loader: 'ts', resolveDir: root };
buildSync({ stdin, outfile, bundle: true, format: 'esm', platform: 'node' });
const { importParts } = await import(pathToFileURL(outfile));

const { settings, stop } = await startPostgres();
const db = new pg.Client(settings);
await db.connect();
after(() => db.end().then(stop));

beforeEach(() =>
  db.query('drop table if exists parts; create table parts (sku text primary key, qty int)'),
);

const stored = async () => (await db.query('select * from parts order by qty')).rows;
const parts = Array.from({ length: 2500 }, (_, qty) => ({ sku: `P-${qty}`, qty }));
const lines = parts.map(({ sku, qty }) => `${qty},${sku},`);
const HEADER = 'Qty,SKU,"Note, if any"';

/** Gives the messages that the import has logged, and its file of rejects. */
async function importText(name, text, strict) {
  const [path, rejects] = [inFolder(name), inFolder(`rejects of ${name}`)];
  const messages = [];
  writeFileSync(path, text);
  await importParts(db, path, rejects, { strict, log: (message) => messages.push(message) });
  return { messages, rejects: readFileSync(rejects, 'utf8') };
}

test('good rows are inserted, and the rejects can be corrected and imported too', async () => {
  const bad = ['few,Zoë,"two\r\nlines"', '2501,B,red, big', '2502'];
  const rows = lines.toSpliced(2000, 0, bad[1], bad[2]).toSpliced(999, 0, bad[0]);
  const first = await importText('a.csv', ['\ufeffStock,,', HEADER, ...rows].join('\r\n'));
  assert.deepEqual(await stored(), parts);
  assert.equal(first.rejects.replace(/\r?\n/, '\n'), [HEADER, ...bad, ''].join('\n'));
  assert.deepEqual(
    first.messages.map((message) => /line \d+/.exec(message)[0]),
    ['line 1002', 'line 2005', 'line 2006'],
  );

  const corrected = first.rejects.replace('few', '2500').replace('red, big', '"red, big"');
  const second = await importText('b.csv', corrected, true);
  const third = await importText('c.csv', second.rejects.replace('2502', '2502,C,'), true);
  assert.deepEqual([second.messages.length, third.messages, third.rejects.trim()], [1, [], HEADER]);
  const late = ['Zoë', 'B', 'C'].map((sku, i) => ({ sku, qty: 2500 + i }));
  assert.deepEqual(await stored(), [...parts, ...late]);
});

test('a shifted row that was not corrected is refused again', async () => {
  const first = await importText('e.csv', `${HEADER}\n1,A,\n2,B,big,\n3,C,\n`);
  const second = await importText('f.csv', first.rejects, true);
  assert.equal(second.rejects, `${HEADER}\n2,B,big,\n`);
  assert.deepEqual(
    (await stored()).map(({ sku }) => sku),
    ['A', 'C'],
  );
});

test('a corrected row gains no space from a file with one after each separator', async () => {
  const { rejects } = await importText('g.csv', 'qty, sku\nfew, A\n');
  await importText('h.csv', rejects.replace('few', '1'), true);
  assert.deepEqual(await stored(), [{ sku: 'A', qty: 1 }]);
});

for (const [fault, last, error] of [
  ['the database refuses a row', lines[0], { code: '23505' }],
  ['a quote is never closed', '1,"A', { name: 'FileFormatError' }],
]) {
  test(`nothing is inserted if ${fault} in the last batch`, async () => {
    await assert.rejects(importText('d.csv', [HEADER, ...lines, last].join('\n')), error);
    assert.deepEqual(await stored(), []);
  });
}

test('COPY loads what writeCsv wrote, and tells NULL from an empty string', async (context) => {
  const sql = postgres({ ...settings, max: 1 });
  context.after(() => sql.end());
  const rows = ['a', '\\.', null, '', '=1', 'two\nlines', 'z'].map((value) => ({ value }));
  await sql`create table loaded (value text)`;
  const copy = await sql`copy loaded from stdin (format csv, header)`.writable();
  await writeCsv(copy, rows, { null: '', formulas: 'keep' });
  await finished(copy.end());
  assert.deepEqual([...(await sql`select value from loaded`)], rows);
});
