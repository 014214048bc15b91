import { Books } from './books.js';

/** For a stage that has one item at a time. Once the stage asks for the next, it has finished. */
export class SerialBooks extends Books {
  private item: unknown = undefined;
  private readonly isLast = this.stage.isLast === true;

  take(item: unknown, isLate: boolean): void {
    const { counts } = this;
    counts.taken++;
    counts.held++;
    this.isHolding = true;
    this.item = item;
    if (isLate) this.releaseSoon();
  }

  gave(): void {
    const { counts } = this;
    if (!this.isLast) counts.given++;
    if (!this.isHolding) return;
    this.isHolding = false;
    this.item = undefined;
    counts.held--;
    counts.passed++;
  }

  release(): void {
    const { counts, item, outcome } = this;
    if (!this.isHolding) return;
    this.isHolding = false;
    this.item = undefined;
    if (this.stage.kind === 'forwards') return this.drop(item);
    if (outcome) return this.drop(item, outcome);
    counts.held--;
    if (this.isLast) counts.passed++;
    else counts.skipped++;
  }
}
