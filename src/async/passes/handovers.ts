import type { Closing } from './closing.js';
import { AsyncContext } from './context.js';
import { ignore } from './protocol.js';
import type { Scope } from './scope.js';

/** The calls of an `onDrop` during one pass, in the async context that opened the pass. */
export class Handovers {
  private readonly context = new AsyncContext();
  /** The calls that are running or have failed, until closing has waited for them. */
  private readonly calls = new Set<Promise<unknown>>();
  /** Set after that wait. From then on a failure cannot be thrown. */
  private closed: Closing | undefined = undefined;

  constructor(scope: Scope<Closing>) {
    scope.onStop((closing) => (closing.handsBack = true));
    scope.onClose(async (closing) => {
      for (const call of this.calls) await call.catch((error) => closing.fail(error));
      this.calls.clear();
      this.closed = closing;
    });
  }

  /** Makes a call, which may be async. A call that fails stops no other. */
  make(call: () => unknown): void {
    const { closed } = this;
    const made = this.context.run(call);
    if (closed) return void made.catch((error) => closed.report(error));
    this.calls.add(made);
    made.then(() => this.calls.delete(made), ignore);
  }
}
