import type { BasePass } from '../passes/base.js';
import { Conduit } from '../passes/stage.js';
import type { Row } from './row.js';
import { secondsWaited, secondsWorked, type Span } from './stopwatch.js';
import { Books } from './books.js';

/** The first row: an item is taken and given at one moment, or it has come too late. */
export class SourceBooks extends Books {
  take(): void {}

  gave(): void {
    const { counts } = this;
    counts.taken++;
    counts.passed++;
    counts.given++;
  }

  override lost(item: unknown): void {
    this.missed(item);
  }

  release(): void {}
}

/** Stands after a tracked source, and times its pulls. It has no `takeReady`, so each item is seen. */
export class SourcePass<T> extends Conduit<T> {
  /** How many items this pass has had. */
  count = 0;
  /** Called for each item. */
  onItem: (() => void) | undefined = undefined;
  private isPulling = false;
  private working: Span | undefined = undefined;
  private waiting: Span | undefined = undefined;

  constructor(
    items: BasePass<T>,
    private readonly row: Row,
  ) {
    super(items);
    items.link.impose({ salvage: true });
    this.onStop(() => this.answered());
  }

  override item(item: T): void {
    this.answered();
    this.count++;
    this.onItem?.();
    this.requests.give(item);
  }

  protected override step(): void {
    this.isPulling = true;
    this.working = this.row.work.start();
    this.source.request(this);
    if (!this.isPulling) return;
    this.stopClocks();
    this.waiting = this.row.waits.start();
  }

  private answered(): void {
    this.isPulling = false;
    if (this.working !== undefined || this.waiting !== undefined) this.stopClocks();
  }

  private stopClocks(): void {
    const { waiting, working } = this;
    if (working !== undefined) this.row.counts.seconds += secondsWorked(working);
    if (waiting !== undefined) this.row.counts.seconds += secondsWaited(waiting);
    this.working = this.waiting = undefined;
  }
}
