// Rows as whole words, which are moved and compared with no string being made (benchmark "duckdb").
// A record is the hash of a row's key, the size of its `PackedRow` in UTF-8, those bytes,
// and one to four zeros that fill the last word.
import { escaped, type PackedRow } from './row.js';

export const HEAD_WORDS = 2;
export const HEAD_BYTES = 4 * HEAD_WORDS;

/** No record that is joined starts at the first word. */
export const NO_RECORD = 0;

/** Up to this length, a loop copies ASCII faster than a call into Node does. */
const SHORT = 48;

/** Records, one after another. A record is known by the index of its first word. */
export class PackedRecords {
  private buffer = new ArrayBuffer(0);
  words = new Int32Array(this.buffer);
  bytes = Buffer.from(this.buffer);
  view = new DataView(this.buffer);

  /** Makes room for this many words. The records may be lost. */
  reserve(length: number): void {
    if (length <= this.words.length) return;
    this.buffer = new ArrayBuffer(4 * (length + (length >>> 2)));
    this.words = new Int32Array(this.buffer);
    this.bytes = Buffer.from(this.buffer);
    this.view = new DataView(this.buffer);
  }

  /** Makes room for a row of `size` bytes, and for a word that is written past its end. */
  reserveRow(size: number): void {
    this.reserve(HEAD_WORDS + (size >>> 2) + 2);
  }

  hashAt(at: number): number {
    return this.words[at];
  }

  sizeAt(at: number): number {
    return this.words[at + 1];
  }

  bytesAt(at: number): Uint8Array {
    return new Uint8Array(this.buffer, 4 * at + HEAD_BYTES, this.words[at + 1]);
  }

  rowAt(at: number): PackedRow {
    const start = 4 * at + HEAD_BYTES;
    return this.bytes.toString('utf8', start, start + this.words[at + 1]);
  }

  after(at: number): number {
    return at + HEAD_WORDS + (this.words[at + 1] >>> 2) + 1;
  }

  areIdentical(a: number, b: number): boolean {
    const { words } = this;
    for (const end = this.after(a); a < end; a++, b++) if (words[a] !== words[b]) return false;
    return true;
  }

  /** Whether the first `count` values of two records are identical. */
  startAlike(a: number, b: number, count: number): boolean {
    const { bytes } = this;
    for (let i = 4 * a + HEAD_BYTES, j = 4 * b + HEAD_BYTES; bytes[i] === bytes[j]; i++, j++)
      if (bytes[i] === 0 && --count === 0) return true;
    return false;
  }

  /** Makes `values` the first record, with no hash yet. */
  write(values: readonly string[]): void {
    let size = 0;
    for (let i = 0; i < values.length; i++) size += 3 * values[i].length + 1;
    this.reserveRow(size);
    const { bytes } = this;
    let end = HEAD_BYTES;
    for (let i = 0; i < values.length; i++) {
      end = writeValue(bytes, end, values[i]);
      bytes[end++] = 0;
    }
    this.seal(end - 1);
  }

  /** The same for a row that is packed already. */
  writeRow(row: PackedRow): void {
    this.reserveRow(3 * row.length);
    this.seal(HEAD_BYTES + this.bytes.write(row, HEAD_BYTES));
  }

  /** Completes the first record, whose row has been written up to `bytes[end]`. */
  seal(end: number): void {
    this.view.setInt32(end, 0);
    this.words[1] = end - HEAD_BYTES;
  }
}

/** Says where the value ends. */
function writeValue(bytes: Buffer, start: number, value: string): number {
  const { length } = value;
  let i = 0;
  if (length <= SHORT) {
    for (let code; i < length && (code = value.charCodeAt(i)) > 1 && code < 128; i++) {
      bytes[start + i] = code;
    }
  }
  return start + (i === length ? length : bytes.write(escaped(value), start));
}
