import { isOptions, isPlainObject } from '../../core/arguments/check.js';
import { markOwn } from '../../core/suppressed.js';
import { checkTime } from '../clock/checks.js';
import { Timer } from '../clock/timer.js';
import type { Turns } from '../clock/turns.js';
import { shield } from '../passes/shield.js';

/** The checked option `timeout`. */
export interface Timeout {
  readonly name: string;
  readonly ms: number;
  /** True if an overdue call is waited for, so that no later call of its key overtakes it. */
  readonly keepsOrder: boolean;
}

/**
 * `known`, and `timeout` if that is an option in `argument`. An instance, such as the `this` of
 * `forEach(fn, this)`, often has a `timeout` that means something else. So there it has to be a
 * number, and to stand beside another option.
 */
export function withTimeout<K extends string>(
  known: readonly K[],
  argument: { timeout?: unknown } | undefined,
): readonly (K | 'timeout')[] {
  const isMeant = isOptions(argument, known) && typeof argument!.timeout === 'number';
  return isMeant || isPlainObject(argument) ? [...known, 'timeout'] : known;
}

/** Checks the option `timeout`. */
export function readTimeout(
  name: string,
  ms: number | undefined,
  keepsOrder: boolean,
): Timeout | undefined {
  if (ms === undefined || ms === Infinity) return undefined;
  checkTime(name, 'timeout', ms);
  return { name, ms, keepsOrder };
}

/** The time limit of one attempt, which runs from when the deadline is made. */
export class Deadline {
  private readonly timer = new Timer();
  private readonly began = Date.now();
  private isLifted = false;
  private error: DOMException | undefined = undefined;

  constructor(
    private readonly timeout: Timeout,
    private readonly turns: Turns,
    private readonly controller: AbortController | undefined,
  ) {}

  /** Once overdue, `call` has failed whatever it does: an SDK may answer the abort with half a reply. */
  bound<R>(call: () => R): Promise<Awaited<R>> {
    return new Promise((resolve, reject) => {
      const fail = (error: unknown): void => {
        this.lift();
        reject(this.error ?? error);
      };
      const succeed = (result: Awaited<R>): void => {
        this.lift();
        if (!this.error) return resolve(result);
        shield(result);
        reject(this.error);
      };
      this.timer.start(this.timeout.ms, () => void this.expire(reject));
      try {
        Promise.resolve(call()).then(succeed, fail);
      } catch (error) {
        fail(error);
      }
    });
  }

  lift(): void {
    this.isLifted = true;
    this.timer.stop();
  }

  /** If the process was busy, the answer may be in already. Two turns take in every kind of event. */
  private async expire(reject: (error: DOMException) => void): Promise<void> {
    const { name, ms, keepsOrder } = this.timeout;
    const isLate = Date.now() - this.began > ms;
    for (let turn = 0; isLate && turn < 2 && !this.isLifted; turn++) await this.turns.wait();
    if (this.isLifted) return;
    const message = `${name}() call must settle within ${ms} ms, and did not`;
    this.error = markOwn(new DOMException(message, 'TimeoutError'));
    this.controller?.abort(this.error);
    if (!keepsOrder) reject(this.error);
  }
}
