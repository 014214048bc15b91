// https://github.com/jmar777/suspend/issues/5
// A wrapper that runs a generator as a coroutine makes the generator once, and is called twice.
import assert from 'node:assert/strict';

type Resume = () => void;

function suspend(body: (resume: Resume) => Generator<unknown>): () => Promise<void> {
  return () =>
    new Promise((finish) => {
      const resume = () => void (coroutine.next().done && finish());
      const coroutine = body(resume);
      resume();
    });
}

let runs = 0;
const test = suspend(function* (resume) {
  yield setImmediate(resume);
  runs++;
});
await test();
await test();
assert.equal(runs, 2);
