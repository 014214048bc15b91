// @module-tag long
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { diff, findings, inFolder } from './support.js';

const OLD = 'id,no,net,note\n1,100,1.00,a\n2,200,2.00,\\N\n3,300,3.00,c\n';
const NEW = 'id,no,net,note\n1,101,1.40,a\n2,200,2.90,\n4,400,4.00,d\n';
const TOTALS = [
  'changes in "no": 1',
  'changes in "net": 2',
  'changes in "note": 1',
  'old: 3 = 0 same + 2 changed + 1 removed',
  'new: 3 = 0 same + 2 changed + 1 added',
];

const text = (...lines) => `${lines.flat().join('\n')}\n`;

describe('what is printed', () => {
  test('--summary has only the totals, which count the changes in each column', async () => {
    const { status, stdout } = await diff(OLD, NEW, '--key id --summary');
    expect([status, stdout]).toEqual([1, text(TOTALS)]);
  });

  test('--limit keeps the totals and the status of the whole', async () => {
    const { status, stdout, stderr } = await diff(OLD, NEW, '--key id --limit 1 --format jsonl');
    expect([status, JSON.parse(stdout).old.id]).toEqual([1, '1']);
    expect(stderr).toBe(text('not shown: 3 differences', TOTALS));
  });

  test('repeated keys do not use up the limit, and have it too', async () => {
    const table = 'k\n1\n1\n2\n2\n';
    expect(await findings(table, `${table}3\n`, '--key k --limit 1')).toEqual([
      'repeated k="1" in both',
      'added    k="3"',
      'not shown: 1 repeated key',
    ]);
  });

  test.for(['csv', 'jsonl'])(
    '%s lists no repeated key, so the limit holds none back',
    async (format) => {
      const table = 'k\n1\n1\n2\n2\n';
      const { stderr } = await diff(table, table, `--key k --limit 1 --format ${format}`);
      expect(stderr).toMatch(/^old: 4 = 4 same.*repeats of a key: 2\n$/s);
    },
  );
});

test.for(['\n', '\r'])('--ignore-case applies to --null, in lines that end in %j', async (end) => {
  const table = (value) => ['k,v', ...[...'123456'].map((k) => `${k},${value}`), ''].join(end);
  const flags = '--key k --null Néant --ignore-case';
  const { status, stdout } = await diff(table('Néant'), table('NÉANT'), flags);
  expect([status, stdout]).toEqual([0, expect.stringContaining('empty: 6 values of new')]);
});

test('one column is never the partner of two', async () => {
  const files = ['k,Ab,AB\n1,x,x\n', 'k,ab\n1,x\n'];
  const { status, stderr } = await diff(...files, '--key k');
  expect([status, stderr]).toEqual([2, expect.stringContaining('one column "ab", got 2')]);
  expect(await findings(...files, '--key k --ignore AB')).toEqual([]);
});

describe('what is compared', () => {
  const changed = async (flags) =>
    (await findings(OLD, NEW, `--key id ${flags}`)).filter((line) => line.startsWith('changed'));

  test('a tolerance for one column leaves the others exact', async () => {
    expect(await changed(String.raw`--tolerance NET=1 --old-null '\N'`)).toEqual([
      'changed  id="1" no: "100" -> "101"',
    ]);
  });

  test("a column's own tolerance wins, wherever it stands", async () => {
    expect(await changed('--tolerance net=0.5 --tolerance 1 --columns no,net')).toEqual([
      'changed  id="2" net: "2.00" -> "2.90"',
    ]);
  });

  test('a tolerance of 0 for one column needs no key', async () => {
    expect(await findings('a,b\n1.0,1\n2,2.0\n', 'a,b\n1,1\n2,2\n', '--tolerance a=0')).toEqual([
      'added    a="2" b="2"',
      'removed  a="2" b="2.0"',
    ]);
  });

  test('--null may be repeated, gives way to that for one file, and is counted', async () => {
    const flags = '--null NULL --null NA --new-null nil';
    const { stdout } = await diff('a,b,c\nNULL,NA,NA!\n', 'a,b,c\nnil,,NA\n', flags);
    expect(stdout).toMatch(
      text(
        'added    a="" b="" c="NA"',
        'removed  a="" b="" c="NA!"',
        'taken for empty: 2 values of old',
        'taken for empty: 1 value of new',
      ),
    );
  });

  test('--columns takes a renamed column, needs no others to match, and tells the rest', async () => {
    const flags = '--key k --columns a --rename a=b --tolerance x=1';
    const { stdout } = await diff('k,a,x\n1,2,3\n', 'k,b,y\n1,4,5\n', flags);
    expect(stdout).toMatch(
      text(
        'changed  k="1" b: "2" -> "4"',
        'passed over: --tolerance "x=1", whose column is left out',
        'left out: 1 column of old ("x")',
        'left out: 1 column of new ("y")',
      ),
    );
  });

  test('the error names all columns that differ, and flags that settle it', async () => {
    const tables = ["k,a,it's\n1,2,3\n", 'k,b,"c, d"\n1,2,3\n'];
    const { stderr } = await diff(...tables, '--key k');
    expect(stderr).toMatch(`Only old has ["a","it's"]. Only new has ["b","c, d"]`);
    for (const advice of [/--common/, /--ignore .*(?=, or)/, /--rename .*(?=\. Its)/])
      expect((await diff(...tables, `--key k ${advice.exec(stderr)[0]}`)).status).toBe(0);
  });
});

