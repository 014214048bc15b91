import { complaint, isThenable } from '../../core/arguments/check.js';
import { ignore } from '../passes/protocol.js';
import type { Signal } from '../types.js';
import type { Limiter, Waiter } from './limiter.js';

/** A limiter that the user has written. All that it can be asked is to wait. */
export interface CustomLimiter {
  take(signal: Signal, cost: number): unknown;
}

export interface Charge<L> {
  readonly limiter: L;
  readonly cost: number;
}

/** What each attempt for one item costs. */
export interface Price {
  readonly charges: readonly Charge<Limiter>[];
  readonly custom: readonly Charge<CustomLimiter>[];
}

/**
 * One call's wait for all of its limiters. A ticket joins all their lines at one moment, so any two
 * tickets stand in the same order in every line, and the oldest waits for no other.
 */
export class Ticket implements Waiter {
  wake: () => void = ignore;
  private inLine = false;
  /** How many of the custom limiters have been asked. */
  private asked = 0;
  /** Ends the wait for a custom limiter. */
  private asking: AbortController | undefined = undefined;

  constructor(private readonly price: Price) {}

  /**
   * Gives `undefined` if the call may begin, which it then has to do at once. Otherwise, await the
   * promise and ask again. The promise rejects only if a custom limiter fails.
   */
  wait(): Promise<void> | undefined {
    const { charges, custom } = this.price;
    // Custom limiters go first. One may wrap a limiter of ours, and would wait behind this ticket.
    if (this.asked < custom.length) return this.ask(custom[this.asked++]);
    let admitted = true;
    for (const { limiter, cost } of charges) if (!limiter.admits(this, cost)) admitted = false;
    if (admitted) return undefined;
    for (const { limiter } of charges) limiter.join(this);
    this.inLine = true;
    return new Promise((resolve) => (this.wake = resolve));
  }

  /** Takes the turn, just before the call begins. */
  reserve(): void {
    for (const { limiter, cost } of this.price.charges) limiter.reserve(cost);
    this.leaveLines();
  }

  /** The call has begun, however long that took. Its cost counts from now. */
  charge(): void {
    for (const { limiter, cost } of this.price.charges) limiter.charge(cost);
  }

  /** Gives up the wait, and uses no turn. */
  withdraw(reason: unknown): void {
    this.leaveLines();
    this.wake();
    this.asking?.abort(reason);
  }

  private leaveLines(): void {
    if (this.inLine) for (const { limiter } of this.price.charges) limiter.leave(this);
    this.inLine = false;
  }

  private ask({ limiter, cost }: Charge<CustomLimiter>): Promise<void> {
    const { signal } = (this.asking = new AbortController());
    return new Promise<void>((resolve, reject) => {
      this.wake = resolve;
      const turn = limiter.take(signal, cost);
      // One that answers with `false` must not be taken for one that has given a turn.
      if (!isThenable(turn)) throw new TypeError(complaint('take', 'must return a promise', turn));
      turn.then(() => resolve(), reject);
    }).finally(() => (this.asking = undefined));
  }
}
