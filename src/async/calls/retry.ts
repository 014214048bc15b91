import {
  checkCount,
  complaint,
  isOptions,
  readCallback,
  readOptions,
} from '../../core/arguments/check.js';
import { isConsumed } from '../../core/errors.js';
import type { Failure } from '../../core/replay/ending.js';
import type { Awaitable } from '../../core/sources/source-types.js';
import { suppress, suppressOrPrint } from '../../core/suppressed.js';
import { checkTime } from '../clock/checks.js';

/**
 * When to call again after a failure.
 *
 * @example
 * let calls = 0;
 * const retry: RetryOptions = { attempts: 5, delay: (failures) => 2 ** failures };
 * const flaky = async () => (++calls < 3 ? Promise.reject(new Error('busy')) : calls);
 * await map([1], flaky, { retry }).toArray(); // => [3]
 */
export interface RetryOptions {
  /** At how many failures of one item it gives up: 3 by default. */
  attempts?: number | undefined;
  /** The ms to wait before calling again, or a function of the failures so far. 0 by default. */
  delay?: number | ((failures: number, error: unknown) => Awaitable<number>) | undefined;
  /** Picks the errors to retry. By default that is all but `ConsumedError`, which never is. */
  when?: ((error: unknown) => unknown) | undefined;
}

export const RETRY_OPTIONS = ['attempts', 'delay', 'when'] as const;

/** What a retry asks of the one who is trying. */
export interface Trier {
  /** Whether it has been called off. No callback is run from then on. */
  readonly over: () => boolean;
  /** Runs a user's callback. */
  readonly call: <R>(callback: () => R) => R;
}

/** Checked `RetryOptions`, of `resume` or of a call. */
export class Retry {
  private readonly attempts: number;
  private readonly delay: NonNullable<RetryOptions['delay']>;
  private readonly when: RetryOptions['when'];

  /** `prefix` leads the options' names in a complaint. */
  constructor(
    private readonly name: string,
    { attempts = 3, delay = 0, when }: RetryOptions,
    private readonly prefix = '',
  ) {
    checkCount(name, `${prefix}attempts`, attempts);
    if (typeof delay !== 'function') checkTime(name, `${prefix}delay`, delay);
    this.attempts = attempts;
    this.delay = delay;
    this.when = readCallback(name, `${prefix}when`, when);
  }

  /** The ms to wait after `error`, the latest of `failures`. It throws if that was the last try. */
  async delayAfter(
    failures: number,
    error: unknown,
    { over, call }: Trier,
    previous: Failure | undefined,
  ): Promise<number> {
    const { attempts, delay, when } = this;
    // The retry has met a source that the failed attempt had used up.
    if (previous && isConsumed(error)) suppress(error, previous.error);
    let again: unknown = failures < attempts && !isConsumed(error) && !over();
    try {
      again &&= !when || (await call(() => when(error)));
    } catch (later) {
      suppressOrPrint(error, later);
      throw error;
    }
    if (!again || over()) throw error;
    try {
      const ms = typeof delay === 'number' ? delay : await call(() => delay(failures, error));
      checkTime(this.name, `${this.prefix}delay result`, ms);
      return ms;
    } catch (mistake) {
      suppress(mistake, error);
      throw mistake;
    }
  }
}

/** Checks the option `retry`. */
export function readRetry(name: string, retry: RetryOptions | undefined): Retry | undefined {
  if (retry === undefined) return undefined;
  if (!isOptions(retry, RETRY_OPTIONS)) {
    throw new TypeError(complaint(name, 'retry must be an object, such as { attempts: 3 }', retry));
  }
  return new Retry(name, readOptions(name, retry, RETRY_OPTIONS), 'retry.');
}
