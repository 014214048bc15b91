import { END, type End } from '../../core/end.js';
import { type Lockstep, mismatch } from '../../core/lockstep.js';
import { abort, BasePass, releaseAll } from '../passes/base.js';
import { openAll } from '../passes/open.js';

/** The general pass of every zip that ends with its shortest source. */
export class ZipPass extends BasePass<unknown[]> {
  private readonly passes: BasePass<unknown>[];
  private rows = 0;

  constructor(private readonly plan: Lockstep) {
    super();
    this.passes = openAll(plan.name, plan.sources, true);
  }

  pull(): unknown[] | End {
    const { passes } = this;
    const row: unknown[] = [];
    try {
      for (let i = 0; i < passes.length; i++) {
        const item = passes[i].pull();
        if (item === END) break;
        row.push(item);
      }
      if (row.length > 0 && row.length === passes.length) {
        this.rows++;
        return row;
      }
      if (this.plan.strict) this.checkAllEnded(row);
    } catch (error) {
      abort(passes, error);
    }
    this.release();
    return END;
  }

  release(): void {
    releaseAll(this.passes);
  }

  private checkAllEnded(pulled: unknown[]): void {
    const { passes, plan, rows } = this;
    if (pulled.length > 0) throw mismatch(plan, pulled.length, 'shorter', rows, pulled);
    for (let i = 1; i < passes.length; i++) {
      const item = passes[i].pull();
      if (item !== END) throw mismatch(plan, i, 'longer', rows, [item]);
    }
  }
}
