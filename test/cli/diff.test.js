import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { diff, findings, inFolder } from './support.js';

const latin1 = (text) => Buffer.from(text, 'latin1');

describe('what is compared', () => {
  test('identical rows pair up first under a repeated key', async () => {
    const lines = await findings(
      'k,v\n7,apple\n7,pear\n7,plum\n',
      'k,v\n7,pear\n7,plum\n',
      '--key k',
    );
    expect(lines).toEqual(['repeated k="7" in both', 'removed  k="7" v="apple"']);
  });

  test('without a key, whole rows in any order', async () => {
    expect(await findings('a,b\n1,x\n2,y\n2,y\n', 'b,a\ny,2\nz,1\n')).toEqual([
      'removed  a="1" b="x"',
      'added    a="1" b="z"',
      'removed  a="2" b="y"',
    ]);
  });

  test('a whole name is taken as that name', async () => {
    const table = (v) => `"id, old",x,"net, gross",net\n1,${v},${v},${v}\n`;
    expect(
      await findings(table('a'), table('b'), `--key 'id, old' --ignore 'x,net, gross'`),
    ).toEqual(['changed  id, old="1" net: "a" -> "b"']);
  });

  test('--rename, by either name, and --common', async () => {
    const flags = `--key no --rename no=id --rename 'a=b=c' --common`;
    expect(await findings('No,a=b,gone\n1,x,0\n', 'id,c,extra\n1,y,0\n', flags)).toEqual([
      'changed  id="1" c: "x" -> "y"',
    ]);
  });

  test('names that differ only in letter case are not crossed', async () => {
    const lines = await findings(
      'id,a,A,__proto__\n1,x,y,p\n',
      'ID,A,__proto__\n1,y,q\n',
      '--key id --common',
    );
    expect(lines).toEqual(['changed  id="1" __proto__: "p" -> "q"']);
  });

  test('--ignore-case and --trim, in keys too', async () => {
    const [old, fresh] = ['k,v,w\nStraße, a,x\n', 'k,v,w\nSTRASSE ,A,Y\n'];
    expect(await findings(old, fresh, '--key k --ignore-case --trim')).toEqual([
      'changed  k="Straße" w: "x" -> "Y"',
    ]);
  });

  test('values that look the same are told apart', async () => {
    const [old, fresh] = ['k,v,w\n1,Zoë,é b\n', 'k,v,w\n1,Zoe\u0308,é\u00a0b\u200b\n'];
    expect(await findings(old, fresh, '--key k')).toEqual([
      String.raw`changed  k="1" v: "Zo\u00eb" -> "Zoe\u0308", w: "é b" -> "é\u00a0b\u200b"`,
    ]);
  });

  test('--tolerance is exact, and leaves keys and text alone', async () => {
    const pairs = [
      ['1', '1.01'],
      ['1e2', '+100.00'],
      ['-.005', '0.005'],
      ['1', '1.011'],
      ['1500000000000000001', '1500000000000000002'],
      ['', '0'],
      ['0x1', '1'],
    ];
    const table = (side, more) =>
      `k,v\n${pairs.map((p, i) => `${i},${p[side]}\n`).join('')}${more}`;
    const tables = [
      table(0, '7,0\n8,-2\n8,9.999\n8,50\n'),
      table(1, '7.0,0\n8,50.001\n8,10.001\n8,-2.001\n'),
    ];
    const lines = await findings(...tables, '--key k --tolerance 0.01');
    expect(
      lines.filter((line) => !line.startsWith('repeated')).map((line) => line.split('"')[1]),
    ).toEqual(['3', '4', '5', '6', '7', '7.0']);
  });

  test('--tolerance 0 needs no key', async () => {
    expect(await findings('v\n1.50\n-0\n2\n', 'v\n0\n15e-1\n20\n', '--tolerance 0')).toEqual([
      'removed  v="2"',
      'added    v="20"',
    ]);
  });
});

