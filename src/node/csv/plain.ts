import type { LineCursor } from '../../core/text/line-cursor.js';
import type { RowCheck } from '../text/schema.js';
import { BareLines, find, type ColumnKeys } from './bare.js';
import { type Dialect, literal } from './dialect.js';
import type { TableRow, TableShape } from './header.js';
import { interned, put } from './put.js';
import type { Settings } from './settings.js';

const LINE_END = /[\r\n]/g;

/** All that makes a record plain. */
export interface PlainForm extends Pick<Settings, 'quote' | 'escape' | 'comment' | 'maxLength'> {
  readonly delimiter: string;
  /** How many values it has, and how many separators after the last. */
  readonly width: number;
  readonly trailers: number;
  /** Whether white space around a value may be no part of it. */
  readonly trims: boolean;
}

/**
 * Does the work of `PlainRows` on whole lines of UTF-8, and makes no row. It may stop at any record,
 * and must at one that `PlainRows` would leave. Returns how many bytes and lines it has taken.
 */
export type PlainTaker = (bytes: Buffer, form: PlainForm) => { length: number; lines: number };

/**
 * The fast path. It cuts a row straight out of its block, in one scan, if the record leaves
 * nothing to judge: it has the usual number of values, each without a quote or else quoted as a
 * whole. Any other is left to `Records` and the `Table`, which would make the same row of this one.
 */
export class PlainRows {
  readonly form: PlainForm;
  private text = '';
  private cursor: LineCursor | undefined = undefined;
  private bare!: BareLines;
  /** The first quote in `text` that has not been passed, or else the length of `text`. */
  private quoteAt = -1;
  /** Where the record of the last row ends, which is past its first line if a value spans several. */
  private recordEnd = 0;
  /** Whether white space has to be taken off the values. */
  private readonly trims: boolean;
  /** A character that keeps a row from being blank. */
  private readonly visible: RegExp;

  private constructor(
    private readonly dialect: Dialect,
    private readonly delimiter: string,
    private readonly emptyRow: TableShape['emptyRow'],
    private readonly keys: ColumnKeys,
    /** The separators that follow the last value. */
    private readonly trailer: string,
    private readonly check: RowCheck | undefined,
  ) {
    this.trims = dialect.padded || dialect.settings.trim;
    const { quote, escape, comment, maxLength } = dialect.settings;
    const shape = { width: keys.length, trailers: trailer.length, trims: this.trims };
    this.form = { delimiter, quote, escape, comment, maxLength, ...shape };
    this.visible = new RegExp(`[^\\s${literal(delimiter)}]`);
  }

  /** For rows of `usual` values. The delimiter has to be one character, and a value have one key. */
  static of(
    dialect: Dialect,
    shape: TableShape,
    usual: number,
    check: RowCheck | undefined,
  ): PlainRows | undefined {
    const { names, positions, emptyRow } = shape;
    const delimiter = dialect.delimiters.join('');
    if (delimiter.length > 1 || new Set(positions).size < positions.length) return undefined;
    const keys = names.map((): string | number | undefined => undefined);
    positions.forEach((position, index) => (keys[position] = interned(shape.keys[index])));
    const trailer = delimiter.repeat(usual - names.length);
    return new PlainRows(dialect, delimiter, emptyRow, keys, trailer, check);
  }

  /** Adds the rows from the cursor on, and returns the number of the line that it stops before. */
  take(text: string, cursor: LineCursor, line: number, rows: unknown[]): number {
    if (cursor !== this.cursor) {
      this.cursor = cursor;
      this.text = text;
      this.quoteAt = this.dialect.settings.quote ? -1 : text.length;
      this.bare = new BareLines(text, this.delimiter, this.keys);
    }
    const { check } = this;
    for (; cursor.advance(); line++) {
      this.recordEnd = cursor.end;
      const row = this.cut(cursor.start, cursor.end, line);
      if (!row) {
        cursor.next = cursor.start;
        break;
      }
      // `push` is not inlined here (benchmark "csv").
      rows[rows.length] = check ? check(row, line, text.slice(cursor.start, this.recordEnd)) : row;
      for (; cursor.end < this.recordEnd; line++) cursor.advance();
    }
    return line;
  }

  /** The row that starts with the line from `start` to `end`, if it is plain. */
  private cut(start: number, end: number, line: number): TableRow | undefined {
    const { text, trailer } = this;
    if (!this.startsRow(start, end)) return undefined;
    if (trailer !== '') {
      if (!text.endsWith(trailer, end)) return undefined;
      end -= trailer.length;
    }
    if (this.quoteAt < start) this.findQuote(start);
    const row = this.emptyRow(line);
    const isBare = this.quoteAt >= end && !this.trims;
    return (isBare ? this.bare.fill(row, start, end) : this.fill(row, start, end))
      ? row
      : undefined;
  }

  /** Puts the values from `start` to `end` into `row`, and returns whether they were plain. */
  private fill(row: TableRow, start: number, end: number): boolean {
    const { text, dialect, delimiter, keys } = this;
    const { padded } = dialect;
    const { trim } = dialect.settings;
    const latestEnd = start + dialect.settings.maxLength;
    let { quoteAt } = this;
    for (let position = 0; position < keys.length; position++) {
      if (start > end) return false;
      if (padded && position > 0 && text[start] === ' ') start++;
      const key = keys[position];
      let stop;
      let value = '';
      if (start === quoteAt) {
        stop = dialect.closingQuote(text, start + 1) + 1;
        if (stop > end) {
          end = this.recordEnd = this.findLineEnd(stop);
          if (end > latestEnd || this.trailer !== '') return false;
        }
        if (stop === 0 || (stop < end && text[stop] !== delimiter)) return false;
        if (key !== undefined) value = dialect.unescaped(text.slice(start + 1, stop - 1));
        quoteAt = this.findQuote(stop);
      } else {
        stop = Math.min(find(text, delimiter, start), end);
        if (quoteAt < stop) return false;
        if (key !== undefined) value = text.slice(start, stop);
      }
      if (key !== undefined) put(row, position, key, trim ? value.trim() : value);
      start = stop + 1;
    }
    return start > end;
  }

  /** Whether the line is not blank, too long, a comment or the start of a second file. */
  private startsRow(start: number, end: number): boolean {
    const { text } = this;
    const { comment, maxLength } = this.dialect.settings;
    if (end - start > maxLength) return false;
    if (comment !== undefined && text.startsWith(comment, start)) return false;
    const first = text.charCodeAt(start);
    if (first > 0x20 && first < 0x7f && first !== this.delimiter.charCodeAt(0)) return true;
    return first !== 0xfeff && this.visible.test(text.slice(start, end));
  }

  private findLineEnd(from: number): number {
    LINE_END.lastIndex = from;
    LINE_END.test(this.text);
    return LINE_END.lastIndex - 1;
  }

  private findQuote(from: number): number {
    return (this.quoteAt = find(this.text, this.dialect.settings.quote!, from));
  }
}
