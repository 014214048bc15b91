import { selfPull } from '../../core/arguments/check.js';
import { type End, END, isEnd } from '../../core/sources/end.js';
import { abort, BasePass, type Releasable, releaseAll, toResult } from './base.js';

/** Gives what `fn` returns, up to `END`. However that ends, it releases `passes`, once. */
export class SuppliedPass<T> extends BasePass<T> {
  private running = false;
  private done = false;

  constructor(
    private readonly fn: () => T | End,
    private readonly passes: Releasable[],
  ) {
    super();
  }

  pull(): T | End {
    const { fn } = this;
    if (this.running) throw selfPull();
    if (this.done) return END;
    let item;
    this.running = true;
    try {
      item = fn();
    } catch (error) {
      this.running = false;
      return abort([this], error);
    }
    this.running = false;
    if (isEnd(item) || this.done) this.release();
    return item;
  }

  override next(): IteratorResult<T, undefined> {
    return toResult(this.pull());
  }

  release(): void {
    this.done = true;
    // A callback that closes this pass may go on to open a source, so the pull releases afterwards.
    if (!this.running) releaseAll(this.passes.splice(0));
  }
}

/** Gives the items of `body`, and releases `body` before what is `held`. */
export function scoped<T>(held: readonly Releasable[], body: BasePass<T>): BasePass<T> {
  return new SuppliedPass(() => body.pull(), [...held, body]);
}
