import { Queue } from '../../core/replay/queue.js';
import type { BasePass } from '../passes/base.js';
import { Books } from './books.js';

/** For a stage whose `onDrop` is served by `accounted`: an item is held until it is in a result. */
export class GatheringBooks extends Books {
  private readonly held = new Queue<unknown>();
  /** How many items have been dropped that the stage still has. A late result may begin with those. */
  private released = 0;

  take(item: unknown, isLate: boolean): void {
    this.counts.taken++;
    this.counts.held++;
    if (isLate && this.stage.hasOnDrop) return this.drop(item);
    this.held.push(item);
    if (this.hasStopped) this.releaseSoon();
  }

  gave(result: unknown, isLate: boolean): void {
    const { counts, held } = this;
    const size = this.stage.given?.(result as never) ?? Infinity;
    const used = Math.max(0, Math.min(size - this.released, held.size));
    for (let n = used; n > 0; n--) held.shift();
    counts.given++;
    counts.held -= used;
    counts.passed += used;
    if (isLate) this.releaseSoon();
  }

  drained(): void {
    if (this.stage.kind === 'buffers') this.held.drain().forEach(() => this.settle('skipped'));
  }

  /** An item that is on its way may still complete a result, for a later `onDrop`. */
  protected override stopped(pass: BasePass<unknown>): void {
    if (this.stage.hasOnDrop || !pass.givesLate) this.release();
  }

  release(): void {
    this.released += this.held.size;
    for (const item of this.held.drain()) this.drop(item);
  }
}
