import {
  checkCount,
  checkNumber,
  checkSignal,
  complaint,
  refuseOptions,
} from '../../core/arguments/check.js';
import { markShared } from '../../core/suppressed.js';
import { Timer } from '../clock/timer.js';
import { onAbort } from '../passes/on-abort.js';
import { ignore } from '../passes/protocol.js';
import type { Signal } from '../types.js';
import { Window } from './window.js';

/**
 * A quota of starts, for every stage and pass that is given it as `rate`.
 *
 * @example
 * const rate: RateLimit = rateLimit(100, 1000);
 * await map([1, 2], async (n) => n * 2, { rate }).toArray(); // => [2, 4]
 */
export interface RateLimit {
  /**
   * Waits for a turn, for a call that is made by hand. If `signal` aborts first, it rejects with
   * the reason, and uses no turn.
   *
   * @example
   * const rate = rateLimit(1, 60_000);
   * await rate.take();
   * await rate.take(AbortSignal.timeout(10)); // throws TimeoutError
   */
  take(signal?: Signal): Promise<void>;
}

/**
 * A limiter under which no span of `ms` holds more than `calls` starts. Turns are given in the order
 * in which they were asked for. It has a timer only while somebody is waiting.
 *
 * @example
 * const began = Date.now();
 * await range(5).forEach(() => undefined, { rate: rateLimit(2, 20) });
 * Date.now() - began >= 40; // => true
 */
export function rateLimit(calls: number, ms: number): RateLimit {
  refuseOptions('rateLimit', arguments[2]);
  checkCount('rateLimit', 'calls', calls);
  const requirement = 'ms must be a finite, non-negative number of milliseconds';
  checkNumber('rateLimit', requirement, ms, Number.isFinite(ms) && ms >= 0);
  return new Limiter(calls, ms);
}

/** A turn is reserved first, and counted from when its call has begun, however long that took. */
export class Limiter implements RateLimit {
  private readonly window: Window;
  private reserved = 0;
  /** In the order in which they came. */
  private readonly waiters = new Set<() => void>();
  /** Stands before the first waiter. A fresh one would step over all who have left (benchmark "width"). */
  private line = this.waiters.values();
  private readonly timer = new Timer();

  constructor(
    private readonly calls: number,
    ms: number,
  ) {
    this.window = new Window(ms);
  }

  async take(signal?: Signal): Promise<void> {
    if (signal !== undefined) checkSignal('take', signal);
    if (signal?.aborted) throw markShared(signal.reason);
    if (!this.reserve()) {
      const [turn, withdraw] = this.queue();
      const stopListening = signal && onAbort(signal, withdraw);
      const granted = await turn;
      stopListening?.();
      if (!granted) throw markShared(signal!.reason);
    }
    // The caller's call begins once this promise has resolved.
    void Promise.resolve()
      .then(ignore)
      .then(() => this.onTurn(ignore));
  }

  /** Reserves a turn, if there is one to be had now. */
  reserve(): boolean {
    if (this.waiters.size > 0 || this.reserved + this.window.count() >= this.calls) return false;
    this.reserved++;
    return true;
  }

  /** A promise of whether a turn has been reserved, and a function that gives up the wait. */
  queue(): [turn: Promise<boolean>, withdraw: () => void] {
    let answer!: (granted: boolean) => void;
    const turn = new Promise<boolean>((resolve) => (answer = resolve));
    const grant = (): void => answer(true);
    if (this.waiters.add(grant).size === 1) {
      this.line = this.waiters.values();
      this.serve();
    }
    const withdraw = (): void => {
      if (this.waiters.delete(grant) && this.waiters.size === 0) this.timer.stop();
      answer(false);
    };
    return [turn, withdraw];
  }

  /** Begins `call` on a reserved turn. */
  onTurn<R>(call: () => R): R {
    try {
      return call();
    } finally {
      this.window.add();
      this.refund();
    }
  }

  /** Ends a reservation. */
  refund(): void {
    this.reserved--;
    if (this.waiters.size > 0) this.serve();
  }

  private serve(): void {
    const { timer, waiters, window } = this;
    let free = this.calls - this.reserved - window.count();
    while (waiters.size > 0) {
      if (free-- <= 0) return timer.start(window.wait(), () => (window.waited(), this.serve()));
      const grant = this.line.next().value!;
      waiters.delete(grant);
      this.reserved++;
      grant();
    }
    timer.stop();
  }
}

/** Checks the option `rate`. */
export function readRate(name: string, rate: RateLimit | undefined): Limiter | undefined {
  if (rate === undefined || rate instanceof Limiter) return rate;
  throw new TypeError(complaint(name, 'rate must be made by rateLimit(calls, ms)', rate));
}
