import { type AsyncSeq, from } from '../../async/index.js';
import { spelledOut } from '../output.js';
import type { Column } from './columns.js';
import type { Comparison } from './comparison.js';
import { counted } from './omissions.js';
import type { Pairing } from './pairs.js';
import type { Pair } from './row.js';

export interface DiffFinding {
  readonly kind: 'added' | 'removed' | 'changed' | 'repeated';
  readonly pair: Pair;
}

/** What there is to report, for one pass, and the counts so far. */
export class Findings {
  readonly counts = { same: 0, added: 0, removed: 0, changed: 0, repeated: 0 };
  readonly all: AsyncSeq<DiffFinding>;
  /** For each column, in how many rows it has changed. */
  private readonly changes: number[];
  private previous: string | undefined = undefined;
  /** How often that key has repeated. */
  private repeats = 0;
  private repeatedKeys = 0;

  constructor(
    { settled, pairs }: Pairing,
    private readonly columns: readonly Column[],
    private readonly comparison: Comparison,
    /** `all` has no more differences than this, and no more repeated keys. */
    private readonly limit: number,
  ) {
    this.changes = columns.map(() => 0);
    this.counts.same = settled;
    this.all = from(this.judgeAll(pairs));
  }

  get differences(): number {
    const { added, changed, removed } = this.counts;
    return added + changed + removed;
  }

  /** The line for what the limit has kept back, if anything. */
  get unshown(): string[] {
    const rest = [
      ...(this.differences > this.limit
        ? [counted(this.differences - this.limit, 'difference')]
        : []),
      ...(this.repeatedKeys > this.limit
        ? [counted(this.repeatedKeys - this.limit, 'repeated key')]
        : []),
    ];
    return rest.length > 0 ? [`not shown: ${rest.join(', ')}`] : [];
  }

  /** The lines that account for every row of both tables. */
  totals([old, fresh]: readonly number[]): string[] {
    const { added, changed, removed, repeated, same } = this.counts;
    return [
      ...this.columns.flatMap(({ name }, i) =>
        this.changes[i] > 0 ? `changes in ${spelledOut(name)}: ${this.changes[i]}` : [],
      ),
      `old: ${old} = ${same} same + ${changed} changed + ${removed} removed`,
      `new: ${fresh} = ${same} same + ${changed} changed + ${added} added`,
      ...(repeated > 0 ? [`repeats of a key: ${repeated}`] : []),
    ];
  }

  /** `flatMap` would open a source for each pair, which takes longer than judging it (benchmark "shapes"). */
  private async *judgeAll(pairs: AsyncSeq<Pair>): AsyncGenerator<DiffFinding> {
    for await (const pair of pairs) {
      this.repeats = this.isRepeat(pair) ? this.repeats + 1 : 0;
      if (this.repeats > 0) this.counts.repeated++;
      // The pairs of a key come before its single rows, so the second tells which files repeat it.
      if (this.repeats === 1 && ++this.repeatedKeys <= this.limit) yield { kind: 'repeated', pair };
      const kind = this.kindOf(pair);
      this.counts[kind]++;
      if (kind !== 'same' && this.differences <= this.limit) yield { kind, pair };
    }
  }

  private isRepeat(pair: Pair): boolean {
    const { comparison, previous } = this;
    if (comparison.keys === 0) return false;
    this.previous = comparison.keyOf(pair[0] ?? pair[1]!);
    return this.previous === previous;
  }

  private kindOf([before, after]: Pair): DiffFinding['kind'] | 'same' {
    if (before === undefined) return 'added';
    if (after === undefined) return 'removed';
    if (this.comparison.isSame(before, after)) return 'same';
    this.comparison.changes(before, after).forEach((changed, i) => (this.changes[i] += +changed));
    return 'changed';
  }
}
