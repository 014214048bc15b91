import { getEventListeners } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import { createGunzip, gzipSync } from 'node:zlib';
import { ConsumedError, isOneShot } from 'reiterate';
import * as node from 'reiterate/node';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { boom } from '../support/property.js';
import { bytes, drain, fileWith, folderWith, openDescriptors, passOf, twins } from './support.js';

const LARGE = 'a,b\n'.repeat(100_000);
const done = { done: true, value: undefined };

afterEach(() => vi.restoreAllMocks());

/** Every read but the one at the start of a file fails. */
function breakReads() {
  const error = Object.assign(new Error('EIO: i/o error, read'), { code: 'EIO' });
  const { read, readSync } = fs;
  vi.spyOn(fs, 'read').mockImplementation((...args) => (args[4] ? args[5](error) : read(...args)));
  vi.spyOn(fs, 'readSync').mockImplementation((...args) => {
    if (args[4]) throw error;
    return readSync(...args);
  });
}

describe.each(['readLines', 'readLinesSync', 'readCsv', 'readCsvSync'])('%s', (name) => {
  const read = node[name];

  test('a missing file is reported by the first pull, and by every pass', async () => {
    const path = join(folderWith(), 'missing');
    const items = read(path);
    const message = `${name}() cannot read "${path}": no such file or directory`;
    for (let i = 0; i < 2; i++) {
      expect((await drain(items)).error).toMatchObject({ code: 'ENOENT', path, message });
    }
  });

  test('a folder is not a file', async () => {
    const { error } = await drain(read(folderWith()));
    expect(error).toMatchObject({ code: 'EISDIR', message: expect.stringMatching(/is a folder/) });
  });

  test('a read error half-way comes after the items before it, and closes the file', async () => {
    const path = fileWith(LARGE);
    const before = openDescriptors();
    breakReads();
    const { items, error } = await drain(read(path));
    expect(items.length).toBeGreaterThan(10_000);
    expect(error).toMatchObject({
      code: 'EIO',
      message: `${name}() cannot read "${path}": i/o error`,
    });
    expect(openDescriptors()).toBe(before);
  });

  test('the file is open from the first pull until the loop is left', async () => {
    const items = read(fileWith(LARGE));
    const before = openDescriptors();
    for (let i = 0; i < 5; i++) {
      const pass = passOf(items);
      expect(openDescriptors()).toBe(before);
      await pass.next();
      expect(openDescriptors()).toBe(before + 1);
      await pass.return();
      expect(openDescriptors()).toBe(before);
      expect(await pass.next()).toEqual(done);
    }
  });

  test.each([
    ['its end', 'a\nb\n'],
    ['a fault', bytes('a\n', [0xff], LARGE)],
  ])('the file is closed at %s, and the pass stays done', async (_, content) => {
    const pass = passOf(read(fileWith(content)));
    const before = openDescriptors();
    await drain({ [Symbol.asyncIterator]: () => ({ next: () => pass.next() }) });
    expect(openDescriptors()).toBe(before);
    expect(await pass.next()).toEqual(done);
  });

  test('a pass that is dropped gives its descriptor back', async () => {
    const before = openDescriptors();
    await passOf(read(fileWith(LARGE))).next();
    await vi.waitFor(() => (globalThis.gc(), expect(openDescriptors()).toBe(before)), 30_000);
  });

  test('a source that throws does not complete its last line', async () => {
    function* chunks() {
      yield bytes('a\nb\nhal');
      throw boom;
    }
    const { items, error } = await drain(read(chunks()));
    expect(items).toEqual(name.startsWith('readCsv') ? [{ a: 'b' }] : ['a', 'b']);
    expect(error).toBe(boom);
  });

  test('a one-shot source is closed once, and a second pass throws', async () => {
    const source = { next: () => ({ value: bytes('a\n') }), return: vi.fn(() => done) };
    const items = read(source);
    expect([isOneShot(items), isOneShot(read([])), isOneShot(read('x'))]).toEqual([
      true,
      false,
      false,
    ]);
    await items.take(2).toArray();
    expect((await drain(items)).error).toBeInstanceOf(ConsumedError);
    expect(source.return).toHaveBeenCalledOnce();
  });
});

