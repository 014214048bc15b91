import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { from, map, range } from 'reiterate/async';
import { FileFormatError, openJournal, readJsonLines } from 'reiterate/node';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { bytes, fileWith, folderWith, openDescriptors, utf16be, utf16le } from '../node/support.js';
import { failureOf, HEADER, newPath, opened, resultsIn, runMap, withStep } from './support.js';

afterEach(() => vi.restoreAllMocks());

const items = ['é', '😀', 'é'];
const answer = (item, index) => ({ item, index });
const answers = items.map(answer);

async function wholeFile() {
  const path = newPath();
  await runMap(path, items, answer);
  return fs.readFileSync(path);
}

const systemError = (code) => Object.assign(new Error(`${code}: it went wrong, write`), { code });

describe('a new journal', () => {
  test('is JSON lines, for its owner only', async () => {
    for (const path of [newPath(), fileWith('')]) {
      await runMap(pathToFileURL(path), items, answer);
      const [header, ...records] = await readJsonLines(path).toArray();
      expect(header).toEqual({ journal: 'reiterate', version: 1 });
      expect(records.map(Object.keys)).toEqual(Array(3).fill(['step', 'id', 'nth', 'result']));
      expect(fs.statSync(path).mode & 0o777).toBe(0o600);
    }
  });

  test('needs a regular file in a folder that exists', async () => {
    const folder = folderWith();
    const codeOf = async (path) => {
      const error = await failureOf(openJournal(path));
      expect(error.message).toContain(`openJournal() cannot open "${path}": `);
      return error.code;
    };
    expect(await codeOf(folder)).toBe('EISDIR');
    expect(await codeOf(join(folder, 'no/job.journal'))).toBe('ENOENT');
    expect(await codeOf('/dev/null')).toBe('EINVAL');
  });
});

describe('a torn tail', () => {
  test.for([
    ['by a kill', () => ''],
    ['into zeros, by a power cut', () => Buffer.alloc(100)],
    [
      'ahead of blocks that reached the disk',
      (whole, at) => (at >= HEADER.length ? bytes([0], whole.subarray(at + 1)) : ''),
    ],
  ])('cut at any byte %s costs only the calls behind the cut', async ([, tailOf]) => {
    const [whole, path] = [await wholeFile(), newPath()];
    for (let at = 0; at <= whole.length; at++) {
      fs.writeFileSync(path, bytes(whole.subarray(0, at), tailOf(whole, at)));
      // A record counts once its last brace is there.
      const lines = whole.subarray(0, at + 1).filter((byte) => byte === 0x0a).length;
      const called = items.slice(Math.max(0, lines - 1));
      expect(await runMap(path, items, answer), `at ${at}`).toEqual({ results: answers, called });
      expect(fs.readFileSync(path).equals(whole), `at ${at}`).toBe(true);
    }
  });

  test('is found beyond the first chunks, and in a line that spans several', async () => {
    const path = newPath();
    const long = (n) => 'x'.repeat(n);
    const sizes = [300_000, 10, 700_000];
    await runMap(path, sizes, long);
    fs.truncateSync(path, 900_000);
    expect(await runMap(path, sizes, long)).toEqual({
      results: sizes.map(long),
      called: [700_000],
    });
    expect((await runMap(path, sizes, long)).called).toEqual([]);
  });
});

describe('a journal that was edited', () => {
  test.for([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['blank lines', (text) => text.replaceAll('\n', '\n \n')],
    ['spaces', (text) => text.replaceAll('":', '": ')],
    ['no last line end', (text) => text.trimEnd()],
  ])('to have %s replays, and can be added to', async ([, edit]) => {
    const path = fileWith(edit(String(await wholeFile())));
    expect((await runMap(path, [...items, 'new'], answer)).called).toEqual(['new']);
    expect(await runMap(path, [...items, 'new'], answer)).toEqual({
      results: [...answers, answer('new', 3)],
      called: [],
    });
  });

  test('to lack a line makes that call again', async () => {
    const lines = String(await wholeFile()).split('\n');
    const path = fileWith(lines.toSpliced(1, 1).join('\n'));
    expect(await runMap(path, items, answer)).toEqual({ results: answers, called: ['é'] });
  });

  test('while it is open gives an error, and never the result of another item', async () => {
    const whole = String(await wholeFile());
    for (const changed of [HEADER, whole.replace('"nth":1', '"nth":2')]) {
      const path = fileWith(whole);
      const journal = (await opened(path)).step('work');
      fs.writeFileSync(path, changed);
      await expect(map(items, answer, { journal }).toArray()).rejects.toThrow(/has changed it/);
    }
  });
});

