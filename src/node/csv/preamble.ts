import { LineCursor } from '../text/line-cursor.js';
import { findColumns, list, missingColumns } from './columns.js';
import { anyOf, CLOSED, DELIMITERS, Dialect } from './dialect.js';
import type { Place } from './place.js';
import type { Settings } from './settings.js';

/** How many records are searched for the header that has the `columns`. */
const SEARCH_DEPTH = 100;

/** Where the table starts, and how it is written. */
export interface Start {
  readonly dialect: Dialect;
  /** The text from its first record on. */
  readonly lines: string;
}

/** Passes over what comes before the table, and reads the dialect off the table's first record. */
export class Preamble {
  private delimiter: string | undefined;
  /** The current record with each quoted value cut down to one quote, and its number of lines. */
  private outline = '';
  private height = 0;
  private quoted: RegExp;
  private titles = 0;
  /** The record that came nearest to having the `columns`. */
  private nearest: { line: number; names: string[]; matches: number } | undefined = undefined;

  constructor(
    private readonly settings: Settings,
    private readonly place: Place,
  ) {
    this.delimiter = settings.delimiter;
    this.quoted = quotedValues(this.candidates);
  }

  read(lines: string): Start | undefined {
    const { place } = this;
    let recordStart = 0;
    for (const cursor = new LineCursor(lines); cursor.advance();) {
      if (this.height === 0 && this.skips(cursor.line)) {
        place.line++;
      } else {
        if (this.trace(cursor.line)) continue;
        const record = place.resume(lines.slice(recordStart, cursor.next));
        const dialect = this.examine(record);
        if (dialect) return { dialect, lines: record + lines.slice(cursor.next) };
        if (++this.titles === SEARCH_DEPTH) this.end();
        place.line += this.height;
        this.outline = '';
        this.height = 0;
      }
      recordStart = cursor.next;
    }
    place.hold(lines.slice(recordStart));
    return undefined;
  }

  /** No table was found. Unless `columns` asks for a header, it is a file without rows. */
  end(): void {
    const { nearest, place, wanted } = this;
    if (!wanted) return;
    if (nearest) throw place.fault(nearest.line, `the ${missingColumns(wanted, nearest.names)}`);
    throw place.error(`the header must have ${list(wanted)}, as columns asks, got an empty file`);
  }

  private get wanted(): readonly string[] | undefined {
    return this.settings.header === true ? this.settings.columns : undefined;
  }

  private get candidates(): readonly string[] {
    return this.delimiter === undefined ? DELIMITERS : [this.delimiter];
  }

  private skips(line: string): boolean {
    if (this.place.line <= this.settings.skipLines) return true;
    const declared = /^("?)sep=([^"\ufeff])\1[,;\s]*$/i.exec(line)?.[2];
    if (!declared) return this.candidates.some((mark) => line.replaceAll(mark, '').trim() === '');
    this.delimiter ??= declared;
    this.quoted = quotedValues(this.candidates);
    return true;
  }

  /** Adds a line to the outline, and returns whether it ends inside a quoted value. */
  private trace(line: string): boolean {
    const reopening = this.height++ > 0 ? '"' : '';
    if (reopening && !line.includes('"')) return true;
    let open = false;
    const outline = (reopening + line).replace(this.quoted, (_, before: string, unclosed) => {
      open = unclosed !== undefined;
      return `${before}"`;
    });
    this.outline += outline.slice(reopening.length);
    return open;
  }

  /** The dialect of `record`, unless it is a title. */
  private examine(record: string): Dialect | undefined {
    const shown = this.candidates.filter((mark) => this.outline.includes(mark));
    if (shown.length === 0) {
      const dialect = this.delimiter ? this.dialectOf(this.delimiter) : Dialect.undecided();
      return this.fits(dialect, record) ? dialect : undefined;
    }
    const fitting = shown.filter((mark) => this.fits(this.dialectOf(mark), record));
    if (fitting.length === 0) return undefined;
    if (fitting.length === 1) return this.dialectOf(fitting[0]);
    throw this.place.error(
      `its delimiter could be any of ${list(fitting)}. Set delimiter or, for a title, skipLines`,
    );
  }

  private dialectOf(delimiter: string): Dialect {
    const values = this.outline.split(delimiter).slice(1);
    const padded =
      values.some((value) => value.startsWith(' ')) && values.every((v) => /^(?:[ "]|$)/.test(v));
    return (padded || this.settings.trim) && !delimiter.includes(' ')
      ? Dialect.padded(delimiter)
      : Dialect.plain(delimiter);
  }

  /** Whether `record`, split in this way, has the columns that are wanted, if any are. */
  private fits(dialect: Dialect, record: string): boolean {
    const { wanted, nearest } = this;
    if (!wanted) return true;
    const names = dialect.tokenize(record).rows.at(0) ?? [record.trim()];
    const matches = findColumns(wanted, names).filter((found) => found.length > 0).length;
    if (!nearest || (matches - nearest.matches || names.length - nearest.names.length) > 0) {
      this.nearest = { line: this.place.line, names, matches };
    }
    return matches === wanted.length;
  }
}

/** Matches each quoted value with what leads up to it. The second group is set if it stays open. */
function quotedValues(delimiters: readonly string[]): RegExp {
  return new RegExp(`(^|(?:${anyOf(delimiters)}) *)(?:${CLOSED}|(")[^]*)`, 'g');
}
