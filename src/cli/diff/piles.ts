import { BlockLog } from '../../node/internal.js';
import { PackedRecords } from './records.js';
import type { PackedRow } from './row.js';

/** How many words wait for their blocks to fill. Fewer piles have larger blocks. */
const TRAYS_WORDS = 2 ** 21;

/** How many bytes of both files a pile is meant for. That leaves room for what gzip unpacks to. */
const SHARE = 2 ** 19;

/** So many bytes of blocks need no file. */
const MEMORY = 2 ** 22;

/** A block starts with the position and the length of the one before it on its pile, as floats. */
export const LINK_WORDS = 4;

/** The records of one table, on piles by a hash. Each pile is a chain of blocks in one file. */
export class Piles {
  readonly count: number;
  /** For each pile, how many words its blocks have. */
  readonly lengths: Float64Array;
  /** For each pile, how many records it has. */
  readonly sizes: Float64Array;
  private readonly log = new BlockLog(MEMORY);
  /** For each pile, the link to its last block. */
  private readonly links: Float64Array;
  /** For each pile, the records that do not fill a block yet, and how many words they have. */
  private trays: Int32Array;
  private readonly used: Int32Array;
  private readonly room: number;
  private readonly shift: number;

  /** `size` is that of both tables in bytes, or `NaN`. */
  constructor(size: number) {
    const wanted = Number.isNaN(size) ? 11 : Math.ceil(Math.log2(size / SHARE));
    const bits = Math.min(Math.max(wanted, 8), 13) | 0;
    this.shift = 32 - bits;
    this.count = 1 << bits;
    this.lengths = new Float64Array(this.count);
    this.sizes = new Float64Array(this.count);
    this.links = new Float64Array(2 * this.count);
    // At a power of two apart, the trays would fight for the same lines of the processor's cache.
    this.room = (TRAYS_WORDS >> bits) - 16;
    this.trays = new Int32Array(this.count * this.room);
    this.used = new Int32Array(this.count);
  }

  /** Adds a record, with this `hash` in place of its own. */
  add(records: PackedRecords, at: number, hash: number): void {
    const { trays, used, room } = this;
    const { words } = records;
    const pile = hash >>> this.shift;
    const length = records.after(at) - at;
    words[at] = hash;
    this.sizes[pile]++;
    if (used[pile] + length > room) {
      this.flush(pile);
      if (length > room) return this.append(pile, words.subarray(at, at + length));
    }
    const start = pile * room + used[pile];
    for (let i = 0; i < length; i++) trays[start + i] = words[at + i];
    used[pile] += length;
  }

  /** No more is added, and the piles can be read. */
  finish(): void {
    for (let pile = 0; pile < this.count; pile++) this.flush(pile);
    this.trays = new Int32Array(0);
  }

  /** Reads a pile into `records`, from `start` on. The `LINK_WORDS` before that are overwritten. */
  load(pile: number, records: PackedRecords, start: number): void {
    const link = this.links.slice(2 * pile, 2 * pile + 2);
    for (let end = start + this.lengths[pile]; end > start;)
      this.read(link, records, (end -= link[1]));
  }

  /** The records of a pile of any size, a block at a time, from the last block to the first. */
  *blocks(pile: number): Generator<[records: PackedRecords, start: number, end: number]> {
    const records = new PackedRecords();
    for (const link = this.links.slice(2 * pile, 2 * pile + 2); link[1] > 0;) {
      const end = LINK_WORDS + link[1];
      records.reserve(end);
      this.read(link, records, LINK_WORDS);
      yield [records, LINK_WORDS, end];
    }
  }

  /** The rows of those blocks. */
  *rows(pile: number): Generator<PackedRow> {
    for (const [records, start, end] of this.blocks(pile))
      for (let at = start; at < end; at = records.after(at)) yield records.rowAt(at);
  }

  close(): void {
    this.log.close();
  }

  private flush(pile: number): void {
    const start = pile * this.room;
    if (this.used[pile] > 0) this.append(pile, this.trays.subarray(start, start + this.used[pile]));
    this.used[pile] = 0;
  }

  private append(pile: number, words: Int32Array): void {
    const link = this.links.subarray(2 * pile, 2 * pile + 2);
    link[0] = this.log.append(bytesOf(link), bytesOf(words));
    link[1] = words.length;
    this.lengths[pile] += words.length;
  }

  /** Reads the block of `link` so that its records are at `start`, and moves `link` to the one before. */
  private read(link: Float64Array, { words }: PackedRecords, start: number): void {
    const block = bytesOf(words.subarray(start - LINK_WORDS, start + link[1]));
    this.log.read(link[0], block);
    bytesOf(link).set(block.subarray(0, 4 * LINK_WORDS));
  }
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
