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

/** `header` has the `wanted` names, and is the record on this `line`. */
export function tableAbove(
  titles: readonly Title[],
  dialect: Dialect,
  wanted: readonly string[],
  header: readonly string[],
  line: number,
): TableAbove | undefined {
  const asked = new Set(findColumns(wanted, header).flat());
  const others = [...header.keys()].filter((at) => !asked.has(at) && !isBlank(header[at]));
  if (header.length < 2 || (others.length === 0 && asked.size > 1)) return undefined;
  const [top, ...rows] = tableAtEnd(titles, dialect, header);
  if (!top) return undefined;
  const adjoins = titles.at(-1)!.nextLine === line;
  const data = others.filter((at) => kindOf(header[at]));
  // One name is easily met by chance, and several are not.
  const isRow = rows.length > 0 && (data.length > 0 || (adjoins && asked.size === 1));
  if (!isRow && !(adjoins && data.length > 0)) return undefined;

  function goesOn(below: readonly string[] | undefined): boolean {
    if (!below) return true;
    if ([...asked].some((at) => kindOf(below[at]))) return false;
    // A header may have numbers or dates for names, above values of another kind.
    const isAlike = (at: number): boolean =>
      ['address', kindOf(below[at])].includes(kindOf(header[at]));
    return isRow || data.some(isAlike);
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
