import fs from 'node:fs';
import { clearTimeout, setTimeout } from 'node:timers';
import { promisify } from 'node:util';
import type { Failure } from '../../core/replay/ending.js';
import { HAS_PERMISSION_MODEL } from '../output/attempt.js';

/** The most ms from a write to the start of its flush. That leaves the disk the other half of a second. */
const INTERVAL = 500;

/** Brings what is written to a file onto the disk, within about a second and at most twice in one. */
export class Flusher {
  /** A flush has failed. The system does not say which writes it lost, so this is final. */
  failure: Failure | undefined = undefined;
  private lastStart = -Infinity;
  /** Set while a write is waiting for its flush. */
  private timer: NodeJS.Timeout | undefined = undefined;
  private running: Promise<void> | undefined = undefined;

  constructor(private readonly fd: number) {}

  /** It reads the clock itself, since calls that never wait give a timer no turn. */
  written(): void {
    if (HAS_PERMISSION_MODEL) return;
    const wait = this.lastStart + INTERVAL - performance.now();
    if (wait <= 0) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), wait);
  }

  /** Flushes what is left, and waits for it. It does not reject. */
  async finish(): Promise<void> {
    const isOwed = this.timer !== undefined;
    clearTimeout(this.timer);
    await this.running;
    if (isOwed) await this.inBackground();
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    // The last flush has not reported back: the event loop is not turning, or the disk is behind.
    if (this.running) this.blocking();
    else this.running = this.inBackground().then(() => (this.running = undefined));
    this.lastStart = performance.now();
  }

  private inBackground(): Promise<void> {
    return promisify(fs.fdatasync)(this.fd).catch((error: unknown) => {
      this.failure ??= { error };
    });
  }

  private blocking(): void {
    try {
      fs.fdatasyncSync(this.fd);
    } catch (error) {
      this.failure ??= { error };
    }
  }
}
