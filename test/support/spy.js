import { expect, onTestFinished } from 'vitest';
import { DONE, item } from './entries.js';

/**
 * A one-shot source that records what is done to it. It fails the test if it is pulled or closed
 * once it is over, or pulled while a pull is under way.
 *
 * `error` is thrown in place of the end, `closeError` by `return()`; `log` collects closings.
 */
export function spy({ key, answer }, items, { error, closeError, log, label } = {}) {
  const misuse = [];
  onTestFinished(() => expect(misuse).toEqual([]));
  let pulling = false;
  const step = answer((index) => {
    pulling = false;
    if (index < items.length) return item(items[index]);
    source.over = true;
    if (error) throw error;
    return DONE;
  });
  const source = {
    opens: 0,
    pulls: 0,
    closes: 0,
    over: false,
    [key]() {
      source.opens++;
      return source;
    },
    next() {
      if (source.over) misuse.push('pulled when over');
      if (pulling) misuse.push('pulled while pulling');
      pulling = true;
      return step(source.pulls++);
    },
    return() {
      if (source.over) misuse.push('closed when over');
      source.over = true;
      source.closes++;
      log?.push(label);
      return answer(() => {
        if (closeError) throw closeError;
        return DONE;
      })();
    },
  };
  return source;
}

/** Rule 3: a source that was opened has ended, thrown or been closed. */
export function expectReleased(sources) {
  expect(sources.filter((source) => source.opens > 0 && !source.over)).toEqual([]);
}

/** A real generator of the entry's kind. */
export function generator({ name }, items, error) {
  function* run() {
    yield* items;
    if (error) throw error;
  }
  return name === 'sync'
    ? run()
    : (async function* () {
        yield* run();
      })();
}
