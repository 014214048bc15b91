import { identityOf } from '../../core/order/identity.js';
import { isThenable } from '../../core/arguments/check.js';
import { Queue } from '../../core/replay/queue.js';
import { suppress } from '../../core/suppressed.js';
import { Attempts } from '../calls/attempts.js';
import { KeyLines } from '../calls/key-lines.js';
import { Job, Lanes } from '../calls/lanes.js';
import { Recorder } from '../calls/recorder.js';
import { CallSignals } from '../calls/signals.js';
import { Turns } from '../clock/turns.js';
import type { BasePass } from '../passes/base.js';
import { Handovers } from '../passes/handovers.js';
import type { Observer } from '../passes/observer.js';
import { type Inlet, PumpedPass } from '../passes/pumped.js';
import { shield } from '../passes/shield.js';
import type { Mapping } from './map-options.js';

/** The result of an item that `onError` has taken. */
const TAKEN = Symbol();

/**
 * `map` and `forEach` with options. An item waits for its key, then in `ready` for a lane, and then
 * in `line` to be given. It accounts for its items itself, since a dropped one has an outcome.
 */
export class ConcurrentMapPass<T, U> extends PumpedPass<U> {
  private readonly inlet: Inlet<T>;
  readonly signals: CallSignals;
  private readonly lanes: Lanes<T, U>;
  private readonly keys = new KeyLines<Job<T, U>>();
  private readonly recorder: Recorder<T, U> | undefined = undefined;
  /** The job whose key or id is being worked out. */
  private unkeyed: Job<T, U> | undefined = undefined;
  /** Nothing is pulled while one is here: it is enough for the source to work beside full lanes. */
  private readonly ready = new Queue<Job<T, U>>();
  /** Without keys only one can be ready, and a field is faster (benchmark "map of an array"). */
  private waiting: Job<T, U> | undefined = undefined;
  /** The jobs in the order in which they are given. One joins as it arrives or, unordered, settles. */
  private readonly line = new Queue<Job<T, U>>();
  private pulled = 0;
  private given = 0;
  /** The job whose error is going to end the pass. */
  private failed: Job<T, U> | undefined = undefined;
  /** The jobs that were running when one failed and may still be tried again, in source order. */
  private retrying: Job<T, U>[] | undefined = undefined;
  private readonly turns: Turns;
  private readonly handovers: Handovers | undefined;
  /** The errors of dropped calls, where no `onDrop` is told of them. */
  private readonly unreported: unknown[] = [];
  /** Resolves once every call has settled, and what was held has been handed back. */
  private dropped: Promise<void> | undefined = undefined;

  constructor(
    source: BasePass<T>,
    private readonly plan: Mapping<T, U>,
    private readonly observer: Observer | undefined,
  ) {
    super();
    const { fn, journal, name, onDrop, onError, rate, retry, timeout } = plan;
    const run = (job: Job<T, U>, signal?: AbortSignal): unknown => fn(job.item, job.index, signal!);
    const once = (job: Job<T, U>): unknown =>
      this.call(run, job, (job.onlyController = this.signals.create())?.signal);
    const attempt = (job: Job<T, U>): Promise<unknown> => this.attempt(job);
    const takeFailure = this.takeFailure.bind(this);
    let call = observer ? (job: Job<T, U>): unknown => observer.time(() => once(job)) : once;
    if (retry ?? rate ?? timeout) call = attempt;
    if (onError) call = (job) => attempt(job).catch((error) => takeFailure(job, error));
    if (journal) call = (job) => this.recorder!.call(job);
    this.turns = timeout ? this.keepTime() : new Turns(this);
    this.signals = new CallSignals(name, plan.readsSignal);
    this.lanes = new Lanes({ call, settled: (job) => this.settled(job) });
    this.onStop(() => this.dropAll());
    this.onClose(async (closing) => {
      await this.dropped;
      for (const error of this.unreported.splice(0)) closing.suppress(error);
    });
    this.handovers = onDrop && new Handovers(this);
    this.inlet = this.inletOf(source, (item) => this.arrived(item));
    try {
      this.recorder = journal && new Recorder(this, journal, { attempt, takeFailure }, observer);
    } catch (error) {
      this.fail(error);
    }
  }

  override get held(): number {
    return this.pulled - this.given;
  }

  protected move(): boolean {
    const { failed, inlet, line, plan, ready, waiting } = this;
    const asked = this.requests.current !== undefined;
    const held = this.pulled - this.given;
    const next = asked && line.size > 0 ? line.at(0) : undefined;
    if (next?.outcome?.status === 'fulfilled') this.give(next, next.outcome.value);
    else if (failed) {
      // Only a call that is running can still give a result ahead of the error.
      if (!next || (next.hasLane && !next.outcome)) return false;
      this.fail((failed.outcome as PromiseRejectedResult).reason);
    } else if (waiting !== undefined || ready.size > 0) {
      if (this.lanes.running >= plan.concurrency) return false;
      this.waiting = undefined;
      this.lanes.start(waiting ?? ready.shift());
    } else if (inlet.idle && held < plan.limit && (asked || plan.readsAhead) && !this.unkeyed) {
      inlet.pull(held);
    } else if (asked && inlet.over && held === 0) this.finish(inlet.failure);
    else return false;
    return true;
  }

  override get wantsLate(): boolean {
    return this.plan.onDrop !== undefined;
  }

