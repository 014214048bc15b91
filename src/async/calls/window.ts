import { Queue } from '../../core/replay/queue.js';
import type { Span, Spans } from './spans.js';

/** What has been charged in the last `ms`. */
export class Window {
  private readonly charges = new Queue<{ readonly span: Span; readonly cost: number }>();
  private sum = 0;

  constructor(
    private readonly spans: Spans,
    private readonly ms: number,
  ) {}

  /** The span of the charge that leaves next. */
  get oldest(): Span | undefined {
    return this.charges.size > 0 ? this.charges.at(0).span : undefined;
  }

  /** The cost that it holds, once the old charges have left. */
  total(): number {
    const { charges, spans } = this;
    const now = spans.begin(0);
    while (charges.size > 0 && spans.left(charges.at(0).span, now) <= 0) {
      this.sum -= charges.shift().cost;
    }
    return this.sum;
  }

  add(cost: number): void {
    if (cost === 0) return;
    this.charges.push({ span: this.spans.begin(this.ms), cost });
    this.sum += cost;
  }
}
