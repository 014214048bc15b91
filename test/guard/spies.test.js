import { EventEmitter } from 'node:events';
import { mock } from 'node:test';
import { Readable, Stream } from 'node:stream';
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
