import { isThenable } from '../../core/arguments/check.js';
import type { Step } from '../../core/steps/step.js';
import type { BasePass } from '../passes/base.js';
import type { Closing, Wait } from '../passes/closing.js';
import { Handovers } from '../passes/handovers.js';
import type { Observer, StageInfo } from '../passes/observer.js';
import { later } from '../passes/protocol.js';
import { Conduit } from '../passes/stage.js';
import { Edge, type Giver, type Taker } from './edge.js';
import type { Counts, LedgerStage, Row } from './row.js';
import { secondsWaited, secondsWorked, type Span } from './stopwatch.js';

/** What the books of a stage ask of their ledger. */
export interface Office {
  readonly onDrop: ((item: unknown, stage: LedgerStage, ...rest: unknown[]) => unknown) | undefined;
  /** A pass of a stage has opened or closed. */
  opened(): void;
  closed(): void;
}

type Test = (value: unknown) => boolean;

/** Books the items of one pass of a stage in the stage's row. A subclass knows where the items are. */
export abstract class Books implements Observer, Giver, Taker {
  isHolding = false;
  protected readonly counts: Counts;
  protected hasStopped = false;
  /** That of the latest call which has failed, or whose result nobody has wanted. */
  protected outcome: PromiseSettledResult<unknown> | undefined = undefined;
  /** How many callbacks are running. */
  private pending = 0;
  /** True while a late result waits for the verdict. */
  private isDelayed = false;
  private readonly handovers: Handovers | undefined;
  /** The tasks of the handovers, which are run only if there is something to hand back. */
  private announceHandovers: ((closing: Closing) => void) | undefined = undefined;
  private awaitHandovers: ((closing: Closing) => unknown) | undefined = undefined;
  private hasHandedBack = false;

  constructor(
    protected readonly row: Row,
    protected readonly stage: StageInfo,
    private readonly office: Office,
  ) {
    this.counts = row.counts;
    this.handovers =
      office.onDrop &&
      new Handovers({
        onStop: (task) => (this.announceHandovers = task),
        onClose: (task) => (this.awaitHandovers = task),
      });
  }

  abstract take(item: unknown, isLate: boolean): void;
  abstract gave(result: unknown, isLate: boolean): void;
  /** Books out whatever the stage still has. */
  abstract release(): void;

  /** Watches the pass that gives the stage's results. */
  watch<T>(results: BasePass<T>): BasePass<T> {
    // A function that has no pass of its own, as `from`, gives that of its source.
    const pass = results.watcher ? new Conduit(results) : results;
    if (pass.done) return pass;
    pass.watcher = new Edge(this);
    pass.onStop((closing) => {
      this.hasStopped = true;
      if (this.stopped) this.stopped(pass);
      else this.releaseIfIdle();
      const isDue = this.hasHandedBack || (this.counts.held > 0 && !this.stage.hasOnDrop);
      if (isDue) this.announceHandovers?.(closing);
    });
    this.row.addLanes(this.lanes);
    this.office.opened();
    return pass;
  }

  reads(source: BasePass<unknown>): void {
    ((source.watcher ??= new Edge(undefined)) as Edge).taker = this;
  }

  step<T, U>(logic: Step<T, U>): Step<T, U> {
    const { awaitsResults, callback, take } = logic;
    if (callback && !awaitsResults) return { ...logic, callback: this.timed(callback) };
    // A step may refuse an item by itself, as that of `records` does, or make the pass wait for it.
    const watched: Step<T, U>['take'] = (item, answer, index) => {
      try {
        const result = take(item, answer, index);
        return awaitsResults && isThenable(result) ? (this.awaited(result) as U) : result;
      } catch (error) {
        this.threw(error);
        throw error;
      }
    };
    return { ...logic, callback: callback && this.timed(callback), take: watched };
  }

  timed<A, B, R>(callback: (a: A, b: B) => R, isValue?: Test): (a: A, b: B) => R {
    const { work } = this.row;
    return (a, b) => {
      const span = work.start();
      let result;
      this.pending++;
      try {
        result = callback(a, b);
      } catch (error) {
        this.threw(error);
        this.returned(span);
        throw error;
      }
      if (isThenable(result) && !isValue?.(result)) result = this.awaited(result) as R;
      if (span === undefined && !this.hasStopped) this.pending--;
      else this.returned(span);
      return result;
    };
  }

  time<R>(call: () => R, isValue?: Test): R {
    return this.timed(call, isValue)(undefined, undefined);
  }

  waits(turn: Promise<void>): void {
    const began = performance.now();
    const stop = (): void => void (this.row.throttled += (performance.now() - began) / 1000);
    turn.then(stop, stop);
  }

  count(event: 'retries' | 'replayed'): void {
    this.counts[event]++;
  }

  settle(fate: 'passed' | 'skipped' | 'failed'): void {
    this.counts.held--;
    this.counts[fate]++;
  }

  drop(item: unknown, ...rest: unknown[]): void {
    this.counts.held--;
    this.counts.dropped++;
    this.handBack(item, ...rest);
  }

  handBack(item: unknown, ...rest: unknown[]): void {
    const { counts, handovers } = this;
    const { onDrop } = this.office;
    if (!handovers || this.stage.hasOnDrop) return;
    this.hasHandedBack = true;
    handovers.make(() => onDrop!(item, counts, ...rest));
  }

  missed(item: unknown): void {
    this.counts.taken++;
    this.counts.held++;
    this.drop(item);
  }

  delayed(): void {
    this.isDelayed = true;
  }

  lost(value: unknown): void {
    this.outcome = { status: 'fulfilled', value };
    this.release();
  }

  closed(closing: Closing): Wait {
    this.releaseIfIdle();
    const handed = this.awaitHandovers?.(closing) as Wait;
    const leave = (): void => {
      this.row.addLanes(-this.lanes);
      this.office.closed();
    };
    // With nothing to wait for, the pass ends in the same tick as it would with no ledger.
    return this.hasHandedBack ? handed!.then(leave) : void leave();
  }

  /** What to do when the pass stops, in place of `releaseIfIdle`. */
  protected stopped?(pass: BasePass<unknown>): void;

  /** For an event after the end. The stage does all that it is going to do before the next tick. */
  protected releaseSoon(): void {
    this.isDelayed = false;
    later(() => this.releaseIfIdle());
  }

  private get lanes(): number {
    const { concurrency = 1 } = this.stage;
    return concurrency === Infinity ? 0 : concurrency;
  }

  private threw(reason: unknown): void {
    this.outcome = { status: 'rejected', reason };
  }

  private releaseIfIdle(): void {
    if (this.pending === 0 && !this.isDelayed) this.release();
  }

  private returned(span: Span | undefined): void {
    if (span !== undefined) this.counts.seconds += secondsWorked(span);
    this.pending--;
    if (this.hasStopped) this.releaseSoon();
  }

  /** The stage gets the same promise, so a thenable is called once and the result comes no later. */
  private awaited(result: PromiseLike<unknown>): Promise<unknown> {
    const promise = Promise.resolve(result);
    const span = this.row.waits.start();
    const settled = (): void => {
      if (span !== undefined) this.counts.seconds += secondsWaited(span);
      this.returned(undefined);
    };
    this.pending++;
    promise.then(settled, (error) => (this.threw(error), settled()));
    return promise;
  }
}