  private dropAll(): void {
    const { keys, lanes, line, ready, recorder, signals, unkeyed } = this;
    const found = [
      ...line.drain(),
      ...lanes.jobs,
      ...ready.drain(),
      ...keys.drain(),
      unkeyed ?? this.waiting ?? [],
    ];
    const held = [...new Set(found.flat())].sort((a, b) => a.index - b.index);
    for (const job of held) job.attempts?.cancel();
    for (const job of held) signals.abort(job.controller);
    // A call may hang on the signal of its item, as the reading of a body does.
    if (lanes.running > 0) this.link.parked?.revoke(lanes.jobs.map(({ item }) => item));
    if (recorder) recorder.itemsRevoked = this.link.parked?.isEmpty === false;
    this.dropped = lanes.idle().then(() => {
      for (const job of held)
        this.drop(job.item, recorder?.unrecordedOutcomeOf(job) ?? job.outcome);
    });
  }

  private arrived(item: T): void {
    if (this.done || this.inlet.over) return this.dropLate(item);
    const job = new Job<T, U>(item, this.pulled++);
    if (this.plan.ordered) this.line.push(job);
    if (this.recorder && !this.identify(job, this.recorder)) return;
    if (this.plan.key) return this.findKey(job, this.plan.key);
    this.waiting = job;
    this.advance();
  }

  /** A key that fails is the failure of its item, with no call and no `onError`. */
  private findKey(job: Job<T, U>, keyOf: (item: T) => unknown): void {
    const join = (key: unknown): void => {
      if (this.done) return;
      job.key = identityOf(this.plan.name, key, job.index);
      this.unkeyed = undefined;
      if (this.keys.join(job.key, job)) this.ready.push(job);
      this.advance();
    };
    const refuse = (reason: unknown): void => this.refuseJob(job, reason);
    this.unkeyed = job;
    try {
      const key = this.run(() => keyOf(job.item));
      if (isThenable(key)) Promise.resolve(key).then(join).catch(refuse);
      else join(key);
    } catch (error) {
      refuse(error);
    }
  }

  /** Finds the job's entry in the journal, and says whether the job goes on. */
  private identify(job: Job<T, U>, recorder: Recorder<T, U>): boolean {
    this.unkeyed = job;
    try {
      this.run(() => recorder.identify(job));
    } catch (error) {
      return (this.refuseJob(job, error), false);
    }
    this.unkeyed = undefined;
    return !this.done;
  }

  private refuseJob(job: Job<T, U>, reason: unknown): void {
    job.outcome = { status: 'rejected', reason };
    this.settled(job);
  }

  private attempt(job: Job<T, U>): Promise<unknown> {
    const { plan, signals } = this;
    const { fn } = plan;
    const attempts = (job.attempts = new Attempts(
      plan,
      this.turns,
      signals,
      this.run.bind(this),
      this.observer,
    ));
    return attempts.run(job.item, (signal) => fn(job.item, job.index, signal!));
  }

  private async takeFailure(job: Job<T, U>, error: unknown): Promise<typeof TAKEN> {
    const { key, onError } = this.plan;
    if (!onError || job.attempts?.over() || this.done) throw error;
    try {
      await this.run(() => onError(error, job.item));
      this.observer?.settle('failed');
      // The work of the failed call must not overlap that of the key's next item.
      if (key) this.signals.abortFailed(job.controller);
      return TAKEN;
    } catch (failure) {
      if ((failure as Error | undefined)?.cause !== error) suppress(failure, error);
      throw failure;
    }
  }

  private settled(job: Job<T, U>): void {
    const outcome = job.outcome!;
    if (outcome.status === 'fulfilled') shield(outcome.value);
    if (this.done) return;
    if (!this.plan.ordered) this.line.push(job);
    if (outcome.status === 'rejected') this.noteFailure(job);
    else if (this.plan.key) {
      const next = this.keys.pass(job.key);
      if (next) this.ready.push(next);
    }
    this.advance();
  }

  /** From now on no call starts, and only an item whose result can still be given is tried again. */
  private noteFailure(job: Job<T, U>): void {
    const { ordered } = this.plan;
    if (this.failed && (!ordered || this.failed.index < job.index)) return;
    if ((job.outcome as PromiseRejectedResult).reason === this.signals.notStarted) return;
    this.failed = job;
    if (!this.retrying) {
      this.retrying = this.lanes.jobs.sort((a, b) => a.index - b.index);
      for (const { attempts } of this.retrying) if (!attempts?.started) attempts?.cancel();
    }
    const { retrying } = this;
    while (retrying.length > 0 && (!ordered || retrying.at(-1)!.index > job.index)) {
      retrying.pop()!.attempts?.cancel();
    }
  }

  private give(job: Job<T, U>, result: U): void {
    this.signals.keep(job.controller, result);
    this.line.shift();
    this.given++;
    if (typeof result !== 'symbol' || result !== TAKEN) this.emit(result);
  }

  private dropLate(item: T): void {
    if (this.dropped) this.dropped = this.dropped.then(() => this.drop(item));
    else this.drop(item);
  }

  /** An item whose call never started counts as rejected. */
  private drop(item: T, outcome?: PromiseSettledResult<U>): void {
    if (outcome?.status === 'fulfilled' && outcome.value === TAKEN) return;
    const { plan, signals } = this;
    const { onDrop } = plan;
    if (!onDrop && outcome?.status === 'rejected') this.unreported.push(outcome.reason);
    if (!onDrop && !this.observer) return;
    const told = outcome ?? { status: 'rejected', reason: signals.notStarted };
    this.observer?.drop(item, told);
    this.handovers?.make(() => onDrop!(item, told));
  }
}
