// The kinds of reuse that need files, processes or servers, or that name only one of their places.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, request } from 'node:http';
import { createInterface, promises } from 'node:readline';
import { PassThrough, Readable, Stream, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import vm from 'node:vm';
import Userland from 'readable-stream';
import { expectReuse } from 'reiterate/guard';
import { describe, expect, onTestFinished, test } from 'vitest';
import { collect, numbers, storing, webStream } from '../compat/conformance/guard-cases.js';
import { settle } from '../support/entries.js';
import { inFile, line, raise, watch } from './support.js';

const messages = (reports) => reports.map(({ message }) => message);
const saying = (...parts) =>
  expect.toSatisfy((message) => parts.every((part) => message.includes(part)));
const sink = () => new PassThrough().resume();
const file = () => createReadStream('LICENSE', { highWaterMark: 16 });

async function serve(handler) {
  const server = createServer(handler);
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

test.for([
  ['an array', () => [1][Symbol.iterator]()],
  ['a Map', () => new Map([[1, 2]]).values()],
  ['a Set', () => new Set([1])[Symbol.iterator]()],
  ['a string', () => 'a'[Symbol.iterator]()],
  ['matchAll', () => 'a'.matchAll(/./g)],
])('the stored iterator of %s, spread twice', ([, make]) => {
  const reports = watch();
  const source = storing(make());
  expect([[...source].length, reports]).toEqual([1, []]);
  expect([...source]).toEqual([]);
  expect(messages(reports)).toEqual([saying(`second use: ${line(-1)}`)]);
});

test('a generator that is made all the time is still reported, and then traced again', () => {
  const reports = watch();
  function* common() {
    yield 1;
  }
  for (let i = 0; i < 10_000; i++) Array.from(common());
  const [one, other] = [common(), common()];
  for (const source of [one, one]) Array.from(source);
  for (const source of [other, other]) Array.from(source);
  expect(messages(reports)).toEqual([
    saying('first use:  an unknown place', line(-3)),
    saying(`first use:  ${line(-3)}`),
  ]);
});

describe('a first read that comes too late', () => {
  test("of a child's output names where the child was started", async () => {
    const reports = watch();
    const child = spawn(process.execPath, ['--print', '"a"']);
    await once(child, 'close');
    expect(await text(child.stdout)).toBe('');
    expect(messages(reports)).toEqual([saying('too late', line(-3), line(-1))]);
  });

  test('is none if the child is heard in time, or said nothing', async () => {
    const reports = watch();
    const child = spawn(process.execPath, ['--print', '"a"']);
    const [output] = await Promise.all([text(child.stdout), once(child, 'close')]);
    expect([output, await text(child.stderr), reports]).toEqual(['a\n', '', []]);
  });

  test.for([createInterface, promises.createInterface])('of lines, in part', async (open) => {
    const reports = watch();
    const input = new PassThrough();
    const lines = open({ input });
    input.write('a\n');
    await settle();
    const rest = collect(lines);
    input.end('b\n');
    expect(await rest).toEqual(['b']);
    expect(messages(reports)).toEqual([saying('too late', line(-6))]);
  });

  test('of an answer that was piped in before its question', async () => {
    const reports = watch();
    const input = new PassThrough();
    const lines = promises.createInterface({ input });
    const name = lines.question('name?');
    input.write('Ada\n36\n');
    expect(await name).toBe('Ada');
    void lines.question('age?');
    expect(messages(reports)).toEqual([saying('too late', line(-1))]);
  });

  test('is none for a log that is waited on twice, or a feed that is joined', async () => {
    const reports = watch();
    const [log, feed] = [new PassThrough(), new PassThrough().resume()];
    const lines = createInterface({ input: log });
    lines.once('line', () => {});
    for (const stream of [log, feed]) stream.write('ready\nnoise\n');
    await settle();
    lines.once('line', () => {});
    feed.pipe(sink());
    expect(reports).toEqual([]);
  });
});

describe('a file whose start has gone', () => {
  test('to a listener, while the pipe was not there yet', async () => {
    const reports = watch();
    const source = file().on('data', () => {});
    await once(source, 'data');
    await once(source.pipe(sink()), 'end');
    expect(messages(reports)).toEqual([saying('its start had gone', line(-1))]);
  });

  test('to an upload that failed', async () => {
    const reports = watch();
    const source = file();
    const broken = new Writable({ write: (_, __, done) => done(new Error('reset')) });
    await once(source.pipe(broken), 'error');
    await once(source.pipe(sink()), 'end');
    expect(messages(reports)).toEqual([saying('its start had gone', line(-2), line(-1))]);
  });

  test('with an attempt that destroyed it before the first chunk', () => {
    const reports = watch();
    const source = file();
    source.pipe(sink());
    source.destroy();
    source.pipe(sink());
    expect(messages(reports)).toEqual([saying(line(-3), line(-1))]);
  });

  test.for([
    ['a header is taken', (source) => once(source, 'data')],
    ['a header is put back', (source) => once(source, 'data').then(([it]) => source.unshift(it))],
    [
      'the program moves the pipe',
      async (source) => {
        const part = source.pipe(sink());
        await once(part, 'data');
        source.unpipe(part);
      },
    ],
  ])('is no reuse if %s', async ([, begin]) => {
    const reports = watch();
    const source = file();
    await begin(source);
    await once(source.pipe(sink()), 'end');
    expect(reports).toEqual([]);
  });
});

describe('a stream that a dependency has read', () => {
  const WAITS = "(stream) => stream.on('readable', () => stream.read())";
  const RELAYS = "(stream, to) => stream.on('data', to.emit.bind(to, 'data'))";
  const CLIENT = 'node_modules/@web/client';

  test.for([
    ['it drains', 0, `${CLIENT}/reply.js`, WAITS],
    ['another package relays', 0, 'node_modules/agent/reply.js', RELAYS],
    ['the program relays', 1, 'app.js', RELAYS],
    ['it reads again in the same place', 1, `${CLIENT}/parse.js`, WAITS],
    ['it listens to', 1, `${CLIENT}/reply.js`, "(stream) => stream.on('data', () => {})"],
    ['it pipes', 1, `${CLIENT}/reply.js`, '(stream, to) => stream.pipe(to)'],
    ['another package reads', 1, 'node_modules/@web/logger/reply.js', WAITS],
    ['a package inside it reads', 1, `${CLIENT}/node_modules/raw/reply.js`, WAITS],
  ])('and that %s: %i reports', async ([, count, path, code]) => {
    const reports = watch();
    const source = file();
    await once(inFile(`${CLIENT}/parse.js`, WAITS)(source), 'end');
    inFile(path, code)(source, sink());
    expect(reports).toHaveLength(count);
  });

  test.for([
    [`${CLIENT}/reply.js`, 0],
    ['app.js', 1],
  ])('as a bare Stream, and that %s relays: %i reports', ([path, count]) => {
    const reports = watch();
    const source = new Stream();
    source.pipe(sink());
    for (const event of ['data', 'end']) source.emit(event, 'a');
    inFile(path, RELAYS)(source, sink());
    expect(reports).toHaveLength(count);
  });
});

describe("a stream that is not Node's own", () => {
  test('of readable-stream, piped twice', async () => {
    const reports = watch();
    const source = new Userland.PassThrough();
    source.end('a');
    expect([await text(source.pipe(new PassThrough())), reports]).toEqual(['a', []]);
    expect(await text(source.pipe(new PassThrough()))).toBe('');
    expect(reports).toHaveLength(1);
  });

  test.for([
    [['data', 'end'], 1],
    [['data'], 0],
    [['end'], 0],
  ])('a bare Stream, piped again after %s', ([events, count]) => {
    const reports = watch();
    const source = new Stream();
    source.pipe(sink());
    for (const event of events) source.emit(event, 'a');
    source.pipe(sink());
    expect([reports.length, Object.keys(source)]).toEqual([count, Object.keys(new Stream())]);
  });
});

describe('a proxy that pipes a request which has been read', () => {
  async function post(refills) {
    const target = await serve(async (incoming, reply) => {
      reply.end(await text(incoming).catch(() => ''));
    });
    const proxy = await serve(async (incoming, reply) => {
      const body = await text(incoming);
      const outgoing = request(target, { method: 'POST' }, (answer) => answer.pipe(reply));
      outgoing.on('error', ({ name }) => reply.end(name));
      if (refills) outgoing.on('socket', () => outgoing.write(body));
      incoming.pipe(outgoing);
    });
    return (await fetch(proxy, { method: 'POST', body: 'a' })).text();
  }

  test('is reported', async () => {
    const reports = watch();
    expect([await post(false), reports.length]).toEqual(['', 1]);
  });

  test('fails its request with a report that is thrown', async () => {
    watch({ onReuse: raise });
    expect(await post(false)).toBe('ConsumedError');
  });

  test('is not reported if it writes the body anew', async () => {
    const reports = watch();
    expect([await post(true), reports]).toEqual(['a', []]);
  });
});

test('a spent stream that a getter gives as a body is reported, and the getter runs once', async () => {
  const reports = watch();
  const source = webStream();
  await collect(source);
  let runs = 0;
  const options = {
    method: 'POST',
    duplex: 'half',
    get body() {
      runs++;
      return source;
    },
  };
  expect(() => new Request('http://localhost/', options)).toThrow(TypeError);
  expect([runs, messages(reports)]).toEqual([1, [saying(line(-1))]]);
});

test('a context of node:vm is watched', () => {
  const reports = watch();
  const program = 'const keys = new Set([1]).keys();\n[...keys];\n[...keys].length';
  expect(vm.runInContext(program, vm.createContext(), { filename: '/page.js' })).toBe(0);
  expect(messages(reports)).toEqual([saying('/page.js:2:', '/page.js:3:')]);
  expect(vm.runInContext('Map', vm.createContext({ Map: 1 }))).toBe(1);
});

describe('expectReuse', () => {
  const twice = (source = numbers()) => [...source, ...source];

  test('gives the reports, and keeps them from the other guard only while it runs', async () => {
    const reports = watch();
    expect(expectReuse(twice)).toMatchObject([{ name: 'ConsumedError' }]);
    const source = Readable.from(['a']);
    await collect(source);
    expect(await expectReuse(() => collect(source))).toHaveLength(1);
    expect(reports).toEqual([]);
    twice();
    expect(reports).toHaveLength(1);
  });

  test('fails if there is none, passes an error on, and leaves nothing patched', async () => {
    const { pipe } = Readable.prototype;
    expect(() => expectReuse(() => [...numbers()])).toThrow(/saw no reuse/);
    await expect(expectReuse(async () => {})).rejects.toThrow(/saw no reuse/);
    expect(() => expectReuse(() => raise(new Error('boom')))).toThrow('boom');
    await expect(expectReuse(async () => raise(new Error('boom')))).rejects.toThrow('boom');
    expect(() => expectReuse()).toThrow(/expectReuse\(\) body must be a function, got undefined/);
    expect(Readable.prototype.pipe).toBe(pipe);
  });
});
