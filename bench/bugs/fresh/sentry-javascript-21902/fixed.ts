// https://github.com/getsentry/sentry-javascript/pull/21902
// Tracing wraps a stream in one generator, and hands that to every loop.
import assert from 'node:assert/strict';

const recorded: string[] = [];

async function* traced(events: AsyncIterable<string>) {
  for await (const event of events) {
    recorded.push(event);
    yield event;
  }
}

function instrument(result: AsyncIterable<string>) {
  const iterate = result[Symbol.asyncIterator].bind(result);
  result[Symbol.asyncIterator] = () => traced({ [Symbol.asyncIterator]: iterate });
}

const result = {
  async *[Symbol.asyncIterator]() {
    yield* ['start', 'delta', 'stop'];
  },
};
instrument(result);
let count = 0;
for await (const event of result) count += Number(event === 'delta');
for await (const event of result) count += Number(event === 'stop');
assert.equal(count, 2);