describe('the same table, written in another way', () => {
  const plain = 'id,name\n1,Zoë\n2,"a""b"\n';

  test.for([
    ['one legacy file', latin1(plain), '--encoding windows-1252'],
    ['one legacy file, by its own flag', latin1(plain), '--new-encoding windows-1252'],
    ['one file of UTF-16 with no mark', Buffer.from(plain, 'utf16le'), '--encoding utf-16le'],
    ['a title with a sep= line', 'sep=;\nTitle\nid;name\n1;Zoë\n2;"a""b"\n'],
    ['a title with gaps', 'Stock,,,Page 1\nid,name,x,y\n1,Zoë,,\n2,"a""b",,\n', '--common'],
    ['a title as wide as the table', `Saved,today\n${plain}`, '--new-skip 1'],
    ['trailing separators', 'id,name\n1,Zoë,\n2,"a""b",\n'],
    ['a title, in gzip', gzipSync('Report, May\n\n;\nname;ID;\nZoë;1;\n"a""b";2;\n')],
    ['two delimiters in the header', 'id;name;x, y\n1;Zoë;\n2;"a""b";\n', '--common'],
    ['a repeated name', 'T\nid,name,x,x\n1,Zoë,,\n2,"a""b",,\n', '--ignore x'],
    ['no header', '1:Zoë\n2:a"b\n', '--new-header id,name --new-delimiter : --new-no-quote'],
    [
      'another dialect',
      `id\tname\n# c\n1\tZoë\n2\t'a"b'\n`,
      `--comment '#' --new-delimiter tab --new-quote "'"`,
    ],
    ['short rows', 'id,name,x\n1,Zoë\n2,"a\\"b"\n', `--ragged --ignore x --new-escape '\\'`],
  ])('%s', async ([, content, flags = '']) => {
    const { status, stdout } = await diff(plain, content, `--key id ${flags}`);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/^(left out: .*\n)*old: 2 = 2 same.*\nnew: 2 = 2/),
    ]);
  });

  test('--no-header numbers the columns, of the longest row with --ragged', async () => {
    const lines = await findings('a,b\nc,d,e\n', 'a,b,\nc,d,f\n', '--no-header --ragged --key 1');
    expect(lines).toEqual(['changed  1="c" 3: "e" -> "f"']);
  });

  test('--no-header with --ragged takes files whose longest rows differ', async () => {
    const [narrow, wide, flags] = ['a,b\nc\n', 'a,b,x\nc\n', '--no-header --ragged --key 1'];
    expect(await findings(narrow, wide, flags)).toEqual(['changed  1="a" 3: "" -> "x"']);
    expect(await findings(wide, narrow, flags)).toEqual(['changed  1="a" 3: "x" -> ""']);
  });

  test.for([
    ['utf-16le', Buffer.from('v\nabc\n', 'utf16le'), 'v\nabc\n'],
    ['iso-2022-jp', 'v\n\x1b$B$"\x1b(B\n', 'v\nあ\n'],
  ])('--encoding %s is for the file that needs it', async ([encoding, old, fresh]) => {
    expect((await diff(old, fresh, `--encoding ${encoding}`)).stdout).toMatch(/^old: 1 = 1 same/);
  });

  test('an empty file with no header has no rows', async () => {
    expect(await findings('a,b\n', '', '--no-header')).toEqual(['removed  1="a" 2="b"']);
    expect(await findings('', '', '--no-header')).toEqual([]);
  });

  test('a pipe is read once, however long the search for its header and its encoding', async () => {
    const table = (title) => `(printf '${title}id\\né\\n'; seq 3)`;
    const line = `${table('a\\nb\\n')} | reiterate diff - <${table('')} --key id --encoding latin1`;
    expect((await inFolder({}, line)).stdout).toMatch(/^old: 4 = 4 same/m);
  });
});

describe('formats', () => {
  const tables = ['id,v\n1,=a\n2,"x\n\x1b\x9b"\n', 'id,v\n1,b\n3,c\n3,c\n'];
  const totals = /^changes in "v": 1\nold: 2 = .*\nnew: 3 = .*\nrepeats of a key: 1\n$/;

  test('jsonl', async () => {
    const { status, stdout, stderr } = await diff(...tables, '--key ID --format jsonl');
    const added = { change: 'added', old: null, new: { id: '3', v: 'c' } };
    expect(
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual([
      { change: 'changed', old: { id: '1', v: '=a' }, new: { id: '1', v: 'b' } },
      { change: 'removed', old: { id: '2', v: 'x\n\x1b\x9b' }, new: null },
      added,
      added,
    ]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(totals)]);
  });

  test('jsonl keeps the order of the columns', async () => {
    const { stdout } = await diff('id,2025,2024\n1,a,b\n', 'id,2025,2024\n', '--format jsonl');
    expect(stdout).toBe('{"change":"removed","old":{"id":"1","2025":"a","2024":"b"},"new":null}\n');
  });

  test('csv', async () => {
    const { stdout, stderr } = await diff(...tables, '--key id --format csv --formulas keep');
    expect(parse(stdout)).toEqual([
      ['change', 'id', 'old.v', 'new.v'],
      ['changed', '1', '=a', 'b'],
      ['removed', '2', 'x\n\x1b\x9b', ''],
      ['added', '3', '', 'c'],
      ['added', '3', '', 'c'],
    ]);
    expect(stderr).toMatch(totals);
  });

  test('csv without a key, and with a column of its own name', async () => {
    const { stdout } = await diff('change\na\n', 'change\n', '--format csv');
    expect(stdout).toBe('change,change_\nremoved,a\n');
  });
});

test.for([
  [latin1('id,v\n1,é\n'), '--key id', /^new, line 2: .*Set --new-encoding to/],
  [latin1('Title\nid,é\n'), '--key id', /^new, line 2: .*Set --new-encoding to/],
  ['id;name, first\n', '', /^new, line 1: .*Set --new-delimiter .*For both files: --delimiter/],
  ['Title\nid,v\n', '', /^new, line 2: .*If line 1 is a title, set --new-skip or --key/],
  ['Title\nSubtitle\nid,v\n', '', /^new, line 3: .*If line 1 is a title/],
  ['# one\n# two\nid,v\n', '', /^new, line 3: .*set --new-comment/],
  [
    '0,lost\n\nid,v\n1,a\n',
    '--key id',
    /^new, line 1: .* above the header on line 3.*--new-skip 2$/,
  ],
  ['T\nid,v,x,x,\n1,a,,,lost\n', '--key id --ignore x', /^new has "lost" in a column with no name/],
  ['', '', /^new is empty/],
  ['id,v\n', '--new-skip 1', /^new is empty below line 1/],
  ['Sorted by,id\nid,v\n', '--key id', /Its header is \["Sorted by","id"\].* set --new-skip$/],
  ['id,v\n', '--rename w=v', /^--rename must be OLD=NEW, where OLD is one of \["id","v"\] in old/],
  ['id,v\n', '--tolerance 1', /^--tolerance above 0 needs --key/],
  ['id,v\n', '--new-quote ab', /^--new-quote must be one visible character, got "ab"/],
  ['id,v\n', '--header a --no-header', /^--no-header cannot go with --header/],
  ['id,v\n', '--format xml', /^--format must be text, csv or jsonl, got "xml"/],
])('%j with %j is trouble, told in one line', async ([content, flags, message]) => {
  const { status, stdout, stderr } = await diff('id,v\n1,a\n', content, flags);
  expect([status, stdout]).toEqual([2, '']);
  expect(/^reiterate: (.*)\n$/.exec(stderr)[1]).toMatch(message);
});
