import { checkAsyncSource } from '../../core/arguments/sources.js';
import type { Failure } from '../../core/replay/ending.js';
import type { Drops } from '../../core/sources/drops.js';
import type { AsyncSource, Awaitable } from '../../core/sources/source-types.js';
import type { Retry } from '../calls/retry.js';
import { CallSignals } from '../calls/signals.js';
import { Timer } from '../clock/timer.js';
import { Turns } from '../clock/turns.js';
import { openMade } from '../passes/awaited.js';
import type { BasePass } from '../passes/base.js';
import { Handovers } from '../passes/handovers.js';
import { open } from '../passes/open.js';
import { INNER } from '../passes/opening.js';
import { SerialPass } from '../passes/serial.js';
import type { CallSignal } from './map-options.js';

/**
 * How far a pass of `resume` has come when it opens its source.
 *
 * @example
 * const after = ({ last = 0 }: ResumePoint<number>) => range(last + 1, 4);
 * await resume(after).toArray(); // => [1, 2, 3]
 */
export interface ResumePoint<T = unknown> {
  /** How many items have been given. */
  readonly count: number;
  /** The latest of them, or `undefined` if there is none. */
  readonly last: T | undefined;
  /** The failure that led to this call, or `undefined` for the first. */
  readonly error: unknown;
}

/**
 * What the function of `resume` is given.
 *
 * @example
 * const body = async ({ signal }: ResumeCall) => (await fetch('data:,abc', { signal })).body!;
 * await splitLines(resume(body)).toArray(); // => ['abc']
 */
export interface ResumeCall<T = unknown> extends ResumePoint<T> {
  /** Aborts when this opening is given up, or the pass is over. */
  readonly signal: CallSignal;
}

/** A checked call of `resume`. */
export interface Resuming<T> {
  readonly open: (point: ResumeCall<T>) => Awaitable<AsyncSource<T>>;
  readonly retry: Retry;
  readonly drops: Drops | undefined;
}

export class ResumePass<T> extends SerialPass<T> {
  private count = 0;
  private last: T | undefined = undefined;
  private failures = 0;
  /** The failure that led to the current opening. */
  private previous: Failure | undefined = undefined;
  readonly signals = new CallSignals('resume', true);
  /** The controller of the opening that is being read. */
  private controller: AbortController | undefined = undefined;
  private readonly timer = new Timer(this);
  private readonly turns = new Turns(this);
  private readonly handovers: Handovers | undefined;

  constructor(private readonly plan: Resuming<T>) {
    super();
    this.handovers = plan.drops && new Handovers(this);
    this.onStop((closing) => {
      this.signals.keep(this.controller);
      closing.needsSignals = true;
    });
  }

  /** A result that is no source is a mistake in the program, and no reason to try again. */
  private readonly start = (source: AsyncSource<T>): BasePass<T> => {
    try {
      checkAsyncSource('resume', source, 'open result');
    } catch (error) {
      this.fail(error);
      throw error;
    }
    return open('resume', source, INNER);
  };

  protected begin(): void {
    if (this.done) return;
    const { count, last, plan } = this;
    const { open } = plan;
    const error = this.previous?.error;
    const { signal } = (this.controller = this.signals.create()!);
    // It is not enumerable, so that a point can be logged, compared and stored.
    const point = Object.defineProperty({ count, last, error }, 'signal', { value: signal });
    this.follow(() =>
      openMade(
        this.run(() => open(point as ResumeCall<T>)),
        this.start,
      ),
    );
  }

  protected override onItem(item: T): void {
    if (this.done && this.plan.drops) return this.onStale(item);
    this.count++;
    this.last = item;
    this.failures = 0;
    this.emit(item);
  }

  protected override onStale(item: T): void {
    this.handovers?.make(() => this.plan.drops!.onDrop(item, 0));
  }

  protected override onFail(error: unknown): void {
    const trier = { over: () => this.done, call: this.run.bind(this) };
    const again = (): void => this.begin();
    const { previous } = this;
    this.previous = { error };
    // Until its stack is read, a V8 error holds the generator, its point, and so each earlier error.
    if (error instanceof Error) void error.stack;
    this.giveUp();
    this.plan.retry.delayAfter(++this.failures, error, trier, previous).then(
      (ms) => {
        this.signals.abortFailed(this.controller);
        if (ms === 0) void this.turns.wait().then(again);
        else if (!this.done) this.timer.start(ms, again);
      },
      (final) => this.fail(final),
    );
  }

  override get wantsLate(): boolean {
    return this.plan.drops !== undefined || this.terms.late;
  }
}
