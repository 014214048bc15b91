import type { Step } from '../../core/steps/step.js';
import { Books } from './books.js';

/** For a stage that has one item at a time. Once the stage asks for the next, it has finished. */
export class SerialBooks extends Books {
  private isHolding = false;
  private item: unknown = undefined;
  /** Set if the item is going to be dropped. */
  private outcome: PromiseSettledResult<unknown> | undefined = undefined;
  private readonly kind = this.stage.kind;

  asks(): void {
    if (this.isHolding) this.release();
  }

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
    if (this.kind !== 'consumes') counts.given++;
    if (!this.isHolding) return;
    this.isHolding = false;
    this.item = undefined;
    counts.held--;
    counts.passed++;
  }

  /** A step with no callback, as that of `records`, may refuse an item too. */
  override step<T, U>(logic: Step<T, U>): Step<T, U> {
    if (logic.callback) return super.step(logic);
    const take: Step<T, U>['take'] = (item, answer, index) => {
      try {
        return logic.take(item, answer, index);
      } catch (error) {
        this.threw(error);
        throw error;
      }
    };
    return { ...logic, take };
  }

  override lost(value: unknown): void {
    this.outcome = { status: 'fulfilled', value };
    this.release();
  }

  protected override threw(reason: unknown): void {
    this.outcome = { status: 'rejected', reason };
  }

  protected release(): void {
    const { counts, item, kind, outcome } = this;
    if (!this.isHolding) return;
    this.isHolding = false;
    this.item = undefined;
    if (kind === 'forwards') return this.drop(item);
    if (outcome) return this.drop(item, outcome);
    counts.held--;
    if (kind === 'consumes') counts.passed++;
    else counts.skipped++;
  }
}
