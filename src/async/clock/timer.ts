import type { Scope } from '../passes/scope.js';

/** Given more than this, `setTimeout` fires at once. */
const LONGEST = 2 ** 31 - 1;

/** One alarm. */
export class Timer {
  private handle: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(scope?: Scope) {
    scope?.onStop(() => this.stop());
  }

  /** Calls `ring` after `ms`, in place of whatever was set before. */
  start(ms: number, ring: () => void): void {
    this.stop();
    if (ms === Infinity) return;
    const next = ms > LONGEST ? () => this.start(ms - LONGEST, ring) : ring;
    this.handle = setTimeout(next, Math.min(ms, LONGEST));
  }

  stop(): void {
    if (this.handle !== undefined) clearTimeout(this.handle);
    this.handle = undefined;
  }
}
