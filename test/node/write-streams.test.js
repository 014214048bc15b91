import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { Minipass } from 'minipass';
import legacy from 'readable-stream';
import { count, defer, range } from 'reiterate/async';
import { readCsv, writeCsv, writeLines } from 'reiterate/node';
import streamx from 'streamx';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { boom } from '../support/property.js';
import { folderWith, shell } from './support.js';

/** Each makes an output, and a source of the chunks that come out of it. */
const piped = (make) => () => {
  const stream = make();
  return { output: stream, chunks: stream, end: () => stream.end() };
};
const KINDS = {
  Node: piped(() => new PassThrough()),
  'readable-stream': piped(() => new legacy.PassThrough()),
  streamx: piped(() => new streamx.PassThrough()),
  Minipass: piped(() => new Minipass()),
  web() {
    const { writable, readable } = new TransformStream();
    return { output: writable, chunks: readable, end: () => writable.close() };
  },
};

async function textOf(chunks) {
  let text = '';
  for await (const chunk of chunks) text += Buffer.from(chunk);
  return text;
}

describe.each(Object.entries(KINDS))('a writable of %s', (_, make) => {
  test('gets every row, and is left open', async () => {
    const { output, chunks, end } = make();
    const text = textOf(chunks);
    expect(await writeLines(output, range(50_000).map(String))).toEqual({ rows: 50_000 });
    await writeCsv(output, [['the', 'end']]);
    await end();
    expect((await text) === `${[...Array(50_000).keys()].join('\n')}\nthe,end\n`).toBe(true);
  });

  test('that nobody reads holds the source back, until an abort', async () => {
    const controller = new AbortController();
    let pulled = 0;
    const source = range(1e6).map(() => (pulled++, 'x'.repeat(99)));
    const written = writeLines(make().output, source, { signal: controller.signal });
    for (let turns = 0; turns < 50; turns++) await turn();
    controller.abort(boom);
    await expect(written).rejects.toBe(boom);
    expect(pulled).toBeLessThan(5000);
  });

  test('gets the rows of a slow source as they come', async () => {
    const { output, chunks } = make();
    const arriving = chunks[Symbol.asyncIterator]();
    let text = '';
    async function* waitsForItsRows() {
      for (const burst of [['a'], ['b', 'c', 'd'], ['e']]) {
        yield* burst;
        while (!text.includes(burst.at(-1))) text += Buffer.from((await arriving.next()).value);
      }
    }
    await writeLines(output, waitsForItsRows());
    expect(text).toBe('a\nb\nc\nd\ne\n');
  });

  test('has the rows before a failure', async () => {
    const { output, chunks, end } = make();
    const text = textOf(chunks);
    await expect(writeLines(output, ['a', 'b', 'c', 4])).rejects.toThrow('row 4');
    await end();
    expect(await text).toBe('a\nb\nc\n');
  });
});

test('no listener is left on a writable', async () => {
  const stream = new Writable({ write: (chunk, encoding, done) => done() });
  await writeLines(stream, ['a']);
  await writeLines(stream, ['a', 1]).catch(() => {});
  expect(stream.eventNames()).toEqual([]);
});

test('a failure of the last write is not missed', async () => {
  const stream = new Writable({ write: (chunk, encoding, done) => setImmediate(done, boom) });
  await expect(writeLines(stream, ['a'])).rejects.toBe(boom);
  const web = new WritableStream({ write: () => Promise.reject(boom) });
  await expect(writeLines(web, ['a'])).rejects.toBe(boom);
  const missing = createWriteStream(join(folderWith(), 'no', 'file'));
  await expect(writeLines(missing, ['a'])).rejects.toMatchObject({ code: 'ENOENT' });
});

