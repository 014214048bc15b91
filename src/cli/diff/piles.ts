import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import type { Comparison } from './comparison.js';
import type { Picked } from './picked.js';
import { PackedRecords } from './records.js';

/** How many words of each table wait for their blocks to fill. Fewer piles have larger blocks. */
const TRAYS_WORDS = 2 ** 21;

/** How many bytes of the files a pile is meant for. That leaves room for what gzip unpacks to. */
const SHARE = 2 ** 19;

/** About how many bytes the rows of one piece may take as strings. */
const LIMIT = 2 ** 23;

/** No row weighs more. Splitting a pile for one huge row would only make more copies of it. */
const HEAVIEST = LIMIT / 4;

/** About what a string takes in a list, beside its record. */
const OVERHEAD = 32;

/** Some records of one table, which all belong to one piece of a pile. */
export type Block = readonly [piece: number, words: Int32Array];

/**
 * Deals rows onto piles by a hash of their key, so that each pile can be compared in memory. But a
 * file may have one key in every row. So a pile is weighed, and past a limit it is split into pieces.
 */
export class Piles {
  private readonly bits: number;
  private readonly weights: Float64Array;
  private scratch = new PackedRecords(0);

  /** `size` is that of both files, or `NaN`. */
  constructor(
    private readonly comparison: Comparison,
    size: number,
  ) {
    const wanted = Number.isNaN(size) ? 11 : Math.ceil(Math.log2(size / SHARE));
    this.bits = Math.min(Math.max(wanted, 8), 13);
    this.weights = new Float64Array(2 ** this.bits);
  }

  /** The rows of a table, in blocks. No stage sees each row, which would double the time (benchmark "duckdb"). */
  deal(table: Picked): AsyncIterable<Block> {
    const blocks = new PassThrough({ objectMode: true });
    const trays = new Trays(this.weights.length);
    const send = (block: Block | undefined): unknown =>
      !block || blocks.write(block) || once(blocks, 'drain');
    const dealAll = async (): Promise<void> => {
      await table.forEach((values) => send(this.add(values, trays)));
      for (const pile of this.weights.keys()) {
        if (!trays.isEmpty(pile)) await send(this.blockOf(pile, trays.take(pile, 0)));
      }
      blocks.end();
    };
    dealAll().catch((error: Error) => blocks.destroy(error));
    return blocks;
  }

  /** Once all rows are dealt: whether a key of this piece may be in others too. */
  isSplit(piece: number): boolean {
    return this.weights[piece % this.weights.length] >= LIMIT;
  }

  /** Gives the block that this row has filled, if any. */
  private add(values: readonly string[], trays: Trays): Block | undefined {
    const room = PackedRecords.roomFor(values);
    if (room > this.scratch.words.length) this.scratch = new PackedRecords(2 * room);
    const { scratch } = this;
    const hash = this.comparison.hashOf(values);
    scratch.write(hash, values);
    const pile = hash >>> (32 - this.bits);
    const length = scratch.after(0);
    this.weights[pile] += Math.min(4 * length + OVERHEAD, HEAVIEST);
    const words = trays.put(pile, scratch.words, length);
    return words && this.blockOf(pile, words);
  }

  private blockOf(pile: number, words: Int32Array): Block {
    return [pile + this.weights.length * Math.floor(this.weights[pile] / LIMIT), words];
  }
}

/** For each pile, the records of one table that do not fill a block yet. */
class Trays {
  private readonly words = new Int32Array(TRAYS_WORDS);
  private readonly used: Int32Array;
  private readonly room: number;

  constructor(piles: number) {
    this.used = new Int32Array(piles);
    // At a power of two apart, the trays would fight for the same lines of the processor's cache.
    this.room = TRAYS_WORDS / piles - 16;
  }

  isEmpty(pile: number): boolean {
    return this.used[pile] === 0;
  }

  /** Adds the first `length` words of `record`. If they do not fit, it gives them and all the others. */
  put(pile: number, record: Int32Array, length: number): Int32Array | undefined {
    const { words, used, room } = this;
    if (used[pile] + length > room) {
      const block = this.take(pile, length);
      block.set(record.subarray(0, length), block.length - length);
      return block;
    }
    const start = pile * room + used[pile];
    for (let i = 0; i < length; i++) words[start + i] = record[i];
    used[pile] += length;
    return undefined;
  }

  /** Empties a tray into an array with `spare` words at its end. */
  take(pile: number, spare: number): Int32Array {
    const start = pile * this.room;
    const block = new Int32Array(this.used[pile] + spare);
    block.set(this.words.subarray(start, start + this.used[pile]));
    this.used[pile] = 0;
    return block;
  }
}
