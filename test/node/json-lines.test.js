import { setImmediate as turn } from 'node:timers/promises';
import * as node from 'reiterate/node';
import { describe, expect, test } from 'vitest';
import { boom } from '../support/property.js';
import { bytes, chunked, drain, passOf, twins, utf16le, wholeAndCut } from './support.js';

describe.each(twins)('readJsonLines, $twin', ({ readJsonLines }) => {
  const read = wholeAndCut(readJsonLines);

  test('gives a value for each line that is not blank', async () => {
    const content = '\ufeff{"a":"é\u2028"}\r\n\n \t\nnull\n0\n\ufeff""\n[false]';
    expect(await read(content)).toEqual({ items: [{ a: 'é\u2028' }, null, 0, '', [false]] });
  });

  test.each([
    ['a cut line', '1\n\n{"a":', [1], 3, '{"a":', /not JSON.*onError/],
    ['one value over many lines', '{\n  "a": 1\n}\n', [], 1, '{', /JSON.parse/],
    ['a long line', '1\n123456789\n', [1], 2, undefined, /maxLineLength/],
  ])('%s is an error', async (_, content, items, line, text, message) => {
    const result = await read(content, { maxLineLength: 8 });
    expect(result).toMatchObject({ items, error: { name: 'FileFormatError', line, text } });
    expect(result.error.message).toMatch(message);
  });

  /** Each value, and each bad line with its number, for the whole file and for single bytes alike. */
  async function events(content, options) {
    const runs = [];
    for (const input of [[bytes(content)], chunked(content)]) {
      const seen = [];
      const onError = ({ line, text }) => seen.push(`${line}: ${text}`);
      await readJsonLines(input, { ...options, onError }).forEach((value) => seen.push(value));
      runs.push(seen);
    }
    expect(runs[1]).toEqual(runs[0]);
    return runs[0];
  }

  // prettier-ignore
  test.each([
    ['inside a line', '{"a":\r1}\nx\n', [{ a: 1 }, '2: x']],
    ['inside lines that end in CRLF', '[\r1\r,\r2]\r\nx\r\n3\r\n', [[1, 2], '2: x', 3]],
    ['inside the last line', '1\n{"a":\r1}', [1, { a: 1 }]],
    ['inside a torn line, whose parts are no values', '[\r1\r,\n2\n', ['1: [\r1\r,', 2]],
    ['as the line end', '1\r{"a":\r2\r\r3', [1, '2: {"a":', 2, 3]],
    ['as the line end, after a bad first line', '{"a":\r1\r2\r3\n', ['1: {"a":', 1, 2, 3]],
    ['as the line end of two lines', 'x\r1\r', ['1: x', 1]],
    ['before each CRLF', 'x\r\r\n1\r\r\n', ['1: x', 1]],
  ])('a CR %s', async (_, content, expected) => {
    expect(await events(content)).toEqual(expected);
  });

  const cut = bytes('東').subarray(0, 2);

  // prettier-ignore
  test.each([
    ['before its line end', bytes('"é"\n"é', cut, '\n"é"\n'), ['é', '2: "é\ufffd', 'é']],
    ['and followed by the next record', bytes('["', cut, '["é"]\r\n1'), ['1: ["\ufffd["é"]', 1]],
    ['at the end of the file', bytes('1\n"', cut), [1, '2: "\ufffd']],
    ['twice in a row', bytes('"', cut, '\r"', cut, '"\n1\n'), ['1: "\ufffd', '2: "\ufffd"', 1]],
    ['of Shift JIS', bytes('"', [0x93], '\n"', [0x93, 0x8c], '"\n'), ['1: "\ufffd', '東'], { encoding: 'shift_jis' }],
  ])('onError takes a line that is torn inside a character, %s', async (_, content, expected, options) => {
    expect(await events(content, options)).toEqual(expected);
  });

  test('another encoding is advised only for a line that is whole', async () => {
    const [torn, legacy] = [
      await read(bytes('1\n"', cut, '\n')),
      await read(bytes('1\n"', [0xe9], '"\n')),
    ];
    expect(torn.error.message).toMatch(/line 2 .*not valid utf-8\. It is not JSON either.*onError/);
    expect(legacy.error.message).toMatch(/line 2 .*not valid utf-8\. Set encoding/);
  });

  test.each([
    ['binary data', bytes([0xc0, 0, 1, 2], '\n1\n')],
    ['damage in UTF-16', utf16le('\ufeff"\ud800\n1\n')],
  ])('onError does not take %s', async (_, content) => {
    expect(await read(content, { onError() {} })).toMatchObject({ items: [], error: { line: 1 } });
  });

  test('onError takes each bad line in its turn', async () => {
    const seen = [];
    const onError = ({ line, text }) => seen.push(`${line}:${text}`);
    await readJsonLines([bytes('1\n x\n2\n{')], { onError }).forEach((value) => seen.push(value));
    expect(seen).toEqual([1, '2: x', 2, '4:{']);
  });
});

describe('an async onError', () => {
  const file = [bytes('x\n1\ny\n2\n')];

  test('is awaited', async () => {
    const seen = [];
    const onError = ({ text }) => turn().then(() => seen.push(text));
    await node.readJsonLines(file, { onError }).forEach((value) => seen.push(value));
    expect(seen).toEqual(['x', 1, 'y', 2]);
  });

  test('ends the pass if it rejects', async () => {
    const onError = () => Promise.reject(boom);
    expect(await drain(node.readJsonLines(file, { onError }))).toEqual({ items: [], error: boom });
  });

  test('may not pull from its own pass', async () => {
    const pass = passOf(node.readJsonLines(file, { onError: () => pass.next() }));
    await expect(pass.next()).rejects.toThrow('callback of the same pass');
  });
});
