import { type Lockstep, mismatch } from '../../core/lockstep/zip.js';
import { END, isEnd } from '../../core/sources/end.js';
import { accounted } from '../passes/accounted.js';
import { BasePass } from '../passes/base.js';
import { openAll } from '../passes/open.js';
import type { Receiver } from '../passes/protocol.js';
import { shield } from '../passes/shield.js';
import { AsyncSeq } from '../seq.js';

/** The rows, as arrays, of any form of zip. */
export function lockstep(plan: Lockstep): AsyncSeq<unknown[]> {
  return lockstepThen(plan, (rows) => rows);
}

/** What `stage` makes of those rows. A row counts as given only once that has come out. */
export function lockstepThen<U>(
  plan: Lockstep,
  stage: (rows: BasePass<unknown[]>) => BasePass<U>,
): AsyncSeq<U> {
  return new AsyncSeq(plan.sources, (opening) =>
    accounted(openAll(plan.name, plan.sources, opening, true), plan.drops, (passes) =>
      stage(new ZipPass(plan, passes)),
    ),
  );
}

/** Asks all sources at once, and decides a row as soon as reading left to right would. */
class ZipPass extends BasePass<unknown[]> {
  private readonly receivers: Receiver<unknown>[];
  /** The answers so far: an item, `END`, or a hole for a source that has not answered. */
  private row: unknown[] | undefined = undefined;
  private unanswered = 0;
  /** How many answers, from the left, `decide` has been through. */
  private decided = 0;
  private anyEnded = false;
  private rows = 0;

  constructor(
    private readonly plan: Lockstep,
    private readonly passes: BasePass<unknown>[],
  ) {
    super();
    for (const pass of passes) this.reads(pass);
    this.receivers = this.passes.map((_, index) => ({
      item: (item) => this.answered(index, item),
      end: () => {
        if (this.done) return;
        this.anyEnded = true;
        this.answered(index, END);
      },
      fail: (error) => this.fail(error),
    }));
  }

  override get held(): number {
    return this.row?.filter((cell) => !isEnd(cell)).length ?? 0;
  }

  protected step(): void {
    const { passes, receivers, requests } = this;
    if (passes.length === 0) return this.end();
    this.row = new Array<unknown>(passes.length);
    this.unanswered = passes.length;
    this.decided = 0;
    for (let i = 0; i < passes.length && requests.state === 'open'; i++)
      passes[i].request(receivers[i]);
  }

  private answered(index: number, cell: unknown): void {
    const row = this.row!;
    row[index] = cell;
    this.unanswered--;
    if (this.unanswered === 0 && !this.anyEnded) return this.give(row);
    shield(cell);
    if (this.anyEnded) this.decide(row);
  }

  private give(row: unknown[]): void {
    this.row = undefined;
    this.rows++;
    this.emit(row);
  }

  /** Reads a row in which some source has ended, from the left and as far as it has come in. */
  private decide(row: unknown[]): void {
    const { padding, strict } = this.plan;
    for (let i = this.decided; i < row.length; this.decided = ++i) {
      if (!(i in row)) return;
      const ended = isEnd(row[i]);
      if (strict && ended !== isEnd(row[0])) {
        const pulled = row.filter((cell) => !isEnd(cell));
        return this.fail(mismatch(this.plan, i, ended ? 'shorter' : 'longer', this.rows, pulled));
      }
      if (ended && !strict && !padding) break;
    }
    if (!padding || row.every(isEnd)) this.end();
    else this.give(row.map((cell, i) => (isEnd(cell) ? padding[i] : cell)));
  }
}