describe('JSON lines', () => {
  test('equal the CSV of their values, with the columns of all rows', async () => {
    const json = text(
      String.raw`{"id":12345678901234567891, "n" : 1.0,"s":"a\"\u00e9\\", "t":null}`,
      '',
      '{"t":true,"id":2,"n":-1E3,"__proto__":"{[:,"}',
    );
    const csv =
      'id,n,s,t,__proto__,u\n12345678901234567891,1.0,"a""é\\",,,\n2,-1E3,,true,"{[:,",\n';
    const files = { 'a.NDJSON.gz': gzipSync(json), b: csv };
    const { status, stdout } = await inFolder(files, 'reiterate diff a.NDJSON.gz b --old-skip 1');
    expect([status, ...stdout.split('\n').slice(0, 3)]).toEqual([
      0,
      'passed over: --old-skip, which is not for JSON lines',
      'left out: 1 line of old (line 2)',
      'old: 2 = 2 same + 0 changed + 0 removed',
    ]);
  });

  test.for([
    ['{"k":1,"n":1}', '{"k":1,"n":1.0,"m":2}', ['changed  k="1" n: "1" -> "1.0", m: "" -> "2"']],
    ['', '{"k":1,"n":2}', ['added    k="1" n="2"']],
    ['', '', []],
  ])('%j against %j', async ([old, fresh, lines]) => {
    expect(await findings(old, fresh, '--input jsonl --key k')).toEqual(lines);
  });

  test.for([
    ['{"k":1,"n":2}', '--common', ['added    k="1" n="2"']],
    ['{"k":1,"n":2}', '--key k --rename m=n', ['added    k="1" n="2"']],
    ['', '--key k --columns n --tolerance n=1', []],
  ])('an export with no rows, against %j with %s', async ([fresh, flags, lines]) => {
    expect(await findings('', fresh, `--input jsonl ${flags}`)).toEqual(lines);
  });

  test.for(['--ignore tags', '--columns n', '--common'])(
    'a nested column may be left out by %s',
    async (flags) => {
      const row = JSON.stringify({ k: 1, tags: [{ a: '"]}', n: [4] }, '\\'], n: 3 });
      expect(await findings('k,n\n1,2\n', row, `--new-input jsonl --key k ${flags}`)).toEqual([
        'changed  k="1" n: "2" -> "3"',
      ]);
    },
  );

  test('a key is trimmed, as a name in a header is', async () => {
    expect(await findings('k, n\n1,2\n', '{"k ":1," n":3}', '--new-input jsonl --key k')).toEqual([
      'changed  k="1" n: "2" -> "3"',
    ]);
  });
});

test.for([
  ['{"id":1}\n{"id":2,"v":{}}', '--new-input jsonl', /^new, line 2: "v" must not be nested/],
  ['{"id":1,"id":2}', '--new-input jsonl', /^new, line 1: it has the key "id" twice/],
  ['{"id":"\\ud800"}', '--new-input jsonl', /^new, line 1: it has half of a character/],
  ['{"id":1}\n{"id"', '--new-input jsonl', /^new, line 2: it is not JSON/],
  ['[\n{"id":1}\n]', '--new-input jsonl', /^new, line 1: it must be an object, got "\["/],
  ['[1]', '--new-input jsonl', /^new, line 1: it must be an object, got "\[1\]"/],
  ['{"v":1}', '--new-input jsonl --key id', /one column "id", got 0. Its keys are \["v"\]$/],
  ['{"id":1}', '', /^new, line 1: it is JSON.* --new-input jsonl/],
  ['id,v\n', '--input xml', /^--input must be csv or jsonl, got "xml"/],
  ['id,v\n', '--columns v,w', /^--columns must be some of \["id","v"\], got "w"/],
  ['id,v\n', '--tolerance w=0', /^--tolerance must be COLUMN=N, for a column .* got "w=0"/],
  ['id,v\n', '--key id --tolerance id=1', /^--tolerance must be for a column that is not a key/],
  ['id,v\n', '--limit 1.5', /^--limit must be a whole number, 0 or more, got "1.5"/],
])('%j with %j is trouble', async ([content, flags, message]) => {
  const { status, stderr } = await diff('id,v\n1,a\n', content, flags);
  expect([status, /^reiterate: (.*)\n$/.exec(stderr)[1]]).toEqual([
    2,
    expect.stringMatching(message),
  ]);
});
