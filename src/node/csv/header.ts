import type { Problem } from '../advice.js';
import { findColumns, firstRepeated, missingColumns } from './columns.js';
import { namelessColumn, repeatedName, takenLineKey } from './problems.js';
import type { Settings } from './settings.js';

/** An object or an array. Only `lineKey` holds a number. */
export type TableRow = Record<string | number, string | number>;

/** What the first record of a table, or the `header` option, says about the rows. */
export interface TableShape {
  /** The names up to the last that is not blank. A row needs a value for each. */
  readonly names: readonly string[];
  /** How many values the header has, with the blanks that trailing separators leave. */
  readonly written: number;
  /** How many of a row's values may be other than blank. */
  readonly filled: number;
  /** The keys of a row, and for each the position of its value in a record. */
  readonly keys: readonly (string | number)[];
  readonly positions: readonly number[];
  /** A row that has nothing yet but the number of its line. */
  readonly emptyRow: (line: number) => TableRow;
}

export function shapeOf(
  first: readonly string[],
  { header, columns, strict, lineKey }: Settings,
  error: (problem: Problem) => Error,
): TableShape {
  const names = header === true ? namesIn(first, strict) : header || first;
  const written = (header === true ? first : names).length;
  const found = columns ? findColumns(columns, names) : names.map((_, position) => [position]);
  const positions = found.flat();
  // Whoever picks columns is not losing the values of a nameless one.
  const shape = { names, written, filled: columns ? written : names.length, positions };
  if (header === false) return { ...shape, keys: positions, emptyRow: numbered(array, lineKey) };
  if (columns && found.some(({ length }) => length !== 1)) {
    throw error([`the ${missingColumns(columns, names)}`]);
  }
  const problem = header === true && !columns && problemOf(names, lineKey);
  if (problem) throw error(problem);
  const keys = columns ?? names;
  return { ...shape, keys, emptyRow: numbered(objectsWith(keys), lineKey) };
}

export function namesIn(header: readonly string[], strict: boolean): string[] {
  const names = header.map((name) => name.trim());
  return strict ? names : names.slice(0, names.findLastIndex((name) => name !== '') + 1 || 1);
}

/** Only the first column may be nameless, as it is where pandas and R write their row labels. */
function problemOf(names: readonly string[], lineKey: string | undefined): Problem | undefined {
  const nameless = names.indexOf('', 1);
  if (nameless > 0) return namelessColumn(nameless);
  const repeated = firstRepeated(names);
  if (repeated !== undefined) return repeatedName(repeated);
  return lineKey !== undefined && names.includes(lineKey) ? takenLineKey(lineKey) : undefined;
}

const array = (): TableRow => [] as unknown as TableRow;

/** A copy of the template owns every key already, so assigning `__proto__` sets no prototype. */
function objectsWith(keys: readonly string[]): () => TableRow {
  const blank: TableRow = Object.fromEntries(keys.map((key) => [key, '']));
  // An object that was parsed holds all its values inline, and so do its copies. From 128 keys on
  // it is a hash table instead, which is slow to copy (benchmark "shapes").
  const template = keys.length < 128 ? (JSON.parse(JSON.stringify(blank)) as TableRow) : blank;
  return () => ({ ...template });
}

function numbered(make: () => TableRow, lineKey: string | undefined): TableShape['emptyRow'] {
  if (lineKey === undefined) return make;
  return (line) => {
    const row = make();
    row[lineKey] = line;
    return row;
  };
}
