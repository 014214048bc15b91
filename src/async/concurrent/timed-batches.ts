import { Timer } from '../clock/timer.js';
import type { BasePass } from '../passes/base.js';
import { type Inlet, PumpedPass } from '../passes/pumped.js';

/**
 * `batched` with `maxWait`. Only a request begins a batch, but the pull that was out when the time
 * ran out may begin one while the loop is busy. That one is filled too, or it would be overdue with
 * a single item by the time a slow loop came back.
 */
export class TimedBatchPass<T> extends PumpedPass<T[]> {
  private readonly inlet: Inlet<T>;
  private readonly timer = new Timer(this);
  private batch: T[] = [];
  private overdue = false;

  constructor(
    source: BasePass<T>,
    private readonly size: number,
    private readonly maxWait: number,
  ) {
    super();
    this.keepTime();
    this.inlet = this.inletOf(source, (item) => this.arrived(item));
  }

  private readonly ring = (): void => {
    this.overdue = true;
    this.advance();
  };

  override get held(): number {
    return this.batch.length;
  }

  protected move(): boolean {
    const { asked, inlet } = this;
    const begun = this.batch.length > 0;
    const full = this.batch.length === this.size;
    if (asked && begun && (full || this.overdue || inlet.over)) this.give();
    else if (asked && inlet.over) this.finish(inlet.failure);
    else if (inlet.idle && !full && (asked || begun)) inlet.pull();
    else return false;
    return true;
  }

  /** One more item would not make a batch. */
  protected override get wantsLate(): boolean {
    return false;
  }

  private give(): void {
    const { batch } = this;
    this.batch = [];
    this.overdue = false;
    this.timer.stop();
    this.emit(batch);
  }

  private arrived(item: T): void {
    if (this.done) return;
    if (this.batch.push(item) === 1) this.timer.start(this.maxWait, this.ring);
    this.advance();
  }
}
