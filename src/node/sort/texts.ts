import { FRAME_HEAD } from '../spool/log.js';
import type { StorageReader } from '../spool/storage.js';
import { Store } from '../spool/store.js';
import { ExternalSort, type FileWork } from './external-sort.js';
import { SortedReader } from './sorted.js';

/** A text in UTF-8, and the `digitsAt` its start. */
interface Text {
  readonly bytes: Buffer;
  readonly start: number;
  readonly end: number;
  readonly digits: number;
}

const MEMORY = 2 ** 23;

/** What a text takes in the arrays of a sort. With `MEMORY`, it keeps a batch below `PLACES` texts. */
const OVERHEAD = 16;

/** Four digits and a place in the batch fit in one float. */
const DIGITS = 4;
const BASE = 257;
const PLACES = 2 ** 20;

/** So few texts are sorted faster by comparing them. */
const FEW = 6;

/** The digit of each byte. In a string, U+E000 to U+FFFF come after the characters above them. */
const DIGIT = Uint16Array.from({ length: 256 }, (_, byte) =>
  byte === 0xee || byte === 0xef ? byte + 0x10 : byte + 1,
);

/**
 * Sorts texts that are given in UTF-8, as `<` would sort their strings. It makes each string only
 * once, when that is read (benchmark "changed" of the diff).
 */
export class TextSort extends ExternalSort<Text, string> {
  readonly whole = true;
  protected readonly doubtful = false;

  constructor() {
    super(new Store('spoolSorted', { memory: MEMORY }));
  }

  get size(): number {
    return this.frames;
  }

  push(text: Uint8Array): void {
    if (this.full) run(this.spill());
    this.add(text);
  }

  /** Ends the sort now, and gives the one pass over its texts. */
  sorted(): Generator<string> {
    run(this.finish());
    return textsOf(this.reader());
  }

  reader(): StorageReader<string> {
    return new SortedReader(this);
  }

  keyAt(bytes: Buffer, start: number): Text {
    const end = endOf(bytes, start);
    return { bytes, start, end, digits: digitsAt(bytes, start, end) };
  }

  itemOf({ key: { bytes, start, end } }: { key: Text }): string {
    return bytes.toString('utf8', start, end);
  }

  compare(a: Text, b: Text): number {
    if (a.digits !== b.digits) return a.digits < b.digits ? -1 : 1;
    return compare(a.bytes, a.start, a.end, b.bytes, b.start, b.end);
  }

  protected encode(text: Uint8Array): number {
    this.store.encoder.raw(text);
    return OVERHEAD;
  }

  /** By their first digits, and each stretch in which those agree by the next ones. */
  protected arrange(bytes: Buffer, starts: Uint32Array): Uint32Array {
    const keys = new Float64Array(starts.length);
    const before = new Uint32Array(starts.length);
    const stretches = [[0, starts.length, 0]];
    for (let stretch; (stretch = stretches.pop());) {
      const [from, to, depth] = stretch;
      for (let i = from; i < to; i++) {
        const start = (before[i] = starts[i]);
        keys[i] = digitsAt(bytes, start + depth, endOf(bytes, start)) * PLACES + i;
      }
      keys.subarray(from, to).sort();
      for (let first = from, i = from; first < to; first = i) {
        const digits = Math.floor(keys[first] / PLACES);
        const least = digits * PLACES;
        for (; i < to && keys[i] < least + PLACES; i++) starts[i] = before[keys[i] - least];
        if (i - first <= FEW) insertAll(bytes, starts, first, i, depth);
        // A last digit of 0 is the end of these texts, which are then equal.
        else if (digits % BASE > 0) stretches.push([first, i, depth + DIGITS]);
      }
    }
    return starts;
  }
}

function run(work: FileWork): void {
  for (const step of work) step.runSync();
}

function* textsOf(reader: StorageReader<string>): Generator<string> {
  while (reader.ready) {
    for (let step; (step = reader.prepare());) step.runSync();
    yield reader.read();
  }
}

function endOf(bytes: Buffer, start: number): number {
  return start + bytes.readUInt32LE(start - FRAME_HEAD);
}

function digitsAt(bytes: Buffer, start: number, end: number): number {
  let digits = 0;
  for (let at = start; at < start + DIGITS; at++)
    digits = digits * BASE + (at < end ? DIGIT[bytes[at]] : 0);
  return digits;
}

function compare(a: Buffer, i: number, aEnd: number, b: Buffer, j: number, bEnd: number): number {
  for (; i < aEnd && j < bEnd; i++, j++) if (a[i] !== b[j]) return DIGIT[a[i]] - DIGIT[b[j]];
  return aEnd - i - (bEnd - j);
}

/** An insertion sort of texts whose first `depth` bytes agree. */
function insertAll(
  bytes: Buffer,
  starts: Uint32Array,
  from: number,
  to: number,
  depth: number,
): void {
  for (let i = from + 1; i < to; i++) {
    const start = starts[i];
    const end = endOf(bytes, start);
    let at = i;
    for (; at > from; at--) {
      const other = starts[at - 1];
      if (compare(bytes, other + depth, endOf(bytes, other), bytes, start + depth, end) <= 0) break;
      starts[at] = other;
    }
    starts[at] = start;
  }
}
