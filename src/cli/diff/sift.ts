import type { Comparison } from './comparison.js';
import type { PairSort } from './pair-sort.js';
import { LINK_WORDS, type Piles } from './piles.js';
import { NO_RECORD, PackedRecords } from './records.js';
import type { PackedRow } from './row.js';

/** In the place of a record, for a hash that several rows of one table have. */
const SEVERAL = -1;

/** Joins one pile after another by the hashes of their keys, and makes no string of an unchanged row. */
export class Sieve {
  /** How many pairs of rows leave nothing to report. */
  settled = 0;
  private readonly records = new PackedRecords();
  /** A hash table. Each slot is a hash, then the old record that has it, then the new one. */
  private table = new Int32Array(0);
  private mask = 0;

  constructor(
    private readonly piles: readonly Piles[],
    private readonly comparison: Comparison,
    /** Takes all other rows whose key does not repeat. */
    private readonly pairs: PairSort,
  ) {}

  /** Gives the rows of each table whose key may repeat. */
  sift(pile: number): PackedRow[][] {
    const { records, pairs } = this;
    const [old, fresh] = this.piles;
    const middle = (LINK_WORDS + old.lengths[pile]) | 0;
    const end = (middle + fresh.lengths[pile]) | 0;
    records.reserve(end);
    fresh.load(pile, records, middle);
    old.load(pile, records, LINK_WORDS);
    this.index(middle, end, old.sizes[pile] + fresh.sizes[pile]);

    const { table } = this;
    const crowds: PackedRow[][] = [[], []];
    for (let at = LINK_WORDS; at < end; at = records.after(at)) {
      const slot = this.slotOf(records.hashAt(at));
      const a = table[slot + 1];
      const b = table[slot + 2];
      if (a === SEVERAL || b === SEVERAL) crowds[at < middle ? 0 : 1].push(records.rowAt(at));
      else if (a === NO_RECORD || b === NO_RECORD) pairs.add(records, a, b);
      else if (at === b) continue;
      else if (records.areIdentical(a, b)) this.settled++;
      else this.judge(a, b);
    }
    return crowds;
  }

  /** For the only two rows with one hash, whose keys may yet differ. */
  private judge(a: number, b: number): void {
    const { records, comparison, pairs } = this;
    let haveOneKey;
    if (comparison.isExact) {
      haveOneKey = comparison.keys > 0 && records.startAlike(a, b, comparison.keys);
    } else {
      const [before, after] = [records.rowAt(a), records.rowAt(b)];
      if (comparison.isSame(before, after)) return void this.settled++;
      haveOneKey = comparison.keyOf(before) === comparison.keyOf(after);
    }
    if (haveOneKey) return pairs.add(records, a, b);
    pairs.add(records, a, NO_RECORD);
    pairs.add(records, NO_RECORD, b);
  }

  private index(middle: number, end: number, count: number): void {
    const { records } = this;
    const slots = 1 << Math.ceil(Math.log2(1.5 * count));
    if (this.table.length < 3 * slots) this.table = new Int32Array(3 * slots);
    const table = this.table.fill(NO_RECORD, 0, 3 * slots);
    this.mask = slots - 1;
    for (let at = LINK_WORDS; at < end; at = records.after(at)) {
      const slot = this.slotOf(records.hashAt(at));
      const place = slot + (at < middle ? 1 : 2);
      table[slot] = records.hashAt(at);
      table[place] = table[place] === NO_RECORD ? at : SEVERAL;
    }
  }

  /** Where the slot of this hash starts, or else a free one. */
  private slotOf(hash: number): number {
    const { table, mask } = this;
    for (let index = hash & mask; ; index = (index + 1) & mask) {
      const slot = 3 * index;
      if (table[slot] === hash || (table[slot + 1] | table[slot + 2]) === NO_RECORD) return slot;
    }
  }
}
