import { ASYNC_DISPOSE } from '../../core/sources/dispose-symbols.js';
import { unread } from '../../core/sources/inspect.js';
import { asyncIteratorPrototype } from '../../core/sources/prototypes.js';

/**
 * Takes the answer to one request, now or later: one call of one of these. None throws. A reader
 * that wants late items may get the `item` that was on its way after `end` or `fail` too.
 */
export interface Receiver<T> {
  /** True if the receiver keeps a failure for later, so that nobody may ever hear of the failure. */
  readonly defers?: boolean;
  item(item: T): void;
  end(): void;
  fail(error: unknown): void;
  /** The iterator's `return()` has been called while this request waits. */
  onReturn?(): void;
}

export function ignore(): void {}

/** Runs `task`, which does not throw, in a microtask. */
export function later(task: () => void): void {
  void Promise.resolve().then(task);
}

/** What every async iterator of this library inherits. */
export abstract class AsyncIteratorBase {
  /** Closes what it holds. */
  abstract close(): Promise<void>;

  [Symbol.asyncIterator](): this {
    return this;
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.close();
  }

  toJSON(): string {
    return unread('AsyncIterator', 'from(it).toArray()');
  }
}

Object.setPrototypeOf(AsyncIteratorBase.prototype, asyncIteratorPrototype());
