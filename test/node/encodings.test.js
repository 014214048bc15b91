import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { bytes, finish, folderWith, start, startNode, twins, wholeAndCut } from './support.js';

const hex = (digits) => Buffer.from(digits, 'hex');

describe.each(twins)('legacy encodings, $twin', ({ readLines }) => {
  const read = wholeAndCut(readLines);

  test.each([
    ['euc-kr', '8c63', '똠'],
    ['KS_C_5601-1987', '8c63', '똠'],
    ['big5', '9def8862', '嘅Ê̄'],
    ['gbk', 'a2e38139ee39', '€㐀'],
    ['shift_jis', '1a7f80f9fc', '\x1a\x7f\x80\ue757'],
    ['euc-jp', '8fb0a1a4a2', '丂あ'],
    ['iso-2022-jp', '1b244224221b2842', 'あ'],
    ['koi8-u', 'ae', 'ў'],
    ['iso-8859-16', 'aa', 'Ș'],
    ['windows-1255', 'ca81', '\u05ba\x81'],
  ])('%s %s', async (encoding, digits, line) => {
    expect(await read(hex(digits), { encoding })).toEqual({ items: [line] });
  });

  test.each([
    ['euc-kr', '80'],
    ['euc-kr', 'c9a1'],
    ['big5', '8140'],
    ['big5', 'a4'],
    ['gbk', 'ff'],
    ['windows-874', 'db'],
    ['windows-1253', 'aa'],
    ['iso-2022-jp', '1b24420a'],
  ])('%s refuses %s, after the good lines', async (encoding, digits) => {
    const { items, error } = await read(bytes('a\n', hex(digits)), { encoding });
    expect([items, error.line]).toEqual([['a'], 2]);
  });
});

test('the tables are loaded only when they are needed', async () => {
  const child = startNode(`
    import { createRequire } from 'node:module';
    const { cache } = createRequire(process.cwd() + '/');
    for (const encoding of [undefined, 'utf-8', 'big5']) {
      readLinesSync([Buffer.from('a')], { encoding }).toArray();
      console.log(Object.keys(cache).some((path) => path.endsWith('/decoders.cjs')));
    }`);
  expect((await finish(child)).stdout).toBe('false\nfalse\ntrue\n');
});

test.each([
  ['esm', 'out.mjs'],
  ['cjs', 'out.cjs'],
])('they survive in an %s bundle', async (format, name) => {
  const outfile = join(folderWith(), name);
  const contents = `
    import { readLinesSync } from 'reiterate/node';
    const [line] = readLinesSync([Buffer.from('8c63', 'hex')], { encoding: 'euc-kr' });
    console.log(line, 'require' in globalThis);`;
  const stdin = { contents, resolveDir: process.cwd() };
  buildSync({ stdin, outfile, format, bundle: true, platform: 'node' });
  const result = await finish(start(process.execPath, [outfile]));
  expect(result).toEqual({ stdout: '똠 false\n', stderr: '', status: 0 });
});
