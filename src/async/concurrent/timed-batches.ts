import { isThenable } from '../../core/arguments/check.js';
import type { Batching } from '../../core/cut/batched.js';
import { Packer } from '../../core/cut/packer.js';
import { Timer } from '../clock/timer.js';
import type { BasePass } from '../passes/base.js';
import type { Observer } from '../passes/observer.js';
import { type Inlet, PumpedPass } from '../passes/pumped.js';

/**
 * `batched` with `maxWait`. Only a request begins a batch, but the pull that was out when the time
 * ran out may begin one while the loop is busy, and so may an item that did not fit. That batch is
 * filled too, or it would be overdue with a single item by the time a slow loop came back.
 */
export class TimedBatchPass<T> extends PumpedPass<T[]> {
  private readonly inlet: Inlet<T>;
  private readonly timer = new Timer(this);
  private readonly packer: Packer<T>;
  /** True once the newest batch has waited long enough. */
  private overdue = false;
  private isWeighing = false;

  constructor(
    source: BasePass<T>,
    private readonly plan: Batching<T>,
    private readonly maxWait: number,
    private readonly observer: Observer | undefined,
  ) {
    super();
    this.keepTime();
    this.packer = new Packer(plan.size, plan.maxWeight);
    this.inlet = this.inletOf(source, (item) => this.arrived(item));
  }

  private readonly ring = (): void => {
    this.overdue = true;
    this.advance();
  };

  override get held(): number {
    return this.packer.held + (this.isWeighing ? 1 : 0);
  }

  protected move(): boolean {
    const { asked, inlet, packer } = this;
    const begun = packer.held > 0;
    const full = packer.isReady;
    if (asked && begun && (full || this.overdue || inlet.over)) this.give();
    else if (asked && inlet.over) this.finish(inlet.failure);
    else if (inlet.idle && !full && !this.isWeighing && (asked || begun)) inlet.pull();
    else return false;
    return true;
  }

  /** One more item would not make a batch. */
  override get wantsLate(): boolean {
    return false;
  }

  private give(): void {
    const batch = this.packer.take();
    if (this.packer.held === 0) {
      this.overdue = false;
      this.timer.stop();
    }
    this.emit(batch);
  }

  private arrived(item: T): void {
    if (this.done) return;
    const { observer } = this;
    const { weight } = this.plan;
    if (!weight) return this.add(item, 0);
    const add = (answer: unknown): void => this.add(item, answer);
    // As a source's error does, that of a weight comes after the unfinished batch.
    const fail = (error: unknown): void => (this.done ? this : this.inlet).fail(error);
    this.isWeighing = true;
    try {
      const answer = this.run(() => (observer ? observer.time(() => weight(item)) : weight(item)));
      if (isThenable(answer)) this.work.track(Promise.resolve(answer).then(add).catch(fail));
      else add(answer);
    } catch (error) {
      fail(error);
    }
  }

  private add(item: T, weight: unknown): void {
    if (this.done) return;
    if (this.packer.add(item, weight)) {
      this.overdue = false;
      this.timer.start(this.maxWait, this.ring);
    }
    this.isWeighing = false;
    this.advance();
  }
}
