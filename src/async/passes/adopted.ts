import type { Foreign } from '../live/handler.js';
import { BasePass } from './base.js';
import { type Resume, resumeHere } from './context.js';
import { later, type Receiver } from './protocol.js';
import { unstacked } from './stack.js';
import { young } from './young.js';

/** Whether `iterator` is a pass of this library, and nobody has put methods of their own on it. */
export function isPass<T>(iterator: Foreign): iterator is Foreign & BasePass<T> {
  const { prototype } = BasePass;
  return iterator.next === prototype.next && iterator.return === prototype.return;
}

/**
 * Joins a pass that was open already, from `iter` or `tee`, to the pipeline that reads it.
 *
 * Each answer comes in a microtask, as that of `next()` would. So it is in the reader's async
 * context, and branches that are read side by side take turns.
 */
export class AdoptedPass<T> extends BasePass<T> {
  private resume: Resume = later;

  constructor(private readonly source: BasePass<T>) {
    super();
    this.reads(source);
  }

  private readonly receiver: Receiver<T> = {
    item: (item) => this.send(() => this.emit(item)),
    // Once it has stopped, the way back is kept for a late item.
    end: () => this.done || this.send(() => this.end()),
    fail: (error) => {
      // A branch that has refused one pull is still there for whoever has it.
      if (!this.source.done) this.link.dismiss(this.source.link);
      if (!this.done) this.send(() => this.fail(error));
    },
  };

  private readonly ask = young((): void => {
    if (!this.done) this.source.pull(this.receiver);
  });

  override get forwards(): boolean {
    return true;
  }

  protected step(): void {
    this.resume = resumeHere();
    void unstacked(this.ask);
  }

  private send(answer: () => void): void {
    const { resume, work } = this;
    this.resume = later;
    work.begin();
    resume(() => (work.end(), answer()));
  }
}
