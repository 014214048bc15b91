import { checkFunction, readOptions } from '../../core/arguments/check.js';
import { isSuccessor, type Nothing } from '../../core/make/successors.js';
import type { Awaitable } from '../../core/sources/source-types.js';
import { Attempts, type Policy } from '../calls/attempts.js';
import { readTimeout, withTimeout } from '../calls/deadline.js';
import type { RateLimit } from '../calls/rate-limit.js';
import { readRate } from '../calls/rate-option.js';
import { readRetry, type RetryOptions } from '../calls/retry.js';
import { CallSignals, canRead } from '../calls/signals.js';
import { Turns } from '../clock/turns.js';
import type { Callback, CallSignal, NoSignal } from '../concurrent/map-options.js';
import { BasePass } from '../passes/base.js';
import { AsyncSeq } from '../seq.js';

/**
 * The options of the async `successors`.
 *
 * @example
 * const options: SuccessorsOptions = { retry: { attempts: 5 }, rate: rateLimit(10, 1000) };
 * await successors(() => 1, (n) => (n < 3 ? n + 1 : null), options).toArray(); // => [1, 2, 3]
 */
export interface SuccessorsOptions {
  /** Calls again after a failure. */
  retry?: RetryOptions | undefined;
  /** A quota from `rateLimit`, or several. Each call waits until all have room, and so does each retry. */
  rate?: RateLimit | readonly RateLimit[] | undefined;
  /** The ms that each attempt may take. Then its signal aborts, and it has failed with a `TimeoutError`. */
  timeout?: number | undefined;
}

/**
 * `successors` whose calls are retried, wait for a quota, or have a time limit. Each gets a `signal`,
 * which aborts when its work is no longer wanted.
 *
 * @example
 * const get = async (n: number, signal: AbortSignal) => (await fetch(`data:,${n}`, { signal })).text();
 * const pages = successors(
 *   (signal) => get(1, signal),
 *   (last, signal) => (last < '3' ? get(Number(last) + 1, signal) : null),
 *   { retry: { attempts: 5, delay: 100 } },
 * );
 * await pages.toArray(); // => ['1', '2', '3']
 */
export function successors<T>(
  first: (signal: CallSignal) => Awaitable<T | Nothing>,
  next: (last: T, signal: CallSignal) => Awaitable<NoInfer<T> | Nothing>,
  options: SuccessorsOptions,
): AsyncSeq<T>;
/**
 * `first()`, and then `next` of the last item, until one of them gives `undefined` or `null`. Each
 * is called only when its item is asked for, and each pass starts again. That is a paged API.
 *
 * @example
 * const get = async (n: number) => ({ rows: [n, -n], next: n < 2 ? n + 1 : undefined });
 * const pages = successors(() => get(1), (page) => (page.next ? get(page.next) : null));
 * await pages.flatMap((page) => page.rows).toArray(); // => [1, -1, 2, -2]
 */
export function successors<T>(
  first: Callback<[], Awaitable<T | Nothing>, NoSignal>,
  next: Callback<[last: T], Awaitable<NoInfer<T> | Nothing>, NoSignal>,
): AsyncSeq<T>;
export function successors<T>(
  first: Plan<T>['first'],
  next: Plan<T>['next'],
  options?: SuccessorsOptions,
): AsyncSeq<T> {
  const name = 'successors';
  checkFunction(name, first, 'first');
  checkFunction(name, next, 'next');
  const known = withTimeout(['retry', 'rate'], options);
  const { retry, rate, timeout } = readOptions(name, options, known);
  const policy = options && {
    retry: readRetry(name, retry),
    rate: readRate(name, rate, false),
    timeout: readTimeout(name, timeout, false),
  };
  return new AsyncSeq([], () => new SuccessorsPass({ first, next, policy }));
}

interface Plan<T> {
  readonly first: (...signal: [CallSignal]) => Awaitable<T | Nothing>;
  readonly next: (last: T, ...signal: [CallSignal]) => Awaitable<T | Nothing>;
  readonly policy: Policy<unknown> | undefined;
}

/** As with any source, closing does not wait for a call that is running. */
class SuccessorsPass<T> extends BasePass<T> {
  private last: T | undefined = undefined;
  readonly signals: CallSignals;
  private readonly turns = new Turns(this);
  /** Set while a call with options is under way. */
  private running: Attempts<unknown> | undefined = undefined;

  constructor(private readonly plan: Plan<T>) {
    super();
    const { first, next, policy } = plan;
    this.signals = new CallSignals(
      'successors',
      !!policy && (canRead(first, 0) || canRead(next, 1)),
    );
    this.onStop(() => {
      this.running?.abandon();
      this.signals.abort(this.running?.controller);
    });
  }

  private readonly received = (item: T | Nothing): void => {
    this.signals.keep(this.running?.controller, item);
    this.running = undefined;
    try {
      if (!isSuccessor(item, this.last)) return this.end();
    } catch (error) {
      return this.fail(error);
    }
    this.emit((this.last = item));
  };

  protected step(): void {
    let result;
    try {
      result = this.plan.policy ? this.attempt(this.plan.policy) : this.run(() => this.make());
    } catch (error) {
      return this.fail(error);
    }
    this.whenReady(result, this.received);
  }

  private make(...signal: [CallSignal?]): Awaitable<T | Nothing> {
    const { last, plan } = this;
    const { first, next } = plan;
    const rest = signal as [CallSignal];
    return last === undefined ? first(...rest) : next(last, ...rest);
  }

  private attempt(policy: Policy<unknown>): Promise<T | Nothing> {
    this.running = new Attempts(policy, this.turns, this.signals, this.run.bind(this));
    return this.running.run(this.last, (signal) => this.make(signal));
  }
}
