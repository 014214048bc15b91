import { FileFormatError, readCsv as readCsvAsync, readCsvSync } from 'reiterate/node';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { PlainRows } from '../../src/node/csv/plain.ts';
import { boom } from '../support/property.js';
import { bytes, drain, twins, wholeAndCut } from './support.js';
import { damagedTable, randomFrom, transcript } from './tables.js';

test('the fast path changes no row and no error', { tags: 'long' }, () => {
  const first = Number(process.env.SEED ?? 1) * 1e6;
  const length = Number(process.env.RUNS ?? 3000);
  const tables = Array.from({ length }, (_, i) => damagedTable(randomFrom(first + i)));
  const readAll = () => tables.map((table) => JSON.stringify(transcript(readCsvSync, table)));
  for (const [index, { options }] of tables.entries()) {
    Object.assign(options, { ragged: index % 3 === 0, lineKey: index % 2 ? 'at' : undefined });
  }
  const spy = vi.spyOn(PlainRows, 'of');
  onTestFinished(() => spy.mockRestore());
  const fast = readAll();
  expect(spy.mock.results.filter(({ value }) => value).length).toBeGreaterThan(length / 3);
  spy.mockReturnValue(undefined);
  expect(fast).toEqual(readAll());
});

test('at every width, each value has its column and a row of another width is refused', () => {
  const upTo = (length, make) => Array.from({ length }, (_, index) => make(index));
  for (let width = 2; width <= 15; width++) {
    const names = upTo(width, (column) => `c${column}`);
    const counts = [width, width, ...upTo(17, (count) => [count + 1, width]).flat(), 1];
    const records = counts.map((count, row) => upTo(count, (column) => `${row}.${column}`));
    const file = [Buffer.from([names, ...records, []].join('\n'))];
    for (const columns of [names, ...names.map((name) => [name])]) {
      const refused = [];
      const rows = readCsvSync(file, { columns, onError: ({ text }) => refused.push(text) });
      const picked = (values) => columns.map((name) => [name, values[names.indexOf(name)]]);
      const sound = records.filter(({ length }) => length === width);
      expect(rows.map(Object.entries).toArray()).toEqual(sound.map(picked));
      expect(refused).toEqual(records.filter(({ length }) => length !== width).map(String));
    }
  }
});

