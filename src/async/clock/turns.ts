import type { Scope } from '../passes/scope.js';
import { Timer } from './timer.js';

/** How many ms a pass may keep the event loop from turning. */
const SLICE = 10;
/** While the clock stands still, it is read once in up to this many requests. */
const STRIDE = 16;
/** A fake clock may never move, so this many readings count as a slice too. */
const READINGS = 16_384;

/**
 * Lets the event loop turn. A source that answers from memory, read by a loop that awaits nothing
 * else, runs on microtasks alone, and no timer, socket or signal would ever be heard beside it.
 *
 * A timer is set as a probe, and a turn is owed only once that is overdue. So a pass under which
 * the loop turns anyway never waits, and nor does one under a fake clock that runs its timers.
 */
export class Turns {
  stopped = false;
  private countdown = 1;
  private stride = 1;
  private readings = 0;
  private lastReading: number | undefined = undefined;
  /** When the probe was set, if it has not rung since. */
  private since: number | undefined = undefined;
  private readonly probe = new Timer();
  private turn: Turn | undefined = undefined;

  constructor(scope?: Scope) {
    scope?.onStop(() => this.stop());
  }

  private readonly heard = (): void => {
    this.probe.stop();
    this.since = this.lastReading = undefined;
    this.readings = 0;
  };

  /** Whether anyone is waiting for a turn. */
  get waiting(): boolean {
    return this.turn !== undefined;
  }

  /** Counts a request, and says whether it has to `wait` first. */
  owed(): boolean {
    return this.turn !== undefined || (--this.countdown <= 0 && this.overdue());
  }

  /** Resolves once the event loop has turned, or at `stop`. */
  wait(): Promise<void> {
    if (this.stopped) return Promise.resolve();
    this.turn ??= new Turn(() => {
      this.turn = undefined;
      this.heard();
    });
    return this.turn.taken;
  }

  stop(): void {
    this.stopped = true;
    this.probe.stop();
    this.turn?.end();
  }

  private overdue(): boolean {
    if (this.stopped) return false;
    const now = Date.now();
    const moved = now !== (this.lastReading ?? now);
    this.lastReading = now;
    this.countdown = this.stride = moved ? 1 : Math.min(2 * this.stride, STRIDE);
    const frozen = ++this.readings >= READINGS;
    if (this.since !== undefined) return Math.abs(now - this.since) >= SLICE || frozen;
    // A pass that is over within a millisecond sets no timer.
    if (moved || frozen) {
      this.since = now;
      this.probe.start(0, this.heard);
    }
    return false;
  }
}

/**
 * One turn of the event loop. A test runner may have faked the timer, so a message races it. The
 * channel is a fresh one: Node empties a port in one go, and a reused one would starve the timers.
 */
class Turn {
  readonly taken: Promise<void>;
  end!: () => void;

  constructor(onEnd: () => void) {
    const timer = new Timer();
    const channel = typeof MessageChannel === 'function' ? new MessageChannel() : undefined;
    this.taken = new Promise((resolve) => {
      this.end = () => {
        timer.stop();
        channel?.port1.removeEventListener('message', this.end);
        channel?.port1.close();
        onEnd();
        resolve();
      };
    });
    timer.start(0, this.end);
    channel?.port1.addEventListener('message', this.end);
    channel?.port1.start();
    channel?.port2.postMessage(0);
    // Under jsdom there is no channel, and a fake timer, which has a `clock`, may never ring.
    if (!channel && 'clock' in setTimeout) void Promise.resolve().then(this.end);
  }
}
