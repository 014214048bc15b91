import {
  checkCount,
  checkNumber,
  checkSignal,
  checkSize,
  refuseOptions,
} from '../../core/arguments/check.js';
import { markShared } from '../../core/suppressed.js';
import { onAbort } from '../passes/on-abort.js';
import { ignore } from '../passes/protocol.js';
import type { Signal } from '../types.js';
import { Limiter } from './limiter.js';
import { Ticket } from './ticket.js';

/**
 * A quota, for every stage and pass that is given it as `rate`. `rateLimit` makes one. Any other
 * object with a `take` will do too, such as one that asks a store which several processes share.
 *
 * @example
 * const rate: RateLimit = rateLimit(100, 1000);
 * await map([1, 2], async (n) => n * 2, { rate }).toArray(); // => [2, 4]
 */
export interface RateLimit {
  /**
   * Waits for a turn that costs `cost`, or 1, for a call that is made by hand. If `signal` aborts
   * first, it rejects with the reason, and uses no turn.
   *
   * @example
   * const rate = rateLimit(500, 60_000);
   * await rate.take(undefined, 500);
   * await rate.take(AbortSignal.timeout(10)); // throws TimeoutError
   */
  take(signal?: Signal, cost?: number): Promise<void>;
}

/**
 * What `rateLimit` makes: a `RateLimit` that can also be paused.
 *
 * @example
 * const rate: PausableRateLimit = rateLimit(100, 1000);
 * const retry = { delay: () => (rate.pause(20), 0) };
 * await map([1, 2], async (n) => n * 2, { rate, retry }).toArray(); // => [2, 4]
 */
export interface PausableRateLimit extends RateLimit {
  /**
   * Gives no turn to anybody for `ms`, as after a 429. Of two pauses, the later end stands.
   *
   * @example
   * const rate = rateLimit(100, 1000);
   * rate.pause(60_000);
   * await rate.take(AbortSignal.timeout(10)); // throws TimeoutError
   */
  pause(ms: number): void;
}

/** By `take`, so that a copy such as `{ ...rate }` is the same limiter, and a wrapper is called. */
const limiters = new WeakMap<object, Limiter>();

/**
 * A limiter under which no span of `ms` holds more than `calls` starts or, where calls have a
 * `cost`, more than that much cost. Turns are given in the order in which they were asked for. It
 * has a timer only while somebody is waiting.
 *
 * @example
 * const began = Date.now();
 * await range(5).forEach(() => undefined, { rate: rateLimit(2, 20) });
 * Date.now() - began >= 40; // => true
 */
export function rateLimit(calls: number, ms: number): PausableRateLimit {
  refuseOptions('rateLimit', arguments[2]);
  checkCount('rateLimit', 'calls', calls);
  checkSpan('rateLimit', ms);
  return new Quota(new Limiter(calls, ms));
}

/** The public face of a limiter. Its functions need no `this`, so they can be handed on alone. */
class Quota implements PausableRateLimit {
  readonly take: PausableRateLimit['take'];
  readonly pause: PausableRateLimit['pause'];

  constructor(limiter: Limiter) {
    this.take = (signal, cost = 1) => takeByHand(limiter, signal, cost);
    this.pause = (ms) => {
      checkSpan('pause', ms);
      limiter.pause(ms);
    };
    limiters.set(this.take, limiter);
  }
}

/** The limiter behind `rate`, if `rateLimit` made it. */
export function limiterOf(rate: { readonly take: object }): Limiter | undefined {
  return limiters.get(rate.take);
}

/** A cost over the `capacity` would wait for ever, and so would everybody behind it. */
export function checkCost(name: string, what: string, cost: number, capacity: number): void {
  checkSize(name, what, cost);
  checkNumber(name, `${what} must be at most the quota of ${capacity}`, cost, cost <= capacity);
}

function checkSpan(name: string, ms: number): void {
  const requirement = 'ms must be a finite, non-negative number of milliseconds';
  checkNumber(name, requirement, ms, Number.isFinite(ms) && ms >= 0);
}

async function takeByHand(
  limiter: Limiter,
  signal: Signal | undefined,
  cost: number,
): Promise<void> {
  if (signal !== undefined) checkSignal('take', signal);
  checkCost('take', 'cost', cost, limiter.capacity);
  if (signal?.aborted) throw markShared(signal.reason);
  const ticket = new Ticket({ charges: [{ limiter, cost }], custom: [] });
  let waiting = ticket.wait();
  if (waiting) {
    const stopListening = signal && onAbort(signal, () => ticket.withdraw(signal.reason));
    do await waiting;
    while (!signal?.aborted && (waiting = ticket.wait()));
    stopListening?.();
    if (signal?.aborted) throw markShared(signal.reason);
  }
  ticket.reserve();
  // The caller's call begins once this promise has resolved.
  void Promise.resolve()
    .then(ignore)
    .then(() => ticket.charge());
}
