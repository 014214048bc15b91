import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { readCsvSync, writeCsvSync } from 'reiterate/node';
import { describe, expect, test } from 'vitest';
import { folderWith, twins, writing } from './support.js';
import { randomFrom } from './tables.js';

// prettier-ignore
const PIECES = [
  '', '', 'a', '42', ' ', '\t', ',', ';', '|', ':', '"', "'", '\\', '\n', '\r', '\r\n', '\u00a0', '\u2028',
  '\ufeff', 'é', '東', '😀', '=', '-', '#', '{', '[', '<html>', '<!--', '%PDF-', 'PK\x03\x04', '\x1f',
];

/** A table of awkward strings. Its names are ones that a reader does not trim. */
function awkwardTable({ below, chance, pick, times }) {
  const text = () => times(below(4), () => pick(...PIECES)).join('');
  const names = times(1 + below(4), (index) => `${text()}${index}`.trim());
  const rows = times(below(7), () => names.map(text));
  const options = {
    columns: names,
    header: chance(0.7),
    delimiter: pick(',', ',', ';', '\t', '|'),
    newline: pick('\n', '\r\n'),
    bom: chance(0.2),
    formulas: 'keep',
  };
  return { rows, options, records: options.header ? [names, ...rows] : rows };
}

function writeTables() {
  const folder = folderWith();
  const first = Number(process.env.SEED ?? 1) * 1e6;
  return Array.from({ length: Number(process.env.RUNS ?? 300) }, (_, index) => {
    const table = awkwardTable(randomFrom(first + index));
    const path = join(folder, `${index}.csv`);
    writeCsvSync(path, table.rows, table.options);
    return { ...table, path };
  });
}

describe('what is written reads back equal', () => {
  test('in readCsv, with no word on the dialect, and in csv-parse', () => {
    for (const { path, rows, records, options } of writeTables()) {
      const { columns, header, delimiter, bom } = options;
      const objects = rows.map((row) => Object.fromEntries(columns.map((key, i) => [key, row[i]])));
      const text = readFileSync(path, 'utf8');
      for (const strict of [false, true]) {
        const read = readCsvSync(path, { header, strict }).toArray();
        expect(read, text).toEqual(header ? objects : rows);
      }
      expect(parse(text, { delimiter, bom })).toEqual(records);
    }
  });

  test.skipIf(spawnSync('python3', ['-V']).error)("in Python's csv module", () => {
    const tables = writeTables();
    const code = `
import csv, json, sys
def read(path, delimiter):
    with open(path, newline='', encoding='utf-8-sig') as file:
        return list(csv.reader(file, delimiter=delimiter, strict=True))
json.dump([read(*each) for each in json.load(sys.stdin)], sys.stdout)`;
    const input = JSON.stringify(tables.map(({ path, options }) => [path, options.delimiter]));
    const { stdout, stderr } = spawnSync('python3', ['-c', code], { input, maxBuffer: Infinity });
    expect(`${stderr}`).toBe('');
    expect(JSON.parse(stdout)).toEqual(tables.map(({ records }) => records));
  });
});

class Part {
  sku = 'B-1';
  get label() {
    return `part ${this.sku}`;
  }
}

