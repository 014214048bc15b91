import { END } from '../../core/end.js';
import { type Lockstep, mismatch } from '../../core/lockstep.js';
import { BasePass, closeAll } from '../passes/base.js';
import { openAll } from '../passes/open.js';
import type { Receiver } from '../passes/protocol.js';
import { AsyncSeq } from '../seq.js';

/** Stands in a row for a source that has not answered yet. */
const WAITING = Symbol('waiting');

/** The rows, as arrays, of any form of zip. */
export function lockstep(plan: Lockstep): AsyncSeq<unknown[]> {
  return new AsyncSeq(plan.sources, () => new ZipPass(plan));
}

/** Asks all sources at once, and reads their answers left to right as they come in. */
class ZipPass extends BasePass<unknown[]> {
  private readonly passes: BasePass<unknown>[];
  private readonly receivers: Receiver<unknown>[];
  private readonly blank: unknown[];
  private row: unknown[];
  /** How many cells of `row`, from the left, have been read. */
  private read = 0;
  private rows = 0;

  constructor(private readonly plan: Lockstep) {
    super();
    this.passes = openAll(plan.name, plan.sources, true);
    this.row = this.blank = this.passes.map(() => WAITING);
    this.receivers = this.passes.map((_, index) => ({
      item: (item) => this.answered(index, item),
      end: () => this.answered(index, END),
      fail: (error) => this.fail(error),
    }));
  }

  protected advance(): void {
    const { passes, receivers } = this;
    if (passes.length === 0) return this.end();
    this.row = this.blank.slice();
    this.read = 0;
    for (let i = 0; i < passes.length && !this.done; i++) passes[i].request(receivers[i]);
  }

  protected release(): Promise<void> {
    return closeAll(this.passes);
  }

  private answered(index: number, cell: unknown): void {
    if (this.done) return;
    const { row, plan } = this;
    row[index] = cell;
    for (; this.read < row.length; this.read++) {
      if (row[this.read] === WAITING) return;
      if (!plan.padding && this.stopsAt(this.read)) return;
    }
    if (row.every((cell) => cell === END)) return this.end();
    this.row = this.blank;
    this.rows++;
    const { padding } = plan;
    this.emit(padding ? row.map((cell, i) => (cell === END ? padding[i] : cell)) : row);
  }

  /** Ends or fails the pass if the cell at `index` decides that there is no row. */
  private stopsAt(index: number): boolean {
    const { row, plan } = this;
    const ended = row[index] === END;
    if (!plan.strict) {
      if (ended) this.end();
    } else if (ended !== (row[0] === END)) {
      const pulled = row.filter((cell) => cell !== END && cell !== WAITING);
      this.fail(mismatch(plan, index, ended ? 'shorter' : 'longer', this.rows, pulled));
    }
    return this.done;
  }
}
