import { cancelledByUndici } from '../live/shapes/undici.js';
import { ignore, type Receiver } from './protocol.js';
import { needsTrace, rejectTraced } from './trace.js';

/** Answers a call to `next()`. With keys in this order, V8 skips looking for `then` (benchmark "asyncZip"). */
export class Promised<T> implements Receiver<T> {
  constructor(
    private resolve: (result: IteratorResult<T, undefined> | Promise<never>) => void,
    private reject: (error: unknown) => void,
  ) {}

  item(value: T): void {
    this.resolve({ value, done: false });
  }

  end(): void {
    this.resolve({ value: undefined, done: true });
  }

  fail(error: unknown): void {
    if (needsTrace(error)) this.resolve(rejectTraced(error));
    else this.reject(error);
  }

  /** An answer would crash undici, once undici has cancelled the body. */
  onReturn(): void {
    if (cancelledByUndici()) this.resolve = this.reject = ignore;
  }
}
