import { spelledOut } from '../output.js';
import type { Column } from './columns.js';
import type { Comparison } from './comparison.js';
import { counted } from './omissions.js';
import type { Pairing } from './pairs.js';
import type { Pair } from './row.js';

export interface DiffFinding {
  readonly kind: 'added' | 'removed' | 'changed' | 'repeated';
  readonly before: readonly string[] | undefined;
  readonly after: readonly string[] | undefined;
  /** For each column of a changed row, whether its value has changed. */
  readonly changes: readonly boolean[] | undefined;
}

/** What there is to report, for one pass, and the counts so far. */
export class Findings {
  readonly counts = { same: 0, added: 0, removed: 0, changed: 0, repeated: 0 };
  /** For each column, in how many rows it has changed. */
  private readonly changes: number[];
  private previous: string | undefined = undefined;
  /** How many pairs that key has had. */
  private pairsOfKey = 0;
  private repeatedKeys = 0;

  constructor(
    private readonly pairing: Pairing,
    private readonly columns: readonly Column[],
    private readonly comparison: Comparison,
    /** `all` has no more differences than this, and no more repeated keys. */
    private readonly limit: number,
    /** Without it, repeats are only counted. */
    private readonly listsRepeats: boolean,
  ) {
    this.changes = columns.map(() => 0);
    this.counts.same = pairing.settled;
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

  *all(): Generator<DiffFinding> {
    for (const pair of this.pairing.pairs) {
      const { before, after } = pair;
      // The pairs of a key come before its single rows, so the second tells which files repeat it.
      if (this.hasSecond(pair) && this.listsRepeats && ++this.repeatedKeys <= this.limit)
        yield { kind: 'repeated', before, after, changes: undefined };
      const changes = before && after && this.comparison.changes(before, after);
      const kind = !before ? 'added' : !after ? 'removed' : this.count(changes!);
      this.counts[kind] += pair.times;
      if (kind !== 'same' && this.differences <= this.limit) yield { kind, before, after, changes };
    }
  }

  /** Counts the repeats among these pairs, and says whether the second of their key is one of them. */
  private hasSecond({ key, times }: Pair): boolean {
    if (this.comparison.keys === 0) return false;
    const earlier = key === this.previous ? this.pairsOfKey : 0;
    this.previous = key;
    this.pairsOfKey = earlier + times;
    this.counts.repeated += earlier > 0 ? times : times - 1;
    return earlier < 2 && this.pairsOfKey >= 2;
  }

  private count(changes: readonly boolean[]): 'changed' | 'same' {
    for (let i = 0; i < changes.length; i++) if (changes[i]) this.changes[i]++;
    return changes.includes(true) ? 'changed' : 'same';
  }
}