describe.each([
  [
    'passes all its arguments on',
    (write) =>
      (...args) =>
        write(...args),
  ],
  ['drops the callback', (write) => (chunk) => write(chunk)],
  ['takes an encoding only', (write) => (chunk, encoding) => write(chunk.toString(encoding))],
])('a writable whose write() %s', (_, wrap) => {
  const wrapped = (write) => {
    const stream = new Writable({ write });
    return Object.assign(stream, { write: wrap(stream.write.bind(stream)) });
  };

  test.each([
    ['later', (done) => setTimeout(done, 5, boom)],
    ['at once', (done) => done(boom)],
  ])('rejects if the last write fails %s', async (_, fail) => {
    const stream = wrapped((chunk, encoding, done) => fail(done));
    await expect(writeLines(stream, ['a'])).rejects.toBe(boom);
  });

  test('has every row when the writer ends, and no listener', async () => {
    let size = 0;
    const stream = wrapped((chunk, _, done) => setTimeout(() => done(void (size += chunk.length))));
    await writeLines(stream, Array(20_000).fill('123456789'));
    expect([size, stream.eventNames()]).toEqual([200_000, []]);
  });
});

test('the last write to a writable of streamx is waited for', async () => {
  const stream = new streamx.Writable({ write: (chunk, done) => setTimeout(done, 5, boom) });
  await expect(writeLines(stream, ['a'])).rejects.toBe(boom);
});

test.each([
  ['stdout', '>'],
  ['stderr', '2>'],
])('process.%s into a file whose disk fills in the last write', async (name, redirect) => {
  const code = `await writeLines(process.${name}, ['x'.repeat(2000)]).catch(({ code }) => process.exit(code === 'EFBIG' ? 7 : 1));`;
  const line = `ulimit -f 1; program ${redirect} '${join(folderWith(), 'out')}'`;
  expect((await shell(line, code)).status).toBe(7);
});

test('process.stdout into a file keeps its order, and a patch of it is not bypassed', async () => {
  const code = `console.log('a'); await writeLines(process.stdout, ['b']); console.log('c');
    const { write } = process.stdout;
    process.stdout.write = (chunk, ...rest) => write.call(process.stdout, '+' + chunk, ...rest);
    await writeLines(process.stdout, ['d']);`;
  const { stdout } = await shell(
    `OUT='${join(folderWith(), 'out')}'; program >$OUT; cat $OUT`,
    code,
  );
  expect(stdout).toBe('a\nb\nc\n+d\n');
});

test('an output that fails while the source is silent closes the source', async () => {
  const cancel = vi.fn();
  const stream = new PassThrough();
  const written = writeLines(stream, new ReadableStream({ cancel }));
  await turn();
  stream.destroy(boom);
  await expect(written).rejects.toBe(boom);
  expect(cancel).toHaveBeenCalledOnce();
});

test('an output that has ended, or is locked, is refused', async () => {
  await expect(writeLines(new PassThrough().end(), ['a'])).rejects.toThrow('was closed');
  const web = new WritableStream();
  web.getWriter();
  await expect(writeLines(web, ['a'])).rejects.toThrow('must not be locked');
});

test('a reply is read as it is written, and a client that leaves closes the source', async () => {
  let written;
  const closed = vi.fn();
  async function* rows() {
    try {
      yield* count().map((id) => ({ id }));
    } finally {
      closed();
    }
  }
  const server = createServer((request, response) => {
    written = writeCsv(response, defer(rows)).catch((error) => error);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const reply = await fetch(`http://127.0.0.1:${server.address().port}`);
  expect(await readCsv(reply).take(2).toArray()).toEqual([{ id: '0' }, { id: '1' }]);
  expect((await written).code).toMatch(/PREMATURE_CLOSE|EPIPE|ECONNRESET|DESTROYED|ECANCELED/);
  await vi.waitFor(() => expect(closed).toHaveBeenCalledOnce());
});

test('with no rows, a file stream is still waited for until it opens or fails', async () => {
  const folder = folderWith({});
  const lost = createWriteStream(join(folder, 'missing', 'out'));
  await expect(writeLines(lost, [])).rejects.toMatchObject({ code: 'ENOENT' });
  const output = createWriteStream(join(folder, 'out'));
  expect(await writeLines(output, [])).toEqual({ rows: 0 });
  expect([output.pending, output.listenerCount('error')]).toEqual([false, 0]);
  await once(output.end(), 'close');
});
