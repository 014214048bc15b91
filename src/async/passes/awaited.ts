import { isThenable } from '../../core/arguments/check.js';
import { isAsyncSource } from '../../core/sources/kinds.js';
import type { Awaitable } from '../../core/sources/source-types.js';
import type { BasePass } from './base.js';
import { ignore } from './protocol.js';
import { SerialPass } from './serial.js';

/** A pass over a source that is still being made. That may never be, so closing does not wait. */
export class AwaitedPass<T> extends SerialPass<T> {
  constructor(private readonly opening: Promise<BasePass<T>>) {
    super();
    // A failure is reported by the first pull, if there is one.
    this.work.track(opening.then((source) => this.attach(source), ignore));
  }

  protected begin(): void {
    this.opening.then(
      () => this.advance(),
      (error) => this.fail(error),
    );
  }
}

/** The pass that `start` makes of what a user's factory has returned, which may be a promise. */
export function openMade<S, T>(made: Awaitable<S>, start: (source: S) => BasePass<T>): BasePass<T> {
  // A subprocess is thenable, yet a source as it is.
  const isPromised = isThenable(made) && !isAsyncSource(made);
  return isPromised ? new AwaitedPass(Promise.resolve(made).then(start)) : start(made as S);
}
