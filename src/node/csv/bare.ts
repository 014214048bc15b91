import type { TableRow } from './header.js';
import { put } from './put.js';

/** For each position its key in the row, unless that column is not asked for. */
export type ColumnKeys = readonly (string | number | undefined)[];

/** Where `mark` is next, or else the length of `text`. */
export function find(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at;
}

/** Cuts the lines of one block that have nothing but values and delimiters. */
export class BareLines {
  /** The delimiter that the search for the end of the last row has found. */
  private delimiterAt = -1;

  constructor(
    private readonly text: string,
    private readonly delimiter: string,
    private readonly keys: ColumnKeys,
  ) {}

  /**
   * Puts the values from `start` to `end` into `row`, and returns whether there was one for each
   * key. The first rounds of the loop are written out, or uDSV would be faster (benchmark "csv").
   */
  fill(row: TableRow, start: number, end: number): boolean {
    const { text, delimiter, keys } = this;
    const last = keys.length - 1;
    let stop = this.delimiterAt < start ? find(text, delimiter, start) : this.delimiterAt;
    let key;
    unrolled: {
      if (last === 0) break unrolled;
      if ((key = keys[0]) !== undefined) row[key] = text.slice(start, stop);
      stop = find(text, delimiter, (start = stop + 1));
      if (last === 1) break unrolled;
      if ((key = keys[1]) !== undefined) row[key] = text.slice(start, stop);
      stop = find(text, delimiter, (start = stop + 1));
      if (last === 2) break unrolled;
      if ((key = keys[2]) !== undefined) row[key] = text.slice(start, stop);
      stop = find(text, delimiter, (start = stop + 1));
      if (last === 3) break unrolled;
      if ((key = keys[3]) !== undefined) row[key] = text.slice(start, stop);
      stop = find(text, delimiter, (start = stop + 1));
      if (last === 4) break unrolled;
      if ((key = keys[4]) !== undefined) row[key] = text.slice(start, stop);
      stop = find(text, delimiter, (start = stop + 1));
      if (last === 5) break unrolled;
      if ((key = keys[5]) !== undefined) row[key] = text.slice(start, stop);
      stop = find(text, delimiter, (start = stop + 1));
      if (last === 6) break unrolled;
      if ((key = keys[6]) !== undefined) row[key] = text.slice(start, stop);
      stop = find(text, delimiter, (start = stop + 1));
      if (last === 7) break unrolled;
      if ((key = keys[7]) !== undefined) row[key] = text.slice(start, stop);
      stop = find(text, delimiter, (start = stop + 1));
      if (last === 8) break unrolled;
      if ((key = keys[8]) !== undefined) row[key] = text.slice(start, stop);
      stop = find(text, delimiter, (start = stop + 1));
      if (last === 9) break unrolled;
      if ((key = keys[9]) !== undefined) row[key] = text.slice(start, stop);
      stop = find(text, delimiter, (start = stop + 1));
      for (let position = 10; position < last; position++) {
        if (stop >= end) return false;
        if ((key = keys[position]) !== undefined) row[key] = text.slice(start, stop);
        stop = find(text, delimiter, (start = stop + 1));
      }
    }
    if (start > end || stop < end) return false;
    this.delimiterAt = stop;
    if ((key = keys[last]) !== undefined) put(row, last, key, text.slice(start, end));
    return true;
  }
}
