import type { DropOptions } from '../../core/arguments/option-types.js';
import { readDrops } from '../../core/sources/drops.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { markOwn } from '../../core/suppressed.js';
import { through } from '../build.js';
import { checkTime } from '../clock/checks.js';
import { Timer } from '../clock/timer.js';
import type { BasePass } from '../passes/base.js';
import { Stage } from '../passes/stage.js';
import type { AsyncSeq } from '../seq.js';

/**
 * The items of `source`, as long as each comes within `ms` of being asked for. A pull that has
 * waited that long closes the source, and rejects with a `DOMException` named `TimeoutError`. The
 * time that the loop takes between pulls does not count.
 *
 * @example
 * await timeout('ab', 1000).toArray(); // => ['a', 'b']
 * await timeout(new ReadableStream(), 10).toArray(); // throws TimeoutError
 */
export function timeout<T>(
  source: AsyncSource<T>,
  ms: number,
  options?: DropOptions<T>,
): AsyncSeq<T> {
  checkTime('timeout', 'ms', ms);
  const drops = readDrops('timeout', options);
  return through('timeout', source, (items) => new TimeoutPass(items, ms), 'gathers', drops);
}

class TimeoutPass<T> extends Stage<T, T> {
  private readonly timer = new Timer(this);
  private readonly turns = this.keepTime();
  private askedAt = 0;
  private given = 0;

  constructor(
    source: BasePass<T>,
    private readonly ms: number,
  ) {
    super(source);
    this.onClose(() => this.timer.stop());
  }

  private readonly ring = (): void => void this.expire();

  item(item: T): void {
    this.timer.stop();
    this.given++;
    this.emit(item);
  }

  override get forwards(): boolean {
    return true;
  }

  protected override step(): void {
    this.askedAt = Date.now();
    this.timer.start(this.ms, this.ring);
    super.step();
  }

  /** If the process was busy, the answer may be in already. Two turns take in every kind of event. */
  private async expire(): Promise<void> {
    const { given, ms, turns } = this;
    if (Date.now() - this.askedAt > ms || turns.waiting) {
      await turns.wait();
      if (given === this.given) await turns.wait();
    }
    if (given !== this.given || this.done) return;
    const message = `timeout() source must answer within ${ms} ms, and did not`;
    this.link.stopWaitingForCleanUp();
    this.fail(markOwn(new DOMException(message, 'TimeoutError')));
    if (this.link.isClosing) this.limitCleanUp();
  }

  /** The clean-up that the failure sets off may be stuck as well. It too gets `ms`. */
  private limitCleanUp(): void {
    this.timer.start(this.ms, () => {
      this.link.stopWaitingForCleanUp();
      this.limitCleanUp();
    });
  }
}
