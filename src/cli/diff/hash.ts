import type { Comparison } from './comparison.js';
import { HEAD_WORDS, PackedRecords } from './records.js';
import type { PackedRow } from './row.js';
import { HIGH_BITS, zerosIn } from './words.js';

/** The bit in which the two cases of an ASCII letter differ, in each byte. */
const CASE_BITS = 0x20202020;

/** Gives records of one key, or of one content, the same hash. A hash alone never pairs two rows. */
export class Hasher {
  /** How many values count. */
  private readonly values: number;
  private readonly textOf: (row: PackedRow) => string;
  private readonly caseBits: number;
  private readonly needsText: boolean;
  private readonly seed: number;
  private readonly spare = new PackedRecords();
  /** Whether the bytes last hashed were ASCII. */
  private wasAscii = true;

  constructor(comparison: Comparison, part: 'key' | 'content') {
    const isWhole = part === 'content' || comparison.keys === 0;
    this.values = isWhole ? -1 : comparison.keys;
    this.textOf = isWhole ? comparison.contentOf : comparison.keyOf;
    this.caseBits = comparison.ignoreCase ? CASE_BITS : 0;
    this.needsText = isWhole && comparison.hasTolerance;
    // Without a key the two parts are one, and yet the second hash has to split a pile of the first.
    this.seed = part === 'key' ? 1 : 2;
  }

  of(records: PackedRecords, at: number): number {
    if (!this.needsText) {
      const hash = this.ofBytes(records, at);
      if (this.caseBits === 0 || this.wasAscii) return hash;
    }
    this.spare.writeRow(this.textOf(records.rowAt(at)));
    return this.ofBytes(this.spare, 0);
  }

  private ofBytes(records: PackedRecords, at: number): number {
    const { view } = records;
    const { caseBits } = this;
    let { seed: hash, values } = this;
    let seen = 0;
    for (let i = at + HEAD_WORDS, end = records.after(at); i < end && values !== 0; i++) {
      let word = view.getInt32(4 * i, true);
      let ends = values < 0 ? 0 : zerosIn(word);
      while (ends !== 0 && --values > 0) ends &= ends - 1;
      if (values === 0) word &= (ends ^ (ends - 1)) >>> 8;
      seen |= word;
      hash = mix(hash ^ (word | caseBits));
    }
    this.wasAscii = (seen & HIGH_BITS) === 0;
    return mix(hash);
  }
}

function mix(word: number): number {
  const product = Math.imul(word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
