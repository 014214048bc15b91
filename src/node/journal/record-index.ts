/** Where a record's line is in the file, in bytes. */
export interface Span {
  readonly offset: number;
  readonly length: number;
}

// The 32-bit words of a row. The first ten are its key, and the id takes eight of those.
const STEP = 8;
const NTH = 9;
const KEY_WORDS = 10;
const OFFSET_LOW = 10;
const OFFSET_HIGH = 11;
/** 0 while the row has no record. */
const LENGTH = 12;
/** In the row whose `nth` is 1: the last pass that met the id, and how often it has. */
const PASS = 13;
const MET = 14;
const ROW_WORDS = 15;

const PAGE_BITS = 10;
const PAGE_ROWS = 2 ** PAGE_BITS;

/**
 * Finds a record by step, id and `nth`. A row takes 60 bytes, and 8 to 16 more in the hash table.
 * A `Map` of ids would take twice that, burden the collector, and end at 16.7 million keys.
 */
export class RecordIndex {
  /** Rows never move, so growing copies none of them. */
  private readonly pages: Uint32Array[] = [];
  private rows = 0;
  /** Open addressing, at most half full. A slot holds the number of a row plus 1, or 0. */
  private slots = new Uint32Array(PAGE_ROWS);
  private readonly key = new Uint32Array(KEY_WORDS);
  private readonly keyBytes = Buffer.from(this.key.buffer);

  /** The row of a key, which is added if it is new. */
  rowOf(step: number, id: string, nth: number): number {
    const { key, slots } = this;
    this.keyBytes.write(id, 'hex');
    key[STEP] = step;
    key[NTH] = nth;
    const mask = slots.length - 1;
    for (let slot = hashOf(key, 0) & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] === 0) return this.add(slot);
      if (this.hasKey(slots[slot] - 1)) return slots[slot] - 1;
    }
  }

  /** Counts one more meeting of `pass` with the id of `row`, and gives the count. */
  meet(row: number, pass: number): number {
    const [page, at] = [this.pageOf(row), startOf(row)];
    if (page[at + PASS] !== pass) page[at + MET] = 0;
    page[at + PASS] = pass;
    return ++page[at + MET];
  }

  spanOf(row: number): Span | undefined {
    const [page, at] = [this.pageOf(row), startOf(row)];
    const offset = page[at + OFFSET_HIGH] * 2 ** 32 + page[at + OFFSET_LOW];
    return page[at + LENGTH] === 0 ? undefined : { offset, length: page[at + LENGTH] };
  }

  setSpan(row: number, { offset, length }: Span): void {
    const [page, at] = [this.pageOf(row), startOf(row)];
    page[at + OFFSET_LOW] = offset >>> 0;
    page[at + OFFSET_HIGH] = Math.floor(offset / 2 ** 32);
    page[at + LENGTH] = length;
  }

  private pageOf(row: number): Uint32Array {
    return this.pages[row >>> PAGE_BITS];
  }

  private hasKey(row: number): boolean {
    const [page, at] = [this.pageOf(row), startOf(row)];
    for (let word = 0; word < KEY_WORDS; word++)
      if (page[at + word] !== this.key[word]) return false;
    return true;
  }

  private add(slot: number): number {
    const row = this.rows;
    if (startOf(row) === 0) this.pages.push(new Uint32Array(PAGE_ROWS * ROW_WORDS));
    this.pageOf(row).set(this.key, startOf(row));
    this.slots[slot] = ++this.rows;
    if (this.rows * 2 > this.slots.length) this.grow();
    return row;
  }

  private grow(): void {
    const slots = new Uint32Array(this.slots.length * 2);
    const mask = slots.length - 1;
    for (let row = 0; row < this.rows; row++) {
      let slot = hashOf(this.pageOf(row), startOf(row)) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = row + 1;
    }
    this.slots = slots;
  }
}

function startOf(row: number): number {
  return (row % PAGE_ROWS) * ROW_WORDS;
}

/** The id is a hash already. Two odd factors spread the steps and the equal items that share it. */
function hashOf(words: Uint32Array, at: number): number {
  const mixed = Math.imul(words[at + NTH], 0x9e3779b1) ^ Math.imul(words[at + STEP], 0x85ebca6b);
  return words[at] ^ mixed ^ (mixed >>> 15);
}
