import { type Arrangements, Pool } from '../../core/combine/arrange.js';
import type { Drops } from '../../core/sources/drops.js';
import { type End, END } from '../../core/sources/end.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { through } from '../build.js';
import { accounted } from '../passes/accounted.js';
import { BasePass } from '../passes/base.js';
import { openAll } from '../passes/open.js';
import type { Receiver } from '../passes/protocol.js';
import { shield } from '../passes/shield.js';
import { AsyncSeq } from '../seq.js';

/** The rows of a shared combinatoric algorithm, which is fed from `sources` as it asks. */
export function arrange<T>(
  name: string,
  sources: unknown[],
  rows: () => Arrangements<T>,
  drops: Drops | undefined,
): AsyncSeq<T[]> {
  return new AsyncSeq(sources, (opening) =>
    accounted(
      openAll<T>(name, sources, opening),
      drops,
      (passes) => new ArrangePass(passes, rows()),
    ),
  );
}

/** `arrange` for a function that never has more than one source. */
export function select<T>(
  name: string,
  source: AsyncSource<T>,
  rows: () => Arrangements<T>,
  drops: Drops | undefined,
): AsyncSeq<T[]> {
  return through(name, source, (items) => new ArrangePass([items], rows()), 'gathers', drops);
}

class ArrangePass<T> extends BasePass<T[]> {
  private pooled = 0;
  /** The pool that the pull which is out is for. */
  private pool: Pool<T> | undefined = undefined;

  constructor(
    private readonly passes: BasePass<T>[],
    private readonly rows: Arrangements<T>,
  ) {
    super();
    for (const pass of passes) this.reads(pass);
  }

  private readonly receiver: Receiver<T> = {
    item: (item) => (shield(item), this.pooled++, this.fill(item)),
    end: () => this.fill(END),
    fail: (error) => this.fail(error),
  };

  override get held(): number {
    return this.pooled;
  }

  protected step(): void {
    let next;
    try {
      next = this.rows.next();
    } catch (error) {
      return this.fail(error);
    }
    if (next.done) this.end();
    else if (!(next.value instanceof Pool)) this.emit(next.value);
    else this.passes[(this.pool = next.value).index].request(this.receiver);
  }

  private fill(item: T | End): void {
    this.pool!.add(item);
    // A late item may still complete a row, for a later `onDrop`.
    if (this.done && item !== END) this.step();
    else this.advance();
  }
}
