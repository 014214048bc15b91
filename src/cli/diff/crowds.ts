// The rows of keys that repeat. Identical ones pair up first, and then the others in their order.
import { TextSort } from '../../node/internal.js';
import { from, type Seq, zipSorted } from '../../sync/index.js';
import type { Comparison } from './comparison.js';
import type { PairSort } from './pair-sort.js';
import { PackedRecords } from './records.js';
import { type PackedRow, type Pair, SEPARATOR, startOf, unpack } from './row.js';

/** How many old rows have one content, and how many of those have found a new row with it. */
interface Tally {
  rows: number;
  paired: number;
}

export class Crowds {
  /** How many pairs of rows leave nothing to report. */
  settled = 0;
  /** The rows of each table that have no identical partner, each after its content unless it is that. */
  private readonly rest = [new TextSort(), new TextSort()];
  private readonly scratch = new PackedRecords();

  constructor(
    private readonly comparison: Comparison,
    private readonly width: number,
    /** Takes the identical rows. */
    private readonly pairs: PairSort,
  ) {}

  /**
   * Pairs the identical rows. Every row with one of these contents must be among them. It holds each
   * content once.
   */
  cancel(old: readonly PackedRow[] | Seq<PackedRow>, fresh: Iterable<PackedRow>): void {
    const { contentOf, keyOf, keys } = this.comparison;
    const tallies = new Map<string, Tally>();
    for (const row of old) {
      const content = contentOf(row);
      const tally = tallies.get(content);
      if (tally) tally.rows++;
      else tallies.set(content, { rows: 1, paired: 0 });
    }
    for (const row of fresh) {
      const tally = tallies.get(contentOf(row));
      if (tally && tally.paired < tally.rows) tally.paired++;
      else this.keep(1, row);
    }
    const twins = new Map<string, { row: PackedRow; times: number }>();
    for (const row of old) {
      if (tallies.get(contentOf(row))!.paired-- <= 0) this.keep(0, row);
      // Only the repeats of a key are reported.
      else if (keys === 0) this.settled++;
      else {
        const key = keyOf(row);
        const earlier = twins.get(key);
        if (earlier) earlier.times++;
        else twins.set(key, { row, times: 1 });
      }
    }
    for (const { row, times } of twins.values()) this.pairs.addTwins(row, times);
  }

  /** Once all have been through `cancel`: the other rows, in pairs and in the order of their keys. */
  others(): Seq<Pair> | undefined {
    const { isExact, keyOf } = this.comparison;
    if (this.rest.every(({ size }) => size === 0)) return undefined;
    const rowOf = (text: string): PackedRow => text.slice(startOf(text, this.width).length + 1);
    const [old, fresh] = this.rest.map((sort) =>
      isExact ? sort.sorted() : from(sort.sorted()).map(rowOf),
    );
    return zipSorted(old, fresh, { key: keyOf }).map(([before, after]) => ({
      key: keyOf(before ?? after!),
      before: before === undefined ? undefined : unpack(before),
      after: after === undefined ? undefined : unpack(after),
      times: 1,
    }));
  }

  private keep(side: number, row: PackedRow): void {
    const { contentOf, isExact } = this.comparison;
    this.scratch.writeRow(isExact ? row : contentOf(row) + SEPARATOR + row);
    this.rest[side].push(this.scratch.bytesAt(0));
  }
}
