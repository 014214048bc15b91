import { LineCursor } from '../text/line-cursor.js';
import type { Dialect } from './dialect.js';
import type { Place } from './place.js';

const STRAY_QUOTE =
  'a quoted value must end at a delimiter or a line end. Close it, and double each quote inside it';

/**
 * Calls `take` with the values of each record in `lines` that is not blank, while `place` is at
 * that record. A record that goes on past them is left pending.
 */
export function readRecords(
  lines: string,
  dialect: Dialect,
  place: Place,
  take: (values: string[]) => void,
): void {
  if (place.pending && staysOpen(lines, dialect)) return place.hold(lines);
  const text = place.resume(lines);
  const { rows, fault } = dialect.tokenize(text);
  const hasQuotes = text.includes('"');
  // The cursor keeps step with the rows, for what the parser does not tell: lines and line ends.
  const cursor = new LineCursor(text);
  for (const values of rows) {
    cursor.advance();
    const { start } = cursor;
    const height = hasQuotes ? restoreLineEnds(values, cursor) : 1;
    place.checkLength(cursor.end - start);
    // Quotes say that an empty value is meant.
    if (!values.every(isBlank) || cursor.line.includes('"')) take(values);
    place.line += height;
  }
  if (fault === 'stray') throw place.error(STRAY_QUOTE);
  if (fault === 'unclosed') place.hold(text.slice(cursor.next));
}

/** A quote stands in for all that is pending, so a huge record is not parsed once per block. */
function staysOpen(lines: string, dialect: Dialect): boolean {
  const { rows, fault } = dialect.tokenize(`"${lines}`);
  return rows.length === 0 && fault === 'unclosed';
}

/** Gives the values their own line ends back, and returns how many lines the record has. */
function restoreLineEnds(values: string[], cursor: LineCursor): number {
  let height = 1;
  for (let i = 0; i < values.length; i++) {
    if (!values[i].includes('\n')) continue;
    values[i] = values[i].replaceAll('\n', () => {
      const { lineEnd } = cursor;
      cursor.advance();
      height++;
      return lineEnd;
    });
  }
  return height;
}

export function isBlank(value: string): boolean {
  return value.trim() === '';
}
