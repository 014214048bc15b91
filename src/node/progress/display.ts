import { Console } from 'node:console';
import type { Register } from '../../async/ledger/ledger.js';
import type { SourcePass } from '../../async/ledger/source-pass.js';
import type { Follower, Track } from '../../async/ledger/track.js';
import { Gauge } from './gauge.js';
import { barLine, plainLine } from './line.js';
import { FRAME, isTerminal, screen } from './screen.js';

/** The ms before the first plain line. Each later one waits twice as long, up to `LONGEST`. */
const FIRST = 5000;
const LONGEST = 60_000;

/** The displays that have begun. One that `process.exit()` cuts short still prints its table. */
const running = new Set<Display>();
const endAll = (): void => running.forEach((display) => display.end());

/** A console, unlike a stream, outlives a closed pipe. */
const print = (text: string): void => new Console(process.stderr).log('%s', text);

/**
 * Shows the passes of one track on standard error. It listens for no signal: a listener would keep
 * Ctrl-C from ending a job that never lets the event loop turn.
 */
export class Display implements Follower {
  private gauge: Gauge | undefined = undefined;
  private timer: NodeJS.Timeout | undefined = undefined;
  private nextFrame = 0;
  private nextLine = 0;
  private pause = FIRST;

  constructor(
    private readonly ledger: Register,
    private readonly track: Track,
    private readonly label: string | undefined,
  ) {}

  begin(source: SourcePass<unknown>, total: number | undefined): void {
    this.gauge = new Gauge(source, this.track.rows, total);
    // No timer rings while the source answers from memory.
    source.onItem = () => void (performance.now() >= this.nextFrame && this.update());
    if (running.has(this)) return;
    if (running.add(this).size === 1) process.on('exit', endAll);
    this.timer = setInterval(() => this.update(), FRAME).unref();
    this.nextLine = performance.now() + (this.pause = FIRST);
    this.update();
  }

  end(): void {
    if (!running.delete(this)) return;
    if (running.size === 0) process.off('exit', endAll);
    clearInterval(this.timer);
    const status = { ...this.gauge!.final(), label: this.label };
    this.gauge = undefined;
    if (!isTerminal(process.stderr))
      return print([plainLine(status), ...this.ledger.table()].join('\n'));
    const lines = [
      barLine(status, screen.width),
      ...this.ledger.table(process.stderr.columns || 80),
    ];
    screen.remove(this, `${lines.join('\n')}\n`);
  }

  private update(): void {
    if (!this.gauge) return;
    const now = performance.now();
    const status = { ...this.gauge.read(), label: this.label };
    this.nextFrame = now + FRAME;
    if (isTerminal(process.stderr)) return screen.show(this, barLine(status, screen.width));
    if (now < this.nextLine) return;
    this.nextLine = now + (this.pause = Math.min(2 * this.pause, LONGEST));
    print(plainLine(status));
  }
}
