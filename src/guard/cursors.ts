// A cursor is what a consumer pulls from: an iterator, or the reader of a web stream.
import type { Boundary } from './frames.js';
import type { History, SourceUse } from './history.js';
import type { Method } from './patches.js';
import { isPromise, keepUnhandled, observe } from './promises.js';
import type { Reports } from './reports.js';
import { type Handler, shadow } from './shadows.js';

export interface Cursor {
  readonly object: object;
  /** The method that pulls, without the guard. */
  readonly method: Method;
  /** Whether the runtime has written that method. */
  readonly isBuiltIn: boolean;
  readonly history: History;
  readonly reports: Reports;
}

/** Pulls from `cursor`, and counts each pull towards `use`. */
export function watchedPull(
  cursor: Cursor,
  use: SourceUse,
  report: (first: SourceUse, boundary: Boundary) => void,
): Handler {
  const { object, method, history } = cursor;
  const fail = (): void => history.finish(use);
  const note = (result: unknown): void => (isDone(result) ? history.drain(use) : history.give(use));

  return (self, args, boundary) => {
    if (self !== object) return method.apply(self, args);
    const first = history.pull(use);
    let result;
    try {
      result = method.apply(self, args);
    } catch (error) {
      fail();
      throw error;
    }
    // An iterator may have been rewound, so a reuse is one only if it does come up empty.
    if (!isPromise(result)) {
      note(result);
      if (first && isDone(result)) report(first, boundary);
      return result;
    }
    if (cursor.isBuiltIn) keepUnhandled(result);
    observe(result, note, fail);
    if (!first) return result;
    return cursor.reports.after(result, function settle(settled) {
      if (isDone(settled)) report(first, settle);
    });
  };
}

/** Notes in `history` when the method `key` closes the source. */
export function watchClose(object: object, key: string, history: History): void {
  shadow(object, key, (method) => (self, args) => {
    if (self === object) history.finish();
    return method.apply(self, args);
  });
}

/** A result may come from the program, even through `yield*`, so a getter for `done` is not run. */
export function isDone(result: unknown): boolean {
  return !!Reflect.getOwnPropertyDescriptor(Object(result) as object, 'done')?.value;
}