describe('a file that is refused is left as it is', () => {
  async function refusalOf(content) {
    const path = fileWith(content);
    fs.chmodSync(path, 0o644);
    const before = openDescriptors();
    const error = await failureOf(openJournal(path));
    expect(error).toBeInstanceOf(FileFormatError);
    expect(fs.readFileSync(path).equals(Buffer.from(content))).toBe(true);
    expect([error.path, fs.statSync(path).mode & 0o777]).toEqual([path, 0o644]);
    expect(openDescriptors()).toBe(before);
    return error;
  }

  test.for([
    ['a table', 'sku,price\nB-1,0.40\n'],
    ['one line with no end', 'remember the milk'],
    ['a blank line', '\n'],
    ['other JSON lines', '{"version":1}\n{"id":'],
    ["another program's journal", '{"journal":"other","version":1}\n'],
    ['a header with no version', '{"journal":"reiterate"}\n'],
    ['a video, which starts with NUL', bytes([0, 0, 0, 24], 'ftypmp42')],
    ['a disk image, which starts with many', bytes(Buffer.alloc(600_000), 'data')],
    ['UTF-16', utf16le(HEADER)],
    ['UTF-16 with the high byte first', utf16be(HEADER)],
    ['an archive', gzipSync(HEADER)],
    ['one long line', 'x'.repeat(600_000)],
  ])('%s', async ([, content]) => {
    const { line, message } = await refusalOf(content);
    expect([line, message]).toEqual([1, expect.stringContaining('not a journal')]);
  });

  test('a later version, even with a torn tail', async () => {
    for (const rest of ['', '\n{"st', '\n\0']) {
      const { message } = await refusalOf(`{"journal":"reiterate","version":2,"more":1}${rest}`);
      expect(message).toContain('version 2, which needs a later release');
    }
  });

  test.for([
    ['half a line', (line) => line.slice(0, 50)],
    ['two records on a line', (line) => line + line],
    ['no object', () => '[]'],
    ['a second header', () => HEADER.trim()],
    ['a misspelt field', (line) => line.replace('result', 'resuls')],
    ['no step', (line) => line.replace('"step":"work",', '')],
    ['a short id', (line) => line.replace(/"id":"./, '"id":"')],
    ['an id that is not hexadecimal', (line) => line.replace(/"id":"./, '"id":"g')],
    ['an nth of 0', (line) => line.replace('"nth":1', '"nth":0')],
    ['an error with no message', (line) => line.replace('result', 'error')],
    ['a result of forEach', (line) => line.replace('"nth":1', '"nth":1,"forEach":true')],
    ['a forEach that is false', (line) => line.replace(/"result.+/, '"forEach":false}')],
    ['bytes that are not UTF-8', (line) => line.replace('\xf0', '\xff')],
  ])('damage: %s', async ([, damage]) => {
    const lines = (await wholeFile()).toString('latin1').split('\n');
    const damaged = lines.with(2, damage(lines[2]));
    // In the middle, and as the last line that has ended.
    for (const text of [damaged.join('\n'), damaged.slice(0, 3).join('\n') + '\n{"st']) {
      expect((await refusalOf(Buffer.from(text, 'latin1'))).line).toBe(3);
    }
  });
});

describe('the lock', () => {
  test('holds for every path to the file, and for no other file', async () => {
    const path = newPath();
    const journal = await opened(path);
    fs.linkSync(path, `${path}.hard`);
    fs.symlinkSync(path, `${path}.soft`);
    for (const other of [path, `${path}.hard`, `${path}.soft`]) {
      const { code, message } = await failureOf(openJournal(other));
      expect([code, message]).toEqual(['EBUSY', expect.stringContaining('open already')]);
    }
    await opened(`${path}.other`);
    await journal.close();
    await opened(`${path}.soft`);
  });

  test('goes to one of many who ask at once', async () => {
    const path = newPath();
    const tries = await Promise.allSettled(Array.from({ length: 8 }, () => opened(path)));
    expect(tries.map(({ reason }) => reason?.code).sort()).toEqual([
      ...Array(7).fill('EBUSY'),
      undefined,
    ]);
    expect(fs.readFileSync(path, 'utf8')).toBe(HEADER);
  });

  test('and the file are let go by close, which may be called again', async () => {
    const [path, before] = [newPath(), openDescriptors()];
    const journal = await openJournal(path);
    await Promise.all([journal.close(), journal[Symbol.asyncDispose]()]);
    expect(openDescriptors()).toBe(before);
  });
});

describe('a write that fails', () => {
  /** The next write gets ten bytes in, and the one after it finds the disk full. */
  function fillDisk() {
    const { writeSync } = fs;
    vi.spyOn(fs, 'writeSync')
      .mockImplementationOnce((fd, data, start, _, at) => writeSync(fd, data, start, 10, at))
      .mockImplementationOnce(() => {
        throw systemError('ENOSPC');
      });
  }

  test('leaves no part of a line ahead of the next record', async () => {
    const path = newPath();
    const letters = map('ab', async (item) => item, { journal: (await opened(path)).step('work') });
    fillDisk();
    await expect(letters.toArray()).rejects.toMatchObject({ code: 'ENOSPC', path });
    expect([await letters.toArray(), resultsIn(path)]).toEqual([
      ['a', 'b'],
      ['a', 'b'],
    ]);
  });

  test('and cannot be taken back is the last, and the next run cuts it off', async () => {
    const path = newPath();
    await withStep(path, async (journal) => {
      const letters = map('ab', (item) => item, { journal });
      fillDisk();
      vi.spyOn(fs, 'ftruncateSync').mockImplementationOnce(() => {
        throw systemError('EIO');
      });
      for (let i = 0; i < 2; i++) await expect(letters.toArray()).rejects.toThrow(/cannot write/);
    });
    expect((await runMap(path, 'ab', (item) => item)).called).toEqual(['a', 'b']);
  });
});

describe('flushing', () => {
  /** A clock that the test moves, and the size of the file at the start of each flush. */
  function watch(path) {
    const seen = { now: 0, flushed: [] };
    vi.spyOn(performance, 'now').mockImplementation(() => seen.now);
    for (const name of ['fdatasync', 'fdatasyncSync']) {
      const real = fs[name];
      vi.spyOn(fs, name).mockImplementation((...args) => {
        seen.flushed.push(resultsIn(path).length);
        return real(...args);
      });
    }
    return seen;
  }

  test('comes twice a second, even if the calls never let the event loop turn', async () => {
    const path = newPath();
    const journal = await opened(path);
    const seen = watch(path);
    await range(13).forEach(() => (seen.now += 100), { journal: journal.step('work') });
    expect(seen.flushed).toEqual([1, 6, 11]);
    await journal.close();
    expect(seen.flushed).toEqual([1, 6, 11, 13]);
  });

  test('comes for the last records while the job waits', async () => {
    const path = newPath();
    const journal = await opened(path);
    const seen = watch(path);
    await range(3).forEach(() => {}, { journal: journal.step('work') });
    await vi.waitFor(() => expect(seen.flushed).toEqual([1, 3]), 10_000);
    await journal.close();
    expect(seen.flushed).toEqual([1, 3]);
  });

  test('that fails ends the pass, and is thrown by close', async () => {
    const journal = await openJournal(newPath());
    vi.spyOn(fs, 'fdatasync').mockImplementationOnce((_, done) => done(systemError('EIO')));
    const sending = from('abc').forEach(() => sleep(1), { journal: journal.step('work') });
    await expect(sending).rejects.toMatchObject({ code: 'EIO' });
    await expect(journal.close()).rejects.toThrow(/close\(\) cannot write the journal/);
    await journal.close();
  });
});
