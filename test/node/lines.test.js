import { existsSync, truncateSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { FileFormatError } from 'reiterate/node';
import { describe, expect, test } from 'vitest';
import { bytes, drain, fileWith, passOf, twins, utf16be, utf16le, wholeAndCut } from './support.js';

const TEXT = 'née 😀\r\n\r\n東京\r\n';
const LINES = ['née 😀', '', '東京'];

describe.each(twins)('readLines, $twin', ({ readLines, suffix }) => {
  const read = wholeAndCut(readLines);

  test.each([
    ['an empty file', '', []],
    ['one empty line', '\n', ['']],
    ['no final line end', 'a\nb', ['a', 'b']],
    ['mixed line ends', 'a\nb\r\nc\rd\n\re\r\r\n', ['a', 'b', 'c', 'd', '', 'e', '']],
    ['other separators', '"a\u2028b\u2029\x85\v\f"\n', ['"a\u2028b\u2029\x85\v\f"']],
    ['a mark for UTF-8', `\ufeff${TEXT}`, LINES],
    ['a mark for UTF-16LE', utf16le(`\ufeff${TEXT}`), LINES],
    ['a mark for UTF-16BE', utf16be(`\ufeff${TEXT}`), LINES],
    ['nothing but a mark', utf16le('\ufeff'), []],
    ['U+FEFF after the mark', '\ufeff\ufeffé\n\ufeffb', ['\ufeffé', '\ufeffb']],
    ['a replacement character that is in the file', '\ufffd', ['\ufffd']],
    ['a NUL below the first line', 'a\nb\0\n', ['a', 'b\0']],
    ['the start of a signature', 'PK', ['PK']],
  ])('%s', async (_, content, items) => {
    expect(await read(content)).toEqual({ items });
  });

  test.each([
    ['windows-1252', bytes([0x80, 0x93, 0xe9, 0x0a]), ['€“é']],
    ['windows-1251', bytes([0xe4, 0xe0]), ['да']],
    ['shift_jis', bytes([0x93, 0x8c, 0x8b, 0x9e, 0x0d, 0x0a, 0x95, 0x5c]), ['東京', '表']],
    ['gb18030', bytes([0xd6, 0xd0, 0x94, 0x39, 0xfc, 0x36]), ['中😀']],
    ['utf16le', utf16le(TEXT), LINES],
    ['utf-16be', utf16be(TEXT), LINES],
    ['utf-8', 'a\0b', ['a\0b']],
    ['latin1', `\ufeff${TEXT}`, LINES],
  ])('encoding %s', async (encoding, content, items) => {
    expect(await read(content, { encoding })).toEqual({ items });
  });

  test.each([
    ['a legacy byte', bytes('one\r\ntwo\rcaf', [0xe9], '\nfour\n'), undefined],
    ['a character cut off by the end', bytes('one\ntwo\n', [0xe6, 0x9d]), undefined],
    ['an encoded surrogate', bytes('one\ntwo\r', [0xed, 0xa0, 0x80]), undefined],
    ['a lone surrogate in UTF-16', utf16le('\ufeffone\ntwo\n\ud800x\n'), undefined],
    ['half a code unit', bytes(utf16be('\ufeffone\ntwo\n'), [0]), undefined],
    ['a cut Shift JIS character', bytes('one\ntwo\n', [0x93, 0x0a]), 'shift_jis'],
  ])('%s is an error after the good lines', async (_, content, encoding) => {
    const { items, error } = await read(content, { encoding });
    expect(items).toEqual(['one', 'two']);
    expect(error).toBeInstanceOf(FileFormatError);
    expect(error.message).toMatch(/line 3 of ".*file": its bytes are not valid .*encoding/);
    expect(error).toMatchObject({ line: 3, path: expect.stringMatching(/file$/) });
  });

  test('a bad byte many blocks into a file', async () => {
    const { items, error } = await drain(readLines(fileWith(bytes('é\n'.repeat(1e5), [0xff]))));
    expect([items.length, error.line]).toEqual([1e5, 1e5 + 1]);
  });

  test.each([
    ['xlsx', 'PK\x03\x04\x14\0', /zip archive or an xlsx/],
    ['xls', bytes([0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1]), /xls workbook/],
    ['bzip2 of level 1', bytes('BZh11AY&SY', [0xe9]), /bzip2/],
    ['an empty bzip2', bytes('BZh5\x17rE8P', [0x90]), /bzip2/],
    ['LZ4', bytes([4, 0x22, 0x4d, 0x18, 0x64]), /LZ4/],
    ['7z', bytes('7z', [0xbc, 0xaf, 0x27, 0x1c]), /7z/],
    ['Parquet', 'PAR1\x15\x04', /Parquet/],
    ['SQLite', 'SQLite format 3\0', /SQLite/],
    ['tar', `${'a.csv'.padEnd(257, '\0')}ustar\0`, /tar archive/],
    ['another binary format', bytes([0x80, 4, 0x95, 1]), /may be binary/],
    ['UTF-32LE', bytes([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), /UTF-32/],
    ['UTF-32BE', bytes([0, 0, 0xfe, 0xff, 0, 0, 0, 0x61]), /UTF-32/],
    ['unmarked UTF-16LE', utf16le('ab\ncd\n'), /Set encoding to "utf-16le"/],
    ['unmarked UTF-16BE', utf16be('да\nнет\n'), /"utf-16be"/],
  ])('%s is named for what it is', async (_, content, message) => {
    const { items, error } = await read(content);
    expect([items, error.line]).toEqual([[], 1]);
    expect(error.message).toMatch(message);
  });

  test('unmarked UTF-16LE whose first line is valid UTF-8', async () => {
    const { items, error } = await drain(readLines(fileWith(utf16le('да\nнет\n'))));
    expect(items).toEqual([]);
    expect(error.message).toMatch(/UTF-16 without a byte-order mark/);
  });

  test('maxLineLength is exact, and does not count the line end', async () => {
    const { items, error } = await read('abc\r\nabcd\r\n', { maxLineLength: 3 });
    expect([items, error.line]).toEqual([['abc'], 2]);
    expect(error.message).toMatch(/longer than 3 characters. Raise maxLineLength/);
  });

  test('an endless line is refused at the default limit', async () => {
    const block = Buffer.alloc(2 ** 20, 'x');
    let pulls = 0;
    const { error } = await drain(readLines({ next: () => (pulls++, { value: block }) }));
    expect(error.message).toMatch(/maxLineLength/);
    expect(pulls).toBe(65);
  });

  test('a line is delivered without a look at the next chunk', async () => {
    const chunks = ['a\n', 'b\r', '\nc\n'].map((chunk) => bytes(chunk));
    const pass = passOf(readLines({ next: () => ({ value: chunks.shift() }) }));
    for (const [line, left] of [
      ['a', 2],
      ['b', 1],
      ['c', 0],
    ]) {
      expect([(await pass.next()).value, chunks.length]).toEqual([line, left]);
    }
  });

  test('each pass sees the file as it is at its first pull', async () => {
    const path = fileWith('old\n');
    const lines = readLines(pathToFileURL(path));
    expect(await lines.toArray()).toEqual(['old']);
    const pass = passOf(lines);
    writeFileSync(path, 'new\n');
    expect(await drain(pass)).toEqual({ items: ['new'] });
  });

  test('a file that is cut during a pass is an error, and gives no half of a line', async () => {
    const path = fileWith('123456789\n'.repeat(2e5));
    const pass = passOf(readLines(path));
    await pass.next();
    truncateSync(path, 1e6 + 5);
    const { items, error } = await drain(pass);
    expect([items.length, items.at(-1), error.line]).toEqual([1e5 - 1, '123456789', 1e5 + 1]);
    expect(error).toBeInstanceOf(FileFormatError);
    expect(error.message).toMatch('the file was cut from 2000000 to 1000005 bytes');
  });

  test('a file that is cut once all of it has been read is whole', async () => {
    const path = fileWith('a\nb\n');
    const pass = passOf(readLines(path));
    await pass.next();
    truncateSync(path);
    expect(await drain(pass)).toEqual({ items: ['b'] });
  });

  const SYS = '/sys/devices/system/cpu/online';

  test.runIf(existsSync(SYS))('a file that is shorter than its size says is read', async () => {
    expect(await drain(readLines(SYS))).toEqual({ items: [expect.stringMatching(/^0/)] });
  });

  test('strings are not taken for chunks', async () => {
    const { error } = await drain(readLines(['a.txt', 'b.txt']));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(`readLines${suffix}() chunk must be a Uint8Array, got "a.txt"`);
  });
});
