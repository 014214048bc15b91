import { type Lockstep, mismatch } from '../../core/lockstep/zip.js';
import { type End, END, isEnd } from '../../core/sources/end.js';
import { accounted } from '../passes/accounted.js';
import { isPlainArray } from '../../core/sources/kinds.js';
import { abort, BasePass, releaseAll, toResult } from '../passes/base.js';
import { type IteratorPass, openAll, resume } from '../passes/open.js';
import { ArrayPairPass } from './array-pair.js';

/** Starts a pass of any zip that ends with its shortest source. */
export function startZip(plan: Lockstep): BasePass<unknown[]> {
  return arrayPair(plan) ?? openLockstep(plan, (passes) => zipped(plan, passes));
}

/** The pass for two plain arrays, if that is all there is to the plan. */
export function arrayPair(plan: Lockstep): ArrayPairPass | undefined {
  const { sources } = plan;
  const left = sources[0];
  const right = sources[1];
  return sources.length === 2 && !plan.drops && isPlainArray(left) && isPlainArray(right)
    ? new ArrayPairPass(plan, left, right)
    : undefined;
}

/** Opens the sources of any zip, for the pass that `build` makes of them. */
export function openLockstep<U>(
  plan: Lockstep,
  build: (passes: BasePass<unknown>[]) => BasePass<U>,
): BasePass<U> {
  return accounted(openAll(plan.name, plan.sources, true), plan.drops, build);
}

export function zipped(plan: Lockstep, passes: BasePass<unknown>[]): BasePass<unknown[]> {
  const { length } = passes;
  const Pair = passes.every((pass) => (pass as IteratorPass<unknown>).step === resume)
    ? GeneratorPairPass
    : PairPass;
  return new (length === 2 ? Pair : length === 3 ? TriplePass : ZipPass)(plan, passes);
}

/** The general pass. */
class ZipPass extends BasePass<unknown[]> {
  protected rows = 0;

  constructor(
    private readonly plan: Lockstep,
    protected readonly passes: BasePass<unknown>[],
  ) {
    super();
  }

  pull(): unknown[] | End {
    const { passes } = this;
    if (passes.length === 0) return END;
    const row: unknown[] = [];
    try {
      for (let i = 0; i < passes.length; i++) {
        const item = passes[i].pull();
        if (isEnd(item)) return this.finish(row);
        row.push(item);
      }
    } catch (error) {
      abort(passes, error);
    }
    this.rows++;
    return row;
  }

  release(): void {
    releaseAll(this.passes);
  }

  /** The source after those that gave `pulled` has ended. */
  protected finish(pulled: unknown[]): End {
    const { passes, plan, rows } = this;
    if (plan.strict) {
      if (pulled.length > 0) throw mismatch(plan, pulled.length, 'shorter', rows, pulled);
      for (let i = 1; i < passes.length; i++) {
        const item = passes[i].pull();
        if (!isEnd(item)) throw mismatch(plan, i, 'longer', rows, [item]);
      }
    }
    this.release();
    return END;
  }
}

/** Two sources: no loop, a literal for the row, and code short enough to inline (benchmark "generators"). */
class PairPass extends ZipPass {
  override pull(): unknown[] | End {
    const { passes } = this;
    try {
      const first = passes[0].pull();
      if (isEnd(first)) return this.finish([]);
      const second = passes[1].pull();
      if (isEnd(second)) return this.finish([first]);
      this.rows++;
      return [first, second];
    } catch (error) {
      return abort(passes, error);
    }
  }

  override next(): IteratorResult<unknown[], undefined> {
    return toResult(this.pull());
  }
}

/** Two generators, which a loop resumes with no call in between (benchmark "counters"). */
class GeneratorPairPass extends PairPass {
  override next(): IteratorResult<unknown[], undefined> {
    const passes = this.passes as IteratorPass<unknown>[];
    let pass = passes[0];
    let value: unknown[] | undefined;
    try {
      let result;
      if (pass.done || !pass.hasItem((result = resume.call(pass.iterator)))) this.finish([]);
      else {
        const first: unknown = result.value;
        pass = passes[1];
        if (pass.done || !pass.hasItem((result = resume.call(pass.iterator)))) this.finish([first]);
        else {
          // Read before the literal, which is then filled in one go.
          const second: unknown = result.value;
          this.rows++;
          value = [first, second];
        }
      }
    } catch (error) {
      pass.done = true;
      abort(passes, error);
    }
    return { value, done: value === undefined } as IteratorResult<unknown[], undefined>;
  }
}

/** The same as a pair, for three (benchmark "zip3"). */
class TriplePass extends ZipPass {
  override pull(): unknown[] | End {
    const { passes } = this;
    try {
      const first = passes[0].pull();
      if (isEnd(first)) return this.finish([]);
      const second = passes[1].pull();
      if (isEnd(second)) return this.finish([first]);
      const third = passes[2].pull();
      if (isEnd(third)) return this.finish([first, second]);
      this.rows++;
      return [first, second, third];
    } catch (error) {
      return abort(passes, error);
    }
  }
}