describe('async only', () => {
  test('no line is lost to a wait before the loop', async () => {
    const path = fileWith('a\nb\n');
    const both = [node.readLines(path), node.readLines(fs.createReadStream(path))];
    await sleep(50);
    for (const lines of both) expect(await lines.toArray()).toEqual(['a', 'b']);
  });

  test('overlapping pulls are answered in order', async () => {
    const pass = passOf(node.readLines(fileWith('a\nb')));
    const results = await Promise.all([pass.next(), pass.next(), pass.next()]);
    expect(results.map(({ value }) => value)).toEqual(['a', 'b', undefined]);
  });

  test('web streams and gunzip streams, of which a truncated one is an error', async () => {
    expect(await node.readLines(new Blob(['a\n', 'b']).stream()).toArray()).toEqual(['a', 'b']);
    const gunzip = (packed) => drain(node.readCsv(createGunzip().end(packed)));
    expect(await gunzip(gzipSync('a\n1\n'))).toEqual({ items: [{ a: '1' }] });
    expect((await gunzip(gzipSync(LARGE).subarray(0, 99))).error.code).toBe('Z_BUF_ERROR');
  });

  test('a pass that is closed before its first pull destroys the stream', async () => {
    const stream = new PassThrough();
    await passOf(node.readLines(stream)).return();
    expect(stream.destroyed).toBe(true);
  });

  test.each([0, 1, 2, 3])('closing %i turns into the first pull leaks nothing', async (turns) => {
    const pass = passOf(node.readLines(fileWith(LARGE)));
    const before = openDescriptors();
    const first = pass.next();
    for (let i = 0; i < turns; i++) await turn();
    await Promise.all([pass.return(), first]);
    expect(openDescriptors()).toBe(before);
  });

  describe.each([
    ['readLines', () => fileWith(LARGE)],
    ['readCsv', () => fileWith(LARGE)],
    ['walk', () => folderWith({ 'a/b/c': '' })],
    ['spool', () => node.readLines(fileWith(LARGE))],
  ])('an abort of %s', (name, input) => {
    test.each(['before the loop', 'during a pull', 'between pulls'])('%s', async (when) => {
      const controller = new AbortController();
      const before = openDescriptors();
      if (when === 'before the loop') controller.abort(boom);
      const items = node[name](input(), { signal: controller.signal });
      const pass = passOf(items);
      if (when === 'between pulls') await pass.next();
      const waiting = when === 'during a pull' ? pass.next() : undefined;
      controller.abort(boom);
      await expect(waiting ?? pass.next()).rejects.toBe(boom);
      await vi.waitFor(() => expect(openDescriptors()).toBe(before));
      await items.close?.();
      expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    });
  });
});

describe.each(twins)('bad arguments, $twin', (twin) => {
  test.each([
    ['readLines', [5], TypeError, 'input must be a path, a file: URL or a source of byte chunks'],
    ['readLines', [''], TypeError, 'input must be a path or a file: URL, got ""'],
    ['readLines', [new URL('data:,a')], TypeError, 'input must be a path or a file: URL'],
    ['readLines', [bytes('a')], TypeError, 'input must .* pass \\[bytes\\]'],
    ['readLines', ['x', 'utf8'], TypeError, 'options must be a plain object'],
    ['readLines', ['x', { encodings: 1 }], TypeError, 'option must be encoding or'],
    ['readLines', ['x', { encoding: 'utf-32' }], RangeError, 'encoding must be .* got "utf-32"'],
    ['readLines', ['x', { maxLineLength: 0 }], RangeError, 'maxLineLength must be a positive'],
    ['readLines', ['x', { signal: {} }], TypeError, '.*signal'],
    ['readCsv', ['x', { columns: 'a' }], TypeError, 'columns must be a non-empty array'],
    ['readCsv', ['x', { columns: ['a', 'a'] }], TypeError, 'columns must .* "a" twice'],
    ['readCsv', ['x', { columns: ['a'], header: false }], TypeError, 'columns needs a header'],
    ['readCsv', ['x', { columns: ['a'], header: ['b'] }], TypeError, 'header must have "a"'],
    ['readCsv', ['x', { header: [1] }], TypeError, 'header must be true, false or'],
    ['readCsv', ['x', { delimiter: '"' }], TypeError, 'delimiter must be'],
    ['readCsv', ['x', { skipLines: -1 }], RangeError, 'skipLines must be'],
    ['readCsv', ['x', { trim: 1 }], TypeError, 'trim must be true or false'],
    ['readCsv', ['x', { maxRecordLength: NaN }], RangeError, 'maxRecordLength must be'],
    ['walk', [], TypeError, 'root must be a path'],
    ['walk', ['x', { skip: /x/ }], TypeError, 'skip must be a function'],
    ['walk', ['x', { onError: true }], TypeError, 'onError must be a function'],
    ['spool', [5], TypeError, 'source must be an iterable'],
    ['spool', [[], { memory: -1 }], RangeError, 'memory must be'],
    ['spool', [[], { dir: 5 }], TypeError, 'dir must be a path'],
    ['spool', [[], { codec: JSON }], TypeError, 'codec must have encode'],
  ])('%s %j', (name, args, Type, message) => {
    expect(() => twin[name](...args)).toThrow(Type);
    expect(() => twin[name](...args)).toThrow(
      new RegExp(`^${name}${twin.suffix}\\(\\) ${message}`),
    );
  });
});

test('a stream given to a sync reader points to the async one', () => {
  expect(() => node.readCsvSync(new PassThrough())).toThrow('a stream needs readCsv()');
});
