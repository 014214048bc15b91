import { sourcesOf } from '../../core/sources/kinds.js';
import type { BasePass } from '../passes/base.js';
import { OPEN } from '../passes/open.js';
import type { Opening } from '../passes/opening.js';
import { ignore } from '../passes/protocol.js';
import { Conduit } from '../passes/stage.js';
import { AsyncSeq, COSTLY } from '../seq.js';

/** Whether a recipe has a `map` with options, whose calls are too dear to make once for each part. */
export function isCostly(recipe: unknown): boolean {
  const found = new Set([recipe]);
  for (const source of found) {
    const behind = sourcesOf(source);
    if (behind && COSTLY in (source as object)) return true;
    for (const next of behind ?? []) found.add(next);
  }
  return false;
}

/**
 * The parts of a `partition` or an `unzip`, whose first reading shares one pass over a re-iterable
 * source. Any later loop over a part has a pass of its own.
 *
 * A part that nobody has opened may never be, so it must not keep the source open. When every loop
 * has been left early, the shared pass is closed, and the next loop starts another. So does a second
 * try after the pass has failed, or the parts that come later would still meet the old error.
 */
export class FirstReading<T> {
  readonly parts: AsyncSeq<T>[];
  /** For each part, its share of the pass, until a loop takes that. */
  private shares: (BasePass<T> | undefined)[] | undefined = undefined;
  private loops = 0;
  private sourceIsOver = false;
  private sourceHasFailed = false;

  constructor(
    alone: readonly AsyncSeq<T>[],
    private readonly share: () => BasePass<T>[],
  ) {
    this.parts = alone.map(
      (part, i) => new AsyncSeq([part], (opening) => this.open(i, part, opening)),
    );
  }

  /** Lets go of what waits for the parts that nobody has opened, and says whether there were any. */
  dropUnopened(): boolean {
    const unopened = this.shares!.splice(0).filter((share) => share !== undefined);
    // None is the last to leave, so closing it runs no user code.
    for (const share of unopened) share.close().catch(ignore);
    return unopened.length > 0;
  }

  private open(i: number, alone: AsyncSeq<T>, opening: Opening): BasePass<T> {
    if (this.sourceHasFailed && !this.shares![i]) this.startOver();
    const shares = (this.shares ??= this.share());
    const share = shares[i];
    if (!share) return alone[OPEN](opening);
    shares[i] = undefined;
    this.loops++;
    return new LoopPass(share, (failed) => this.leave(share, failed));
  }

  private leave(share: BasePass<T>, failed: boolean): void {
    this.sourceIsOver ||= share.done;
    this.sourceHasFailed ||= share.done && failed;
    if (--this.loops === 0 && !this.sourceIsOver) this.startOver();
  }

  /** While a loop still has its share, new loops read alone. */
  private startOver(): void {
    this.dropUnopened();
    if (this.loops > 0) return;
    this.shares = undefined;
    this.sourceIsOver = this.sourceHasFailed = false;
  }
}

/** Calls `onLeave` as it stops, before its source does. */
class LoopPass<T> extends Conduit<T> {
  private failed = false;

  constructor(
    share: BasePass<T>,
    private readonly onLeave: (failed: boolean) => void,
  ) {
    super(share);
  }

  override fail(error: unknown): void {
    this.failed = true;
    super.fail(error);
  }

  leave(): undefined {
    this.onLeave(this.failed);
  }
}
