import * as sync from 'reiterate';
import * as async from 'reiterate/async';

/**
 * The two entries behind one face. A test that awaits every call runs against both.
 * `key` is the entry's iterator symbol, and `answer` turns a function into one of its kind.
 */
export const entries = [
  {
    name: 'sync',
    lib: sync,
    key: Symbol.iterator,
    dispose: Symbol.dispose,
    answer: (fn) => fn,
  },
  {
    name: 'async',
    lib: async,
    key: Symbol.asyncIterator,
    dispose: Symbol.asyncDispose,
    answer:
      (fn) =>
      async (...args) => {
        await null;
        return fn(...args);
      },
  },
];

export const DONE = { done: true, value: undefined };
export const item = (value) => ({ done: false, value });

/** Reads an iterator by hand, to its end or its error. */
export async function drain(iterator) {
  const items = [];
  try {
    for (let result; !(result = await iterator.next()).done;) items.push(result.value);
    return { items };
  } catch (error) {
    return { items, error };
  }
}

/** What `action` throws or rejects with. It fails the test if there is nothing. */
export async function errorOf(action) {
  try {
    await action();
  } catch (error) {
    return error;
  }
  throw new Error('expected an error, and there was none');
}

/** Lets every pending promise callback run. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));
