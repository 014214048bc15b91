// `columns` are looked for below titles, so a row that holds such a name could pass for the header.
import { findColumns, firstRepeated } from './columns.js';
import { type Dialect, isBlank } from './dialect.js';
import { namesIn } from './header.js';
import { valuesOf } from './records.js';

/** A record that was passed over, and the line after it. */
export interface Title {
  readonly text: string;
  readonly line: number;
  readonly nextLine: number;
}

/** A table that seems to start among the titles, and to have the header for one of its rows. */
export interface TableAbove {
  readonly line: number;
  readonly names: readonly string[];
  /** Whether it is still likely, given the record below the header, if there is one. */
  goesOn(below: readonly string[] | undefined): boolean;
}

/** So many lines of three or more values are no title. Pairs may be facts about the table. */
const MANY_ROWS = 3;

/**
 * `header` has the `wanted` names, and is the record on this `line`. A title may be as wide as its
 * table, so the width alone shows nothing.
 */
export function tableAbove(
  titles: readonly Title[],
  dialect: Dialect,
  wanted: readonly string[],
  header: readonly string[],
  line: number,
): TableAbove | undefined {
  const [top, ...rows] = tableAtEnd(titles, dialect, header);
  if (!top) return undefined;
  const asked = [...new Set(findColumns(wanted, header).flat())];
  const adjoins = titles.at(-1)!.nextLine === line;

  /** A name may be a number or a date, so it is data only in a column of its kind. */
  function hasData(below: readonly string[] | undefined): boolean {
    return header.some((value, at) => {
      const kind = asked.includes(at) ? undefined : kindOf(value);
      if (kind === undefined || kind === 'address') return kind === 'address';
      if (below && kindOf(below[at]) !== kind) return false;
      if (rows.length > 0) return rows.some(({ values }) => kindOf(values[at]) === kind);
      // A first row may start with an id or a date, where a header has a label.
      return at === 0 && asked.length === 1;
    });
  }

  /** Whether a value repeats in the asked column, or that column is too long for a title. */
  function isColumn(below: readonly string[] = []): boolean {
    const column = [...rows.map(({ values }) => values), header, below]
      .map((values) => values[asked[0]] ?? '')
      .filter((value) => !isBlank(value));
    const isLong = rows.length >= MANY_ROWS && namesIn(top.values, false).length > 2;
    return isLong || firstRepeated(column) !== undefined;
  }

  function goesOn(below: readonly string[] | undefined): boolean {
    if (below && namesData(below)) return false;
    if (hasData(below)) return adjoins || rows.length > 0;
    // One name is easily met by chance, and several are not.
    return adjoins && asked.length === 1 && isColumn(below);
  }

  /** Whether the header has a word above a number, a date or an address. */
  function namesData(below: readonly string[]): boolean {
    return header.some((name, at) => !isBlank(name) && !kindOf(name) && kindOf(below[at]));
  }

  return { line: top.line, names: top.values, goesOn };
}

/** The last titles, if they are a line of names and any rows, all as wide as `header`. */
function tableAtEnd(
  titles: readonly Title[],
  dialect: Dialect,
  header: readonly string[],
): { line: number; values: string[] }[] {
  const records = titles.map(({ text, line }) => ({ line, values: valuesOf(dialect, text) ?? [] }));
  const width = namesIn(header, false).length;
  const fits = ({ values }: { values: string[] }): boolean =>
    (values.length === header.length || namesIn(values, false).length === width) &&
    values.filter((value) => !isBlank(value)).length > 1;
  const run = records.slice(records.findLastIndex((record) => !fits(record)) + 1);
  const top = run.findIndex(({ values }) => areNames(namesIn(values, false), width));
  return top < 0 ? [] : run.slice(top);
}

function areNames(names: readonly string[], width: number): boolean {
  if (names.length < width || names.includes('', 1) || names.some(kindOf)) return false;
  return firstRepeated(names) === undefined;
}

function kindOf(value = ''): 'number' | 'date' | 'address' | undefined {
  if (looksLikeData(value)) return /\d[-/:]\d|\.\d+\./.test(value) ? 'date' : 'number';
  return /^\s*(?:[^\s@]+@[^\s@.]+\.|https?:\/\/)\S+\s*$/.test(value) ? 'address' : undefined;
}

/** A number, an amount, a date or a time. A year is a common name for a column. */
export function looksLikeData(value: string): boolean {
  const text = value.trim();
  return /^[-+$€£]?\d[\d.,:/ T-]*[%Z]?$/.test(text) && !/^(?:19|20)\d\d$/.test(text);
}
