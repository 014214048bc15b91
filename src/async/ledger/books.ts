import { isThenable } from '../../core/arguments/check.js';
import type { BasePass } from '../passes/base.js';
import type { Closing, Wait } from '../passes/closing.js';
import { Handovers } from '../passes/handovers.js';
import type { Observer, StageInfo } from '../passes/observer.js';
import { later } from '../passes/protocol.js';
import { calling } from '../passes/stack.js';
import { Conduit } from '../passes/stage.js';
import { Edge, type Giver, type Taker } from './edge.js';
import type { Counts, LedgerStage, Row } from './row.js';
import { secondsWaited, secondsWorked, type Stopwatch } from './stopwatch.js';

/** What the books of a stage ask of their ledger. */
export interface Office {
  readonly onDrop: ((item: unknown, stage: LedgerStage, ...rest: unknown[]) => unknown) | undefined;
  /** A pass of a stage has opened or closed. */
  opened(): void;
  closed(): void;
}

/** Books the items of one pass of a stage in the stage's row. A subclass knows where the items are. */
export abstract class Books implements Observer, Giver, Taker {
  isHolding = false;
  protected readonly counts: Counts;
  protected hasStopped = false;
  /** That of the latest call which has failed, or whose result nobody has wanted. */
  protected outcome: PromiseSettledResult<unknown> | undefined = undefined;
  private readonly work: Stopwatch;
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
    this.work = row.work;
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
      // The stage's own callback may have ended the pass, and has yet to return or throw.
      if (calling.pass !== undefined && !this.outcome) {
        this.pending++;
        later(() => this.returned());
      }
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

  time<R>(call: () => R, isValue?: (value: unknown) => boolean): R {
    const result = this.sample(call)(undefined, undefined);
    return isThenable(result) && !isValue?.(result) ? (this.awaited(result) as R) : result;
  }

  sample<A, B, R>(callback: (a: A, b: B) => R): (a: A, b: B) => R {
    return this.work.isDue() ? this.timed(callback) : callback;
  }

  threw(reason: unknown): void {
    this.outcome = { status: 'rejected', reason };
  }

  /** The stage gets the same promise, so a thenable is called once and the result comes no later. */
  awaited<R>(result: PromiseLike<R>): Promise<R> {
    const promise = Promise.resolve(result);
    const span = this.row.waits.start();
    const settled = (): void => {
      if (span !== undefined) this.counts.seconds += secondsWaited(span);
      this.returned();
    };
    this.pending++;
    promise.then(settled, (error) => (this.threw(error), settled()));
    return promise;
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

  private releaseIfIdle(): void {
    if (this.pending === 0 && !this.isDelayed) this.release();
  }

  private returned(): void {
    this.pending--;
    if (this.hasStopped) later(() => this.releaseIfIdle());
  }

  private timed<A, B, R>(callback: (a: A, b: B) => R): (a: A, b: B) => R {
    const span = this.work.measure();
    return (a, b) => {
      try {
        return callback(a, b);
      } finally {
        this.counts.seconds += secondsWorked(span);
      }
    };
  }
}
