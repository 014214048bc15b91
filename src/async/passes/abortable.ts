import { markShared } from '../../core/suppressed.js';
import type { Signal } from '../types.js';
import type { BasePass } from './base.js';
import { AsyncContext } from './context.js';
import { onAbort } from './on-abort.js';
import { Conduit } from './stage.js';
import { young } from './young.js';

/**
 * `source`, which fails when `signal` aborts, if there is one. The reason of a signal that is
 * `private` is heard by nobody else, so later errors are listed on it.
 */
export function untilAborted<T>(
  source: BasePass<T>,
  signal: Signal | undefined,
  kind: 'shared' | 'private' = 'shared',
): BasePass<T> {
  return signal ? new AbortablePass(source, signal, kind === 'shared') : source;
}

class AbortablePass<T> extends Conduit<T> {
  private readonly context = new AsyncContext();

  constructor(
    source: BasePass<T>,
    private readonly signal: Signal,
    private readonly isShared: boolean,
  ) {
    super(source);
    this.keepTime();
    if (signal.aborted) this.onAbort();
    else this.onClose(onAbort(signal, this.onAbort));
  }

  /** A clean-up that began before the abort is not waited for any longer. */
  private readonly onAbort = young((): void => {
    const error: unknown = this.signal.reason;
    if (this.isShared) markShared(error);
    this.link.stopWaitingForCleanUp();
    if (!this.done) this.cut(this.failureAhead ?? { error }, this.context);
  });

  /** A source that has heard the same signal first may give the end, which is not its own. */
  override end(): void {
    if (this.signal.aborted) this.onAbort();
    else super.end();
  }
}
