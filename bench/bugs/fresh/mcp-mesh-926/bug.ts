// https://github.com/dhyansraj/mcp-mesh/issues/926
// Each loop over a stream of events gets a new generator, but all share one reader.
import assert from 'node:assert/strict';
import { streamOf } from '../../held-out/streams.ts';

class EventStream {
  body: ReadableStream<string>;
  reader?: ReadableStreamDefaultReader<string>;

  constructor(body: ReadableStream<string>) {
    this.body = body;
  }

  async *[Symbol.asyncIterator]() {
    const reader = (this.reader ??= this.body.getReader());
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  }
}

const all = ['submitted', 'working', 'artifact', 'completed'];
const events = new EventStream(streamOf(...all));
const [shown, logged] = await Promise.all([Array.fromAsync(events), Array.fromAsync(events)]);
assert.deepEqual([shown, logged], [all, all]);