describe.each(twins)('readCsv, $twin', ({ readCsv }) => {
  const read = wholeAndCut(readCsv);
  const ragged = { ragged: true };

  // prettier-ignore
  test.each([
    ['short rows', 'a,b,c\n1\n1,2\n1,2,3\n', {}, ['1||', '1|2|', '1|2|3']],
    ['a short row after many whole ones', 'a,b\n1,2\n1,2\n1,2\n3\n4,5', {}, ['1|2', '1|2', '1|2', '3|', '4|5']],
    ['trailing separators on some rows', 'a,b\n1,2,\n3\n4,5\n6,7,,\n', {}, ['1|2', '3|', '4|5', '6|7']],
    ['a column that a row lacks', 'a,b,c\n1\n', { columns: ['c', 'a'] }, ['|1']],
    ['given names', '1\n2,3\n', { header: ['a', 'b'] }, ['1|', '2|3']],
    ['arrays of any width', '1,2\n3\n4,5,6\n7,8,\n', { header: false }, ['1|2', '3', '4|5|6', '7|8|']],
    ['a blank line, with strict', 'a,b\n\n1\n', { strict: true }, ['|', '1|']],
  ])('ragged reads %s', async (_, content, options, rows) => {
    const { items, error } = await read(content, { ...ragged, ...options });
    expect([items.map((row) => Object.values(row).join('|')), error]).toEqual([rows, undefined]);
  });

  const SIGN_IN = '<!DOCTYPE html>\n<html>\n<body>\n<h1>Sign in</h1>\n</body>\n</html>\n';

  // prettier-ignore
  test.each([
    ['a short row', 'a,b\n1\n', 0, /ragged/],
    ['a long array', '1\n2,3\n', 1, /ragged/, { header: false }],
    ['rows that disagree', 'a,b\n1,2\n3,4,\n', 1, /ragged/],
    ['a value under no name, with ragged', 'a,b\n1\n2,3,4\n', 1, /header to false and ragged/, ragged],
    ['a trailing separator, with strict and ragged', 'a,b\n1,2,\n', 0, /got 3/, { ...ragged, strict: true }],
    ['a file that is cut short, with ragged', 'a,b\n1\n2', 1, /no line end/, ragged],
    ['the same for arrays', '1,2\n"3\n"', 1, /no line end/, { ...ragged, header: false }],
    ['a lineKey that names a column', 'a,line\n', 0, /lineKey must not name a column, got "line"/, { lineKey: 'line' }],

    ['two comments above the header', '# one\n# two\na,b\n1,2\n', 1, /If # starts a comment, set comment/],
    ['a comment among the rows', 'a,b\n1,2\n3,4\n# total\n', 2, /set comment/],
    ['a comment with a stray quote', 'a,b\n1,2\n# see,"x"y\n', 1, /set comment/],
    ['a fence of Markdown', '```csv\na,b\n1,2\n```\n', 1, /If ``` starts a comment/, { columns: ['a'] }],
    ['another kind of comment', '// one\n// two\na,b\n', 1, /If \/\/ starts a comment/],

    ['a sign-in page', SIGN_IN, 0, /HTML/],
    ['a page below blank lines', `\ufeff\r\n  ${SIGN_IN.slice(16)}`, 0, /HTML/],
    ['a page on one line', '<html><meta content="width=1, scale=1"><p>Sign in</p></html>', 0, /HTML/],
    ['a page with two delimiters', '<!doctype html><script>a,b;c</script>', 0, /HTML/],
    ['a page that only redirects', '<script>location="/login"</script>', 0, /HTML/],
    ['a page, for arrays', SIGN_IN, 0, /HTML/, { header: false }],
    ['a page, for given names', SIGN_IN, 0, /HTML/, { header: ['a', 'b'], ragged: true }],
    ['a page, for columns', SIGN_IN, 0, /HTML/, { columns: ['a'] }],
    ['a page, past lines to skip', SIGN_IN, 0, /HTML/, { skipLines: 2, delimiter: ';' }],
    ['an error in XML', '<?xml version="1.0"?>\n<Error>AccessDenied</Error>', 0, /XML/],
    ['rich text', '{\\rtf1\\ansi\na,b\\\n', 0, /rich text/],
    ['an error in JSON', '{"error":"expired"}', 0, /JSON/],
    ['the same on several lines', '{\n  "error": "expired"\n}\n', 0, /JSON/],
  ])('refuses %s', async (_, content, good, message, options) => {
    const { items, error } = await read(content, options);
    expect(error).toBeInstanceOf(FileFormatError);
    expect(error.message).toMatch(message);
    expect(items).toHaveLength(good);
  });

  test.each([
    ['names in angle brackets', '<TICKER>,<DATE>\nX,1\n'],
    ['such a name that is a tag too', '<body>,<head>\nX,1\n'],
    ['names in square brackets', '[id],[name]\n1,X\n'],
    ['a page in a value', 'page\n<html></html>\n'],
    ['a page in a quoted first value', '"<html>"\n', { header: false }],
    ['a page in the first of two values', '<html></html>,200\n', { header: false }],
    ['JSON in the first value', '{"a":1}\t2\n', { header: false }],
    ['markup above the table', '<html><pre>\na,b\n1,2\n', { skipLines: 1 }],
    ['markup above the columns', '<html><pre>\na\n1\n', { columns: ['a'] }],
  ])('a table with %s is no page', async (_, content, options) => {
    const { items, error } = await read(content, options);
    expect([items.length, error]).toEqual([1, undefined]);
  });

  test('lineKey holds the line on which each row starts', async () => {
    const content = 'Title\na,b\n1,2,\n\n"3\r\n",4,\n5,6,\n7,8,\n';
    const { items } = await read(content, { columns: ['b'], lineKey: 'a' });
    expect(items.map(({ a, b }) => `${a}: ${b}`)).toEqual(['3: 2', '5: 4', '7: 6', '8: 8']);
    const arrays = await read('x\n\ny\nz\n', { header: false, lineKey: 'line' });
    expect(arrays.items.map((row) => `${row.line}: ${row}`)).toEqual(['1: x', '3: y', '4: z']);
  });

  test('onHeader has all the names before the first row, on each pass', async () => {
    const seen = [];
    const onHeader = (names) => seen.push(names.splice(0).join('|'));
    const rows = readCsv([bytes(' a ,b,\n1,2,\n')], { columns: ['b'], onHeader });
    for (let pass = 0; pass < 2; pass++) await rows.forEach(({ b }) => seen.push(b));
    await readCsv([bytes('only,names')], { onHeader }).toArray();
    await readCsv([], { onHeader }).toArray();
    expect(seen).toEqual(['a|b', '2', 'a|b', '2', 'only|names']);
  });

  test('an error of onHeader ends the pass before any row', async () => {
    const onHeader = () => {
      throw boom;
    };
    const rows = readCsv([bytes('a\n1\n')], { onHeader, onError() {} });
    expect(await drain(rows)).toEqual({ items: [], error: boom });
  });

  test.each([
    [{ ragged: 1 }, 'ragged must be true or false'],
    [{ lineKey: 1 }, 'lineKey must be the name of a property, got 1'],
    [{ lineKey: 'a', columns: ['a'] }, 'lineKey must not be a key of the rows, got "a"'],
    [{ lineKey: 'a', header: ['a'] }, 'lineKey must not be a key of the rows'],
    [{ lineKey: 'length', header: false }, 'lineKey must not be a key of the rows'],
    [{ onSkip: true }, 'onSkip must be a function'],
    [{ onHeader: true }, 'onHeader must be a function'],
    [{ onHeader() {}, header: false }, 'onHeader needs a header'],
  ])('the options %j are refused', (options, message) => {
    expect(() => readCsv('x', options)).toThrow(message);
  });
});

test('readCsv waits for onHeader', async () => {
  const rows = readCsvAsync([bytes('a\n1\n')], { onHeader: () => Promise.reject(boom) });
  expect(await drain(rows)).toEqual({ items: [], error: boom });
});
