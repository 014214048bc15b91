import { isThenable } from '../../core/arguments/check.js';
import { END, type Outcome, SKIP, type Step } from '../../core/steps/step.js';
import type { BasePass } from './base.js';
import type { Observer } from './observer.js';
import type { Receiver } from './protocol.js';
import { shield } from './shield.js';
import { Stage } from './stage.js';

/** Runs a `Step` over a source. A callback that answers at once costs no promise. */
export class StepPass<T, U> extends Stage<T, U> {
  private index = 0;
  private isFlushed = false;
  // Copied from the step, whose shape differs for each function (benchmark "asyncPipeline").
  private readonly callback: Step<T, U>['callback'];
  private readonly take: Step<T, U>['take'];
  private readonly lead: Step<T, U>['lead'];
  private readonly shields: boolean;
  private readonly awaitsResults: boolean;

  constructor(
    source: BasePass<T>,
    private readonly logic: Step<T, U>,
    private readonly observer?: Observer,
  ) {
    super(source);
    this.callback = logic.callback;
    this.take = logic.take;
    this.lead = logic.lead;
    this.awaitsResults = logic.awaitsResults === true;
    this.shields = logic.held !== undefined;
  }

  override get held(): number {
    return this.work.count + (this.logic.held?.() ?? 0);
  }

  // The next three repeat the base class, for call sites that see one kind of pass (benchmark "async.cuts").
  override request(receiver: Receiver<U>): void {
    if (this.requests.admit(receiver)) this.advance();
  }

  protected override advance(): void {
    const { requests } = this;
    if (this.link.parked !== undefined) this.link.checkParked();
    if (!requests.enter()) return;
    do this.step();
    while (requests.again());
  }

  protected override emit(item: U): void {
    this.requests.give(item);
  }

  item(item: T): void {
    const { callback, observer, work } = this;
    const index = this.index++;
    if (this.shields) shield(item);
    if (callback === undefined) return this.use(item, undefined, index);
    let answer;
    work.begin();
    try {
      answer = this.call(
        observer === undefined ? callback : observer.sample(callback),
        item,
        index,
      );
    } catch (error) {
      work.end();
      return this.failOnItem(error);
    }
    work.end();
    if (isThenable(answer)) this.useLater(item, answer, index);
    else this.use(item, answer, index);
  }

  /** The end of the source, which may yet complete a result. */
  override end(): void {
    const { flush } = this.logic;
    if (!flush || this.done) return super.end();
    this.isFlushed = true;
    let last;
    try {
      last = flush();
    } catch (error) {
      return this.fail(error);
    }
    if (last === END) this.observer?.drained?.();
    this.answer(last);
  }

  protected override step(): void {
    if (this.isFlushed) return super.end();
    let outcome: Outcome<U> = SKIP;
    try {
      if (this.lead !== undefined) outcome = this.lead();
    } catch (error) {
      return this.fail(error);
    }
    if (outcome === SKIP) this.source.request(this);
    else this.answer(outcome);
  }

  private failOnItem(error: unknown): void {
    this.observer?.threw(error);
    this.fail(error);
  }

  private useLater(item: T, answer: PromiseLike<unknown>, index: number): void {
    this.whenReady(this.observer?.awaited(answer) ?? answer, (value) =>
      this.use(item, value, index),
    );
  }

  private emitLater(result: PromiseLike<U>): void {
    this.whenReady(this.observer?.awaited(result) ?? result, (value) => this.emit(value));
  }

  private use(item: T, answer: unknown, index: number): void {
    let outcome;
    try {
      outcome = this.take(item, answer, index);
    } catch (error) {
      return this.failOnItem(error);
    }
    this.answer(outcome);
  }

  private answer(outcome: Outcome<U>): void {
    if (this.awaitsResults && isThenable(outcome)) this.emitLater(outcome as PromiseLike<U>);
    else if (typeof outcome !== 'symbol') this.emit(outcome);
    else if (outcome === SKIP) this.advance();
    else if (outcome === END) super.end();
    else this.emit(outcome);
  }
}
