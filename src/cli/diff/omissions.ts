// What was not compared. The totals tell it, so that "the same" never hides anything.
import { spelledOut } from '../output.js';
import type { Column } from './columns.js';
import type { Dealt } from './deal.js';
import type { Sheet } from './sheet.js';

/** A line for the columns of each sheet that were left out, and one for its lines. */
export function omissions(sheets: readonly Sheet[], columns: readonly Column[]): string[] {
  return sheets.flatMap(({ side, names, skipped: { count, first } }, i) => {
    const compared = new Set(columns.map(({ places }) => places[i]));
    const left = names.filter((_, place) => !compared.has(place)).map(spelledOut);
    const where = `${count > 1 ? 'the first is ' : ''}line ${first}`;
    return [
      ...(left.length > 0
        ? [`${counted(left.length, 'column')} of ${side} (${left.join(', ')})`]
        : []),
      ...(count > 0 ? [`${counted(count, 'line')} of ${side} (${where})`] : []),
    ].map((what) => `left out: ${what}`);
  });
}

/** A line for each table that was read with `--null`. */
export function emptied(tables: readonly Dealt[]): string[] {
  return tables
    .filter(({ sheet }) => sheet.nulls.length > 0)
    .map(({ sheet, emptied }) => `taken for empty: ${counted(emptied, 'value')} of ${sheet.side}`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
