import type { Closing, Wait } from '../passes/closing.js';
import type { Watcher } from '../passes/requests.js';

/** A stage, as its results see it. */
export interface Giver {
  gave(result: unknown, isLate: boolean): void;
  delayed(): void;
  lost(result: unknown): void;
  closed(closing: Closing): Wait;
}

/** A stage, as its source sees it. */
export interface Taker {
  /** True if the stage has an item, with which it will have finished when it asks for the next. */
  readonly isHolding: boolean;
  release(): void;
  take(item: unknown, isLate: boolean): void;
  /** The item was lost on the way to the stage. */
  missed(item: unknown): void;
}

/**
 * The way from one stage to the next. It books an item out and in at one moment, so no user's code
 * sees the item in neither. A pass that is no row, such as a relay, has an edge with no giver.
 */
export class Edge implements Watcher<unknown> {
  taker: Taker | undefined = undefined;

  constructor(private readonly giver: Giver | undefined) {}

  asked(): void {
    const { taker } = this;
    if (taker !== undefined && taker.isHolding) taker.release();
  }

  gives(item: unknown, isLate: boolean): void {
    this.giver?.gave(item, isLate);
    this.taker?.take(item, isLate);
  }

  delays(): void {
    this.giver?.delayed();
  }

  loses(item: unknown): void {
    if (this.giver) this.giver.lost(item);
    else this.taker?.missed(item);
  }

  closed(closing: Closing): Wait {
    return this.giver?.closed(closing);
  }
}
