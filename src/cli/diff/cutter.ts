// Makes a plain record into a packed row, four bytes at a time and with no string (benchmark "duckdb").
import type { PlainForm } from '../../node/internal.js';
import { HEAD_BYTES, PackedRecords } from './records.js';
import { countOf, firstOf, HIGH_BITS, ONES, zerosIn } from './words.js';

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const DELETE = 0x7f;

const ABOVE_CR = (CR + 1) * ONES;

/** The first byte of a byte-order mark, and of a few other characters. */
const MARK = 0xef;

/** The bytes below this one have to be escaped in a `PackedRow`. */
const LEAST = 2;

/** No word is read past the end of the lines, so their last record is left to the parser. */
const MARGIN = 8;

/** What is given for a record that the parser has to judge. */
export const NOT_PLAIN = -1;

/** Stands for a mark that the file does not have. */
const NONE = -1;

export class Cutter {
  /** Its first record has all values of the row last cut, in the order of the file. */
  readonly records = new PackedRecords();
  /** How many lines that row has. */
  lines = 0;
  private readonly quote: number;
  private readonly delimiter: number;
  private readonly escape: number;
  private readonly comment: number;
  private bytes: Buffer = Buffer.alloc(0);
  private view: DataView = new DataView(this.bytes.buffer);
  /** Where the copy of the last quoted value ends. */
  private copied = 0;

  private constructor(private readonly form: PlainForm) {
    const firstByte = (mark: string | undefined): number => (mark ? Buffer.from(mark)[0] : NONE);
    this.quote = firstByte(form.quote);
    this.delimiter = firstByte(form.delimiter);
    this.escape = firstByte(form.escape);
    this.comment = firstByte(form.comment);
  }

  /** Each mark has to be one byte. */
  static of(form: PlainForm): Cutter | undefined {
    const marks = [form.delimiter, form.quote, form.escape].join('');
    return /\P{ASCII}/u.test(marks) ? undefined : new Cutter(form);
  }

  /** Takes whole lines of UTF-8. */
  feed(bytes: Buffer): void {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.records.reserveRow(bytes.length);
  }

  /** Cuts the record at `start`, and returns where the next one starts. */
  cut(start: number): number {
    const { bytes, view, delimiter, quote } = this;
    const target = this.records.view;
    const limit = bytes.length - MARGIN;
    const delimiters = fourOf(delimiter);
    const quotes = fourOf(quote);
    let at = start;
    let to = HEAD_BYTES;
    let separators = 0;
    this.lines = 1;
    for (;;) {
      let ends, stops;
      // Each `| 0` here spares a test for overflow.
      for (; ; at = (at + 4) | 0, to = (to + 4) | 0) {
        if (at > limit) return NOT_PLAIN;
        const word = view.getInt32(at, true);
        ends = zerosIn(word ^ delimiters);
        stops = stopsIn(word, quotes) & ~ends;
        target.setInt32(to, word & ~Math.imul(ends >>> 7, 0xff), true);
        if (stops !== 0) break;
        separators = (separators + countOf(ends)) | 0;
      }
      const length = firstOf(stops);
      separators += countOf(ends & ((1 << (8 * length)) - 1));
      at += length;
      to += length;
      const byte = bytes[at];
      if (byte === LF || byte === CR) return this.finish(start, at, to, separators);
      if (byte === quote) {
        if (at > start && bytes[at - 1] !== delimiter) break;
        if ((at = this.copyQuoted(at + 1, to)) === NOT_PLAIN) break;
        to = this.copied;
      } else if (byte < LEAST) break;
      else {
        at++;
        to++;
      }
    }
    return NOT_PLAIN;
  }

  /** Copies what a quoted value stands for, and returns where the value ends. */
  private copyQuoted(at: number, to: number): number {
    const { bytes, view, quote, escape } = this;
    const target = this.records.view;
    const limit = bytes.length - MARGIN;
    const quotes = fourOf(quote);
    const escapes = fourOf(escape);
    while (at <= limit) {
      const word = view.getInt32(at, true);
      const stops = stopsIn(word, quotes) | zerosIn(word ^ escapes);
      const length = stops === 0 ? 4 : firstOf(stops);
      target.setInt32(to, word, true);
      at += length;
      to += length;
      if (stops === 0) continue;
      const byte = bytes[at++];
      const next = bytes[at];
      if (byte === quote && next !== quote) {
        this.copied = to;
        return next === this.delimiter || next === LF || next === CR ? at : NOT_PLAIN;
      }
      if (byte === escape || byte < LEAST) break;
      if (byte === quote) at++;
      else if (byte === LF || (byte === CR && next !== LF)) this.lines++;
      to++;
    }
    return NOT_PLAIN;
  }

  /** Holds the record from `start` to `end` to the form. Its copy ends at `to`. */
  private finish(start: number, end: number, to: number, separators: number): number {
    const { bytes, form } = this;
    if (separators !== form.width - 1 + form.trailers) return NOT_PLAIN;
    for (let i = 1; i <= form.trailers; i++)
      if (bytes[end - i] !== this.delimiter) return NOT_PLAIN;
    if (end - start > form.maxLength || !this.isRow(start, end)) return NOT_PLAIN;
    this.records.seal(to - form.trailers);
    if (form.trims && !this.isTrimmed(to - form.trailers)) return NOT_PLAIN;
    if (bytes[end] === CR) end++;
    return bytes[end] === LF ? end + 1 : NOT_PLAIN;
  }

  /** Whether the record is surely not blank, a comment or the start of a second file. */
  private isRow(start: number, end: number): boolean {
    const { bytes } = this;
    if (bytes[start] === this.comment || bytes[start] === MARK) return false;
    for (let at = start; at < end; at++)
      if (isVisible(bytes[at]) && bytes[at] !== this.delimiter) return true;
    return false;
  }

  /** Whether there is surely no white space around any value of the copy, which has this `end`. */
  private isTrimmed(end: number): boolean {
    const { bytes } = this.records;
    for (let at = HEAD_BYTES; at < end; at++) {
      if (bytes[at] === 0 || isVisible(bytes[at])) continue;
      if (at === HEAD_BYTES || bytes[at - 1] === 0 || bytes[at + 1] === 0) return false;
    }
    return true;
  }
}

/** A word of that byte. `NONE` gives zeros, which are stops in any case. */
function fourOf(byte: number): number {
  return byte === NONE ? 0 : Math.imul(byte, ONES);
}

/** The quotes, and the bytes up to a CR. A byte after one of those may pass too, and is looked at. */
function stopsIn(word: number, quotes: number): number {
  return (((word ^ quotes) - ONES) | (word - ABOVE_CR)) & ~word & HIGH_BITS;
}

function isVisible(byte: number): boolean {
  return byte > SPACE && byte < DELETE;
}
