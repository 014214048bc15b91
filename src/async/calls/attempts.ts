import type { Failure } from '../../core/replay/ending.js';
import { Timer } from '../clock/timer.js';
import type { Turns } from '../clock/turns.js';
import type { Limiter } from './rate-limit.js';
import type { Retry, Trier } from './retry.js';
import type { CallSignals } from './signals.js';

/** The checked options `retry` and `rate`. */
export interface Policy {
  readonly retry: Retry | undefined;
  readonly rate: Limiter | undefined;
}

/** The calls that are made for one result: each on a turn of the rate, until one succeeds. */
export class Attempts implements Trier {
  /** Whether the first call has been made. */
  started = false;
  /** That of the latest attempt. */
  controller: AbortController | undefined = undefined;
  private cancelled: Failure | undefined = undefined;
  /** Ends the wait that is under way. */
  private interrupt: (() => void) | undefined = undefined;

  /** `turns` keeps retries with no delay from starving the event loop. */
  constructor(
    private readonly policy: Policy,
    private readonly turns: Turns,
    private readonly signals: CallSignals,
    readonly call: Trier['call'],
  ) {}

  readonly over = (): boolean => this.cancelled !== undefined;

  /** Rejects with the last failure or, if it was cancelled before any call, with the reason. */
  async run<R>(fn: (signal: AbortSignal | undefined) => R): Promise<Awaited<R>> {
    const { policy, signals } = this;
    const { rate, retry } = policy;
    let last: Failure | undefined;
    const begin = (): R => this.call(() => fn((this.controller = signals.create())?.signal));
    for (let failures = 1; ; failures++) {
      const reserved = rate && !this.over() && (rate.reserve() || (await this.queue(rate)));
      if (this.cancelled) {
        if (reserved) rate.refund();
        throw (last ?? this.cancelled).error;
      }
      this.started = true;
      try {
        return await (rate ? rate.onTurn(begin) : begin());
      } catch (error) {
        if (!retry) throw error;
        const delay = retry.delayAfter(failures, error, this, last);
        last = { error };
        await this.backOff(delay);
      }
    }
  }

  /** No call is made from now on. One that is running goes on. */
  cancel(reason: unknown): void {
    this.cancelled ??= { error: reason };
    this.interrupt?.();
  }

  private queue(rate: Limiter): Promise<boolean> {
    const [turn, withdraw] = rate.queue();
    this.interrupt = withdraw;
    return turn;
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