describe.each(twins)('writeCsv, $twin', ({ writeCsv, suffix }) => {
  const write = writing(writeCsv);

  // prettier-ignore
  test.each([
    ['objects', [{ a: 1, b: 'x' }, { a: 2, b: 'y' }], {}, 'a,b\n1,x\n2,y\n'],
    ['keys in another order, or missing', [{ a: 1, b: 2 }, { b: 3, a: 4 }, { b: 5 }, {}], {}, 'a,b\n1,2\n4,3\n,5\n"",\n'],
    ['picked columns', [{ a: 1, b: 2 }, { c: 3, d: {} }], { columns: ['c', 'a'] }, 'c,a\n,1\n3,\n'],
    ['a getter that is asked for', [new Part()], { columns: ['label'] }, 'label\npart B-1\n'],
    ['keys that every object has', [{ constructor: 1, ['__proto__']: 2 }, {}], {}, 'constructor,__proto__\n1,2\n"",\n'],
    ['arrays', [[1, 2], [3, 4]], {}, '1,2\n3,4\n'],
    ['arrays with names', [[1, 2]], { columns: ['a', 'b'] }, 'a,b\n1,2\n'],
    ['no header', [{ a: 1 }], { header: false }, '1\n'],
    ['no rows', [], {}, ''],
    ['no rows, with columns', [], { columns: ['a', 'b'] }, 'a,b\n'],
    ['each kind of value', [[null, undefined, true, -1.5, 2n ** 64n, new Date(0)]], {}, ',,true,-1.5,18446744073709551616,1970-01-01T00:00:00.000Z\n'],
    ['quotes, line ends and outer spaces', [['a"b', 'c\nd', ' e', 'f g', 'h;i']], {}, '"a""b","c\nd"," e",f g,"h;i"\n'],
    ['an empty value in the only column', [{ a: '' }], {}, 'a\n""\n'],
    ['a file for Excel', [{ a: '1.5', b: 2 }], { delimiter: ';', newline: '\r\n', bom: true }, '\ufeffa;b\r\n1.5;2\r\n'],
    ['a start that looks like a page', [['', '<html>']], { delimiter: '\t' }, '""\t<html>\n'],
    ['half of a long delimiter', [['a:', 'b']], { delimiter: '::' }, '"a:"::b\n'],
    ['the line that ends a COPY', [['\\.'], ['\\.x']], {}, '"\\."\n\\.x\n'],
    ['that line, made of two values', [['\\', '']], { delimiter: '.' }, '"\\".\n'],
    ['null apart from an empty string', [[null, '', undefined], ['', '', '']], { null: '' }, ',"",\n"","",""\n'],
    ['a row of nulls', [{ a: 1, b: 2 }, {}], { null: '' }, 'a,b\n1,2\n,\n'],
    ['null as a text', [[null, '\\N', '', '\\Nx']], { null: '\\N' }, '\\N,"\\N",,\\Nx\n'],
    ['null as a number', [[null, -1, '-1', -10]], { null: '-1' }, '-1,"-1","-1",-10\n'],
    ['a null that looks like a page, first', [[null, 1]], { null: '<NA>' }, '<NA>,1\n'],
    ['a delimiter that numbers have', [[1.5, 2]], { delimiter: '.' }, '"1.5".2\n'],
  ])('writes %s', async (_, rows, options, text) => {
    expect(await write(rows, options)).toEqual({ text, rows: rows.length, escaped: 0 });
  });

  test('a formula is escaped and counted, in the header too, unless it is kept', async () => {
    const formulas = ['=1+1', '+SUM(A1)', '-2+3', '@cmd', '=a,b', '-1-1', '+1+2+3+4+5+6', '-1\n'];
    formulas.push('\t=1', '\r=1', '\n=1', '＝1+1', '＋A1', '－A1', '＠cmd');
    const rows = formulas.map((value) => ({ '=name': value }));
    const { text, escaped } = await write(rows);
    expect(parse(text).flat()).toEqual(['=name', ...formulas].map((value) => `'${value}`));
    expect(escaped).toBe(formulas.length + 1);
    const kept = await write(rows, { formulas: 'keep' });
    expect([parse(kept.text).flat(), kept.escaped]).toEqual([['=name', ...formulas], 0]);
  });

  test.each([
    ['row labels beside years, as pandas writes them', ',2023,2024\nAda,1,2\n'],
    ['the same before a name', ',7,total\nAda,1,2\n'],
    [
      'what infinities and far dates are written as',
      `a,b,c\n${-Infinity},${new Date(-1e14).toISOString()},${new Date(1e15).toISOString()}\n`,
    ],
  ])('a table with %s is copied as it is', async (_, text) => {
    expect(await write(readCsvSync([Buffer.from(text)]))).toEqual({ text, rows: 1, escaped: 0 });
  });

  test('a number, a telephone number and a lone sign are no formulas', async () => {
    const row = [
      '-12.50',
      '-1,5',
      '-1e-7',
      '+.5',
      '-1 234,50',
      '-3%',
      '+1 (555) 010-9999',
      '-',
      '=',
    ];
    const { text, escaped } = await write([row]);
    expect([parse(text), escaped]).toEqual([[row], 0]);
  });

  // prettier-ignore
  test.each([
    [[{ a: 1 }, { a: 2, b: 3 }], {}, 'cannot write row 2: it has "b", which the first row lacks'],
    [[{ a: 1 }, { b: 3 }], {}, 'cannot write row 2: it has "b"'],
    [[{ a: 1 }], { columns: ['a', 'A'] }, 'columns must be keys of some row, got "A"'],
    [[{ a: 1 }], { columns: ['toString'] }, 'columns must be keys of some row'],
    [[{ a: 1 }, { a: [1] }], {}, 'cannot write row 2: "a" must be a string, a number'],
    [[[1, {}]], {}, 'cannot write row 1: value 2 must be'],
    [[{ a: new Date(NaN) }], {}, 'cannot write row 1: "a" must be a string, a number, a boolean, a date or null, got an invalid date'],
    [[{ a: '\ud83d' }], {}, 'cannot write row 1: "a" has half of a surrogate pair'],
    [[[1, 2], [3]], {}, 'cannot write row 2: it must be an array of 2 values'],
    [[[1, 2]], { columns: ['a'] }, 'cannot write row 1: it must be an array of 1 value'],
    [[{ a: 1 }, [1]], {}, 'cannot write row 2: it must be an object'],
    [[{ a: 1 }, new Map([['a', 1]])], {}, 'cannot write row 2: it must be an object'],
    [[{ a: 1 }, new (class Point { #x = 1; get x() { return this.#x; } })()], {}, 'cannot write row 2: it must have one of "a", got an instance of Point'],
    [['a,b'], {}, 'cannot write row 1: it must be an object or an array'],
    [[{}], {}, 'cannot write row 1: it has no values'],
    [[{ a: 1, ' a': 2 }], {}, 'cannot write the header: its names must differ'],
    [[{ a: 1, '': 2 }], {}, 'cannot write the header: column 2 has no name'],
    [[['sep=;']], {}, 'cannot write row 1: it would be read as a sep= line'],
    [[['\0']], {}, 'cannot write row 1: a NUL in the first record'],
    [[], { header: ['a'] }, 'header must be true or false, and columns has the names'],
    [[], { columns: ['a', 'a'] }, 'columns must have different names'],
    [[], { delimiter: '"' }, 'delimiter must be'],
    [[], { newline: '\r' }, 'newline must be'],
    [[], { formulas: false }, 'formulas must be "escape" or "keep", got false'],
    [[], { null: null }, 'null must be a string that needs no quotes, got null'],
    [[], { null: 'a,b' }, 'null must be'],
    [[], { null: 'a;b' }, 'null must be'],
    [[], { null: ' ' }, 'null must be'],
    [[], { null: '""' }, 'null must be'],
    [[], { quote: "'" }, 'option must be'],
  ])('refuses %j with %j', async (rows, options, message) => {
    await expect(write(rows, options)).rejects.toThrow(`writeCsv${suffix}() ${message}`);
  });
});
