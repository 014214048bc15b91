// https://github.com/connectrpc/connect-es/pull/876
// A pipe asks its source for a second iterator at its end, and each iterator takes the body's reader.
import assert from 'node:assert/strict';
import { streamOf } from '../../held-out/streams.ts';

function iterableOf(body: ReadableStream<string>): AsyncIterable<string> {
  return {
    [Symbol.asyncIterator]() {
      const reader = body.getReader();
      return { next: () => reader.read() as Promise<IteratorResult<string>> };
    },
  };
}

async function* pipe(source: AsyncIterable<string>) {
  const iterator = source[Symbol.asyncIterator]();
  try {
    for await (const message of { [Symbol.asyncIterator]: () => iterator }) yield message;
  } finally {
    await iterator.return?.();
  }
}

assert.deepEqual(await Array.fromAsync(pipe(iterableOf(streamOf('a', 'b')))), ['a', 'b']);
