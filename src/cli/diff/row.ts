/* eslint-disable no-control-regex -- the separator and its escape are control characters */

/**
 * The values of a row as one string, which is stored, compared and sorted far faster than an array
 * (benchmark "shapes"). NUL parts them, so strings are in the order of their arrays. A NUL or a
 * U+0001 in a value is escaped in a way that keeps this order.
 */
export type PackedRow = string;

/** A row of the old table and its partner in the new one. At least one of the two is there. */
export interface Pair {
  /** As `Comparison` has it. */
  readonly key: string;
  readonly before: readonly string[] | undefined;
  readonly after: readonly string[] | undefined;
  /** How many pairs of its key it stands for. If several, each has two rows of the same content. */
  readonly times: number;
}

export const SEPARATOR = '\0';

export function unpack(row: PackedRow): string[] {
  // `split` takes twice as long (benchmark "changed").
  const values = [];
  let start = 0;
  for (let end; (end = row.indexOf(SEPARATOR, start)) >= 0; start = end + 1)
    values.push(row.slice(start, end));
  values.push(row.slice(start));
  return row.includes('\x01') ? values.map(unescaped) : values;
}

/** The row of the first `count` values. */
export function startOf(row: PackedRow, count: number): PackedRow {
  let end = -1;
  for (let i = 0; i < count; i++) {
    if ((end = row.indexOf(SEPARATOR, end + 1)) < 0) return row;
  }
  return row.slice(0, end);
}

export function escaped(value: string): string {
  return value.replace(/[\0\x01]/g, (mark) => (mark === '\0' ? '\x01\x01' : '\x01\x02'));
}

function unescaped(value: string): string {
  return value.replace(/\x01[\x01\x02]/g, (pair) => (pair === '\x01\x01' ? '\0' : '\x01'));
}
