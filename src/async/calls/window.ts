import { Queue } from '../../core/replay/queue.js';
import type { Span, Spans } from './spans.js';

/** What has been charged in the last `ms`. */
export class Window {
  private readonly charges = new Queue<Span>();
  /** The cost of each charge. */
  private readonly costs = new Queue<number>();
  private sum = 0;

  constructor(
    private readonly spans: Spans,
    private readonly ms: number,
  ) {}

  /** The span of the charge that leaves next. */
  get oldest(): Span | undefined {
    return this.charges.size > 0 ? this.charges.at(0) : undefined;
  }

  /** Reads the clocks only if the old charges matter (benchmark "map with retry, rate and key"). */
  holdsAtMost(cost: number): boolean {
    if (this.sum > cost) this.expire(this.spans.begin(0));
    return this.sum <= cost;
  }

  add(cost: number): void {
    if (cost === 0) return;
    const span = this.spans.begin(this.ms);
    this.expire(span);
    this.charges.push(span);
    this.costs.push(cost);
    this.sum += cost;
  }

  private expire(now: Span): void {
    const { charges, spans } = this;
    while (charges.size > 0 && spans.left(charges.at(0), now) <= 0) {
      charges.shift();
      this.sum -= this.costs.shift();
    }
  }
}
