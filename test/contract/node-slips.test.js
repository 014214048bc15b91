// The clauses of slips.test.js and of arguments/options.test.js, for every export of the node entry.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as node from 'reiterate/node';
import { afterAll, describe, expect, test } from 'vitest';
import { drain, entries, errorOf } from '../support/entries.js';
import { asInstance } from '../support/options.js';
import { spy } from '../support/spy.js';
import { files } from './node-rows.js';

const dir = mkdtempSync(join(tmpdir(), 'reiterate-slips-'));
const paths = { dir, input: join(dir, 'input'), output: join(dir, 'output') };
writeFileSync(paths.input, '1\n2\n');
mkdirSync(join(dir, 'folder'));
afterAll(() => rmSync(dir, { recursive: true }));

const rows = Object.entries(files);
const rowsWith = (trait) => rows.filter(([, row]) => row[trait]);

test('every export is in the table, in both twins', () => {
  const listed = rows.flatMap(([name]) => [name, `${name}Sync`]);
  expect(Object.keys(node).sort()).toEqual(
    [...listed, 'FileFormatError', 'openJournal', 'progress'].sort(),
  );
});

describe.each(entries)('$name', (entry) => {
  const twin = (name) => (entry.name === 'sync' ? `${name}Sync` : name);
  const call = ([name, row], source, options = row.options) =>
    node[twin(name)](...row.args(source, paths), options ?? {});

  test.for(rows)('%s judges an instance as it does a literal', async (named) => {
    const outcome = (extra, form) =>
      errorOf(() => call(named, [], form({ ...named[1].options, ...extra }))).then(
        (error) => error.message,
      );
    const complaint = await outcome({ unheardOf: 1 }, Object);
    expect(complaint).toMatch(new RegExp(`^${twin(named[0])}\\(\\).*"unheardOf"`));
    for (const option of /option must be (.*), got/.exec(complaint)?.[1].split(' or ') ?? []) {
      const extra = { [option]: Symbol('wrong') };
      expect(await outcome(extra, asInstance)).toBe(await outcome(extra, Object));
    }
  });

  test.for(rowsWith('lazy'))('JSON.stringify of %s names toArray()', async (named) => {
    const source = spy(entry, [1]);
    const seq = call(named, source);
    expect(JSON.stringify(seq)).toMatch(/^"[^"]{0,40}toArray\(\)[^"]{0,20}"$/);
    expect(source.pulls).toBe(0);
    await seq.close?.();
  });

  test.for(rowsWith('writes'))('%s does not write a sequence as its note', async (named) => {
    const seq = entry.lib.range(3);
    const error = await errorOf(() => call(named, [named[1].writes(seq)]));
    expect(error.message).toMatch(`${twin(named[0])}()`);
    expect(existsSync(paths.output)).toBe(false);
  });

  test.for(rowsWith('owns'))('a source of %s cannot pull from its own pass', async (named) => {
    const owner = call(named, { next: () => pass.next() });
    const pass = owner.map(String)[entry.key]();
    const { error } = await drain(pass);
    expect(error).toBeInstanceOf(TypeError);
    await owner.close();
  });
});

test.for(rowsWith('asks'))('%sSync refuses an async predicate or key', async ([name, row]) => {
  const options = { [row.asks]: async () => true };
  const error = await errorOf(() =>
    node[`${name}Sync`](...row.args([1], paths), options).toArray(),
  );
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(new RegExp(`^${name}Sync\\(\\) ${row.asks}.* ${name}\\(\\)`));
});
