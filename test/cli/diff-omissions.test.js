// Two files are not called the same without a word of what was not compared.
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { diff, findings, inFolder } from './support.js';

describe('rows above the header are an error', () => {
  test.for([
    ['that end in an empty value', '1,Ann,10,\n2,Bo,20,\nid,name,qty,note\n'],
    ['that are mostly empty', '1,,,\nid,name,qty,note\n'],
    ['with rows below it too', 'a1,Ann,10,\nid,name,qty,note\nz1,Bo,20,\n'],
    ['as a locale sorts them', 'a1,,,\nB2,,,\nid,name,qty,note\nZ1,,,\n'],
    ['in no order', '7,Ann,10,\nid,name,qty,note\n1,Bo,20,\n'],
    ['that are short', '1,Ann\nid,name,qty,note\n', '--ragged'],
    ['of one column', 'a\nb\nid\n'],
  ])('%s', async ([, table, flags = '']) => {
    const { status, stdout, stderr } = await diff(table, table, `--key id ${flags}`);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/it looks like a row, but is above the header/);
  });

  test.for([
    'Report,May,2024,\nid,name,qty,note\n1,Bo,20,\n',
    'Title,,,\nSubtitle,,,\nid,name,qty,note\n1,Bo,20,\n',
    'Report,,,\nid,name,qty,note\n',
    'Report\nid\n',
    'Customers,,\nExported today,,\nid,name,qty\nu1,a,2\nu2,b,3\n',
    'Account:,123,\nid,name,qty\nu1,a,2\n',
    'Export\nGenerated today\nid\nx1\n',
  ])('but not the titles of %j', async (table) => {
    expect((await diff(table, table, '--key id')).status).toBe(0);
  });
});

// prettier-ignore
test.for([
  ['id,price\n1,2\n', 'id,price_eur\n1,3\n', '--common', ['left out: 1 column of old ("price")', 'left out: 1 column of new ("price_eur")']],
  ['a,b\n1,2\n,\n', 'a,b\n1,2\n', '', ['left out: 1 line of old (line 3)']],
  ['a\n1\n', '# c\nT\na\n1\n\n', "--key a --comment '#'", ['left out: 3 lines of new (the first is line 1)']],
  ['a\n', 'a\n', '--ignore b', ['passed over: --ignore "b", which neither file has']],
  ['a\n', 'a\n', '--key a --ignore A', ['passed over: --ignore "A", which is a key']],
  ['a\n', 'b\n', '--rename a=b --rename a=c', ['passed over: --rename "a=c", since that column is renamed already']],
  ['a\n', 'a\n', '--skip 5 --skip 0 --skip 0', ['passed over: --skip "5", since the flag is given again']],
])('the totals of %j and %j with %j say what was left out', async ([old, fresh, flags, lines]) => {
  const { status, stdout } = await diff(old, fresh, flags);
  expect([status, stdout.split('\n').slice(0, -3)]).toEqual([0, lines]);
});

test('rows that look alike are told apart', async () => {
  const [old, fresh] = ['k\n1\nZoë\na b\n', 'k\n1\u200b\nZoe\u0308\na\u00a0b\n'];
  expect(
    (await findings(old, fresh, '--key k')).filter((line) => line.startsWith('added')),
  ).toEqual([
    String.raw`added    k="1\u200b"`,
    String.raw`added    k="Zoe\u0308"`,
    String.raw`added    k="a\u00a0b"`,
  ]);
  expect((await diff('k,v\n', 'k,v\u200b\n')).stderr).toMatch(String.raw`["k","v\u200b"]`);
});

test('a key has one line, however often it repeats', async () => {
  const table = `k\n${'7\n'.repeat(556)}8\n8\n`;
  const { stdout } = await diff(table, table, '--key k');
  expect(stdout).toMatch(/^repeated k="7" in both\nrepeated k="8" in both\nold:.*: 556\n$/s);
});

test('--format csv keeps a formula from running, and says so', async () => {
  const running = ['=HYPERLINK("x")', '@SUM(A1)', '-2+3+cmd|x', '+Sheet!A1', '\t=1', '＝1'];
  const harmless = ['@ada', '+05:30', '-12.5', 'a=(b)'];
  const rows = [...running, ...harmless].map((value, i) => `${i},"${value.replaceAll('"', '""')}"`);
  const { stdout, stderr } = await diff('=k,v\n', ['=k,v', ...rows].join('\n'), '--format csv');
  const [header, ...records] = parse(stdout);
  expect(header).toEqual(['change', "'=k", 'v']);
  expect(records.map((record) => record[2])).toEqual([...running.map((v) => `'${v}`), ...harmless]);
  expect(stderr).toMatch(/^escaped with ': 7 formulas\nold:/);
});

test('thousands of names can be ignored', async () => {
  const names = Array.from({ length: 5000 }, (_, i) => `c${i}`);
  const table = (value) => `id,"a,b",${names}\n1,${value},${names.map(() => value)}\n`;
  expect((await diff(table(1), table(2), `--key id --ignore a,b,${names}`)).status).toBe(0);
});

test.for(['text', 'csv', 'jsonl'])(
  'a changed value of 30 MB takes a heap of 256 MB, as %s',
  { tags: 'long' },
  async (format) => {
    const [old, fresh] = ['x', 'y'].map((end) => `k,v\n1,"${'a "" line\n'.repeat(3e6)}${end}"\n`);
    const line = `node --max-old-space-size=256 "$BIN" diff old fresh --key k --format ${format}`;
    const { stdout } = await inFolder({ old, fresh }, `${line} 2>&1 | tail -n 1`);
    expect(stdout).toBe('new: 1 = 0 same + 1 changed + 0 added\n');
  },
);
