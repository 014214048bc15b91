import type { Failure } from '../../core/replay/ending.js';
import { suppress } from '../../core/suppressed.js';
import { Timer } from '../clock/timer.js';
import type { Turns } from '../clock/turns.js';
import type { Observer } from '../passes/observer.js';
import { Deadline, type Timeout } from './deadline.js';
import type { Rate } from './rate-option.js';
import type { Retry, Trier } from './retry.js';
import type { CallSignals } from './signals.js';
import { type Price, Ticket } from './ticket.js';

/** The checked options `retry`, `rate` and `timeout`. */
export interface Policy<T> {
  readonly retry: Retry | undefined;
  readonly rate: Rate<T> | undefined;
  readonly timeout: Timeout | undefined;
}

type Call<R> = (signal: AbortSignal | undefined) => R;

/** The calls that are made for one item: each on a turn of the rate and in time, until one succeeds. */
export class Attempts<T> implements Trier {
  /** Whether the first call has been made. */
  started = false;
  /** That of the latest attempt. */
  controller: AbortController | undefined = undefined;
  private ticket: Ticket | undefined = undefined;
  private deadline: Deadline | undefined = undefined;
  private isCancelled = false;
  /** Ends the wait for a price or a retry. */
  private interrupt: (() => void) | undefined = undefined;

  /** `turns` keeps retries with no delay from starving the event loop. */
  constructor(
    private readonly policy: Policy<T>,
    private readonly turns: Turns,
    private readonly signals: CallSignals,
    readonly call: Trier['call'],
    private readonly observer?: Observer,
  ) {}

  readonly over = (): boolean => this.isCancelled;

  /** Rejects with the last failure or, if it was cancelled before any call, with `notStarted`. */
  async run<R>(item: T, fn: Call<R>): Promise<Awaited<R>> {
    const { observer } = this;
    const { rate, retry } = this.policy;
    let price = rate?.priceOf(item, this.call);
    if (price instanceof Promise) price = await this.unlessCancelled(price);
    let last: Failure | undefined;
    for (let failures = 1; ; failures++) {
      const ticket = (this.ticket = price && new Ticket(price));
      try {
        for (let waiting; !this.isCancelled && (waiting = ticket?.wait());) {
          observer?.waits(waiting);
          await waiting;
        }
      } catch (error) {
        if (last) suppress(error, last.error);
        throw error;
      }
      if (this.isCancelled) throw last ? last.error : this.signals.notStarted;
      if (last) observer?.count('retries');
      try {
        return await (observer ? observer.time(() => this.attempt(fn)) : this.attempt(fn));
      } catch (error) {
        if (!retry) throw error;
        const delay = retry.delayAfter(failures, error, this, last);
        last = { error };
        await this.backOff(delay);
      }
    }
  }

  /** No call is made from now on. One that is running goes on, within its `timeout`. */
  cancel(): void {
    this.isCancelled = true;
    this.ticket?.withdraw(this.signals.reason);
    this.interrupt?.();
  }

  /** `cancel` for a caller who does not wait for the running call, and so needs no timer for it. */
  abandon(): void {
    this.cancel();
    this.deadline?.lift();
  }

  private attempt<R>(fn: Call<R>): R | Promise<Awaited<R>> {
    const { ticket } = this;
    const { timeout } = this.policy;
    const controller = (this.controller = this.signals.create());
    const call = (): R => fn(controller?.signal);
    this.started = true;
    ticket?.reserve();
    try {
      if (!timeout) return this.call(call);
      this.deadline = new Deadline(timeout, this.turns, controller);
      return this.deadline.bound(() => this.call(call));
    } finally {
      ticket?.charge();
    }
  }

  private unlessCancelled(price: Promise<Price>): Promise<Price | undefined> {
    return new Promise((resolve, reject) => {
      this.interrupt = () => resolve(undefined);
      price.then(resolve, reject);
      if (this.isCancelled) this.interrupt();
    });
  }

  /** `cancel` cuts it short, also while an async `when` or `delay` is still making up its mind. */
  private backOff(delay: Promise<number>): Promise<void> {
    const { turns } = this;
    const timer = new Timer();
    return new Promise((wake, giveUp) => {
      this.interrupt = () => (timer.stop(), wake());
      delay.then((ms) => {
        this.signals.abortFailed(this.controller);
        if (ms > 0 && !this.over()) timer.start(ms, wake);
        else wake(!this.over() && turns.owed() ? turns.wait() : undefined);
      }, giveUp);
    });
  }
}
