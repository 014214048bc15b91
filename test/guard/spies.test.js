import { EventEmitter } from 'node:events';
import { mock } from 'node:test';
import { PassThrough, Readable, Stream } from 'node:stream';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { collect, numbers, numbersAsync, webStream } from '../compat/conformance/guard-cases.js';
import { watch } from './support.js';

const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
const methods = () => ({ next: () => ({ done: false }), return: () => ({}) });

const iterators = {
  'a generator': numbers,
  'an async generator': numbersAsync,
  'an iterator with methods of its own': () => ({ __proto__: iteratorPrototype, ...methods() }),
  'an instance': () => Object.create({ __proto__: iteratorPrototype, ...methods() }),
  "a web stream's iterator": () => webStream().values(),
  "a Node stream's iterator": () => Readable.from([1, 2]).iterator(),
};
const spies = {
  Vitest: (object, key) => vi.spyOn(object, key),
  'node:test': (object, key) => mock.method(object, key),
};

describe.for(Object.entries(spies))('a spy of %s', ([, spyOn]) => {
  test.for(Object.entries(iterators))('stays on %s, and hears each call', async ([, make]) => {
    const reports = watch();
    const source = make();
    const [next, close] = [spyOn(source, 'next'), spyOn(source, 'return')];
    for await (const item of source) if (item !== 0) break;
    expect(source.next).toBe(next);
    expect(source.return).toBe(close);
    expect([next.mock.calls.length, close.mock.calls.length, reports]).toEqual([1, 1, []]);
  });

  test('on return does not hide a reuse', () => {
    const reports = watch();
    const source = numbers();
    spyOn(source, 'return');
    for (const item of source) if (item) break;
    expect([[...source], reports.length]).toEqual([[], 1]);
  });

  test("stays on an array's iterator, a reader and a bare Stream", async () => {
    watch();
    const [keys, reader, stream] = [[1].keys(), webStream().getReader(), new Stream()];
    const placed = [spyOn(keys, 'next'), spyOn(reader, 'read'), spyOn(stream, 'emit')];
    await Promise.all([...keys, reader.read(), stream.on('data', () => {}).emit('data')]);
    expect([keys.next, reader.read, stream.emit]).toEqual(placed);
    expect(placed.map((spy) => spy.mock.calls.length)).toEqual([2, 1, 1]);
  });
});

test('a spy on a prototype hears calls, though it came after the guard', () => {
  watch();
  const prototype = { __proto__: iteratorPrototype, ...methods() };
  const source = Object.create(prototype);
  for (const item of source) if (!item) break;
  const [next, on] = [vi.spyOn(prototype, 'next'), vi.spyOn(EventEmitter.prototype, 'on')];
  onTestFinished(() => on.mockRestore());
  source.next();
  new Stream().on('close', () => {});
  expect([next.mock.calls.length, on.mock.calls.length]).toEqual([1, 1]);
});

test('a matcher may compare a generator that a mock has read', () => {
  const reports = watch();
  const [save, one, other] = [vi.fn((items) => [...items]), numbers(), numbers()];
  save(one);
  save(other);
  expect(save).toHaveBeenCalledWith(other);
  expect({ one }).toEqual({ one });
  expect(reports).toEqual([]);
});

test('an iterator that a matcher has drained is reported when the program reads it', async () => {
  const reports = watch();
  const source = numbers();
  expect(source).toEqual(numbers());
  expect([await collect(source), reports.length]).toEqual([[], 1]);
});

describe("the guard's own look at a source", () => {
  const sink = () => new WritableStream();
  const uses = {
    'a body': [
      () => new Response('a'),
      (it) =>
        it
          .clone()
          .text()
          .then(() => it.text()),
    ],
    'a loop over a web stream': [webStream, collect],
    'a pipe of a web stream': [webStream, (it) => it.pipeTo(sink())],
    'a web stream that is sent': [() => new Blob(['a']).stream(), (it) => new Response(it).text()],
    'a loop over a Node stream': [() => Readable.from([1]), collect],
    'a pipe of a Node stream': [
      () => Readable.from(['a']),
      (it) => it.pipe(new PassThrough()).toArray(),
    ],
  };
  const GETTERS = [
    'bodyUsed',
    'locked',
    'readable',
    'readableEnded',
    'readableDidRead',
    'destroyed',
  ];
  const METHODS = ['getReader', 'listenerCount'];

  test.for(Object.entries(uses))('is heard by no spy: %s', async ([, [make, use]]) => {
    const calls = async () => {
      const source = make();
      const has = (key) => key in source;
      const placed = [
        ...GETTERS.filter(has).map((key) => mock.getter(source, key)),
        ...METHODS.filter(has).map((key) => mock.method(source, key)),
      ];
      await use(source);
      return placed.map((spy) => spy.mock.callCount());
    };
    const plain = await calls();
    watch();
    expect(await calls()).toEqual(plain);
  });

  test('is not heard on a prototype either', async () => {
    watch();
    const release = vi.spyOn(ReadableStreamDefaultReader.prototype, 'releaseLock');
    onTestFinished(() => release.mockRestore());
    await webStream().pipeTo(sink());
    expect(release).not.toHaveBeenCalled();
  });

  test('is not broken by a stub', async () => {
    watch();
    const stream = Object.assign(webStream(), { getReader: () => ({ read() {} }) });
    await expect(stream.pipeTo(sink())).resolves.toBeUndefined();
  });

  test('sees a reuse that a stub denies', async () => {
    const reports = watch();
    const response = Object.defineProperty(new Response('a'), 'bodyUsed', { value: false });
    await response.text();
    await expect(response.text()).rejects.toThrow(TypeError);
    expect(reports.length).toBe(1);
  });

  test.for([
    ['Response', 'text'],
    ['Response', 'clone'],
    ['ReadableStream', 'cancel'],
    ['ReadableStream', 'getReader'],
    ['ReadableStream', 'pipeTo'],
    ['ReadableStream', 'tee'],
  ])("leaves the runtime's error to a detached %s %s", async ([name, key]) => {
    const failure = () => {
      try {
        return globalThis[name].prototype[key].call(undefined).catch((it) => `rejects: ${it}`);
      } catch (error) {
        return `throws: ${error}`;
      }
    };
    const plain = await failure();
    watch();
    expect(await failure()).toBe(plain);
  });
});
