import type { Fault } from '../errors.js';
import { findColumns, list, missingColumns } from './columns.js';
import { bareParts, DELIMITERS, Dialect, isBlank } from './dialect.js';
import { lookalike } from './lookalikes.js';
import { namelessHeader, onlyInRow, unclearDelimiter, unlikeCsv } from './problems.js';
import { Records, valuesOf } from './records.js';
import { isComment, type Settings } from './settings.js';
import { looksLikeData, tableAbove, type Title } from './titles.js';

/** How many records are searched for the header that has the `columns`. */
const SEARCH_DEPTH = 100;

/** A longer title is not kept to be compared with the header, so that memory is bounded. */
const MAX_TITLE = 2 ** 18;

/** Where the table starts, and how it is written. */
export interface Start {
  readonly dialect: Dialect;
  readonly line: number;
  /** The text from its first record on. */
  readonly lines: string;
  /** The first line of the file, whatever that is. */
  readonly firstLine: string;
  /** Takes the record below a header that is in doubt, and throws if that header is a row. */
  readonly confirm: ((below: readonly string[] | undefined) => void) | undefined;
}

/** Passes over what comes before the table, and reads the dialect off the table's first record. */
export class Preamble {
  records: Records;
  private firstLine: string | undefined = undefined;
  /** The first line that is not blank. */
  private opening: string | undefined = undefined;
  private readonly titles: Title[] = [];
  /** The latest line of bare separators. */
  private bare: { line: number; text: string } | undefined = undefined;
  /** The record that came nearest to having the `columns`. */
  private nearest: { line: number; names: string[]; matches: number } | undefined = undefined;

  constructor(
    private readonly settings: Settings,
    private readonly fault: Fault,
    /** Takes each record that is passed over. */
    private readonly skip: (text: string, line: number) => void,
  ) {
    this.records = this.recordsFrom(1, settings.delimiter);
  }

  read(lines: string): Start | undefined {
    this.records.feed(lines);
    for (let text; (text = this.records.next()) !== undefined;) {
      const { line, nextLine, rest } = this.records;
      const declared = declaredDelimiter(text);
      if (declared) {
        this.skip(text, line);
        this.records = this.recordsFrom(nextLine, this.settings.delimiter ?? declared);
        this.records.feed(rest.replace(/^\r?\n|^\r/, ''));
        continue;
      }
      const dialect = this.examine(text);
      if (dialect) {
        if (!this.wanted) this.checkIsTable(text, valuesOf(dialect, text) ?? []);
        this.checkNotData(dialect, text);
        const confirm = this.confirmationOf(dialect, text);
        return { dialect, line, lines: text + rest, firstLine: this.firstLine!, confirm };
      }
      this.titles.push({ text: text.length > MAX_TITLE ? '' : text, line, nextLine });
      if (this.settings.strict || this.titles.length === SEARCH_DEPTH) this.end();
      this.skip(text, line);
    }
    return undefined;
  }

  /** No table was found. Unless `columns` asks for a header, it is a file without rows. */
  end(): void {
    const { fault, nearest, wanted } = this;
    if (!wanted) return;
    this.checkIsTable(this.opening ?? '', []);
    if (nearest) throw fault(nearest.line, [`the ${missingColumns(wanted, nearest.names)}`]);
    const problem = `the header must have ${list(wanted)}, as columns asks, got an empty file`;
    throw fault(this.records.nextLine, [problem]);
  }

  private get wanted(): readonly string[] | undefined {
    return this.settings.header === true ? this.settings.columns : undefined;
  }

  /** Whether the `header` option names one column, so that no mark in the file is a delimiter. */
  private get isSingle(): boolean {
    const { header } = this.settings;
    return (
      typeof header === 'object' &&
      header.length === 1 &&
      this.records.dialect.delimiters.length > 1
    );
  }

  /** Until the dialect is known, a quote opens a value after any delimiter and any padding. */
  private recordsFrom(line: number, delimiter: string | undefined): Records {
    const { settings } = this;
    const marks = [settings.quote, settings.escape];
    const candidates = delimiter ? [delimiter] : DELIMITERS.filter((mark) => !marks.includes(mark));
    const dialect = new Dialect(settings, candidates, true);
    return new Records(dialect, this.fault, line, (text) => {
      const skips = this.skips(text);
      if (skips) this.skip(text, this.records.line);
      return skips;
    });
  }

  private skips(text: string): boolean {
    const { settings } = this;
    const { line, dialect } = this.records;
    this.firstLine ??= text;
    if (!isBlank(text)) this.opening ??= text;
    if (line <= settings.skipLines || isComment(text, settings)) return true;
    if (settings.strict) return false;
    if (this.isSingle) return isBlank(text);
    if (!dialect.delimiters.some((mark) => hasOnly(mark, text))) return false;
    if (text !== '') this.bare = { line, text };
    return true;
  }

  /** The dialect of the current record, unless it is a title. */
  private examine(text: string): Dialect | undefined {
    const { settings } = this;
    const { dialect, line, quotes } = this.records;
    const candidates = dialect.delimiters;
    // Each quoted value is cut down to one quote.
    const outline = bareParts(text, quotes.spans).join('"');
    const shown = this.isSingle ? [] : candidates.filter((mark) => outline.includes(mark));
    const dialects = (candidates.length > 1 ? shown : candidates).map(
      (mark) => new Dialect(settings, [mark], isPadded(outline, mark, settings)),
    );
    // A header that shows no delimiter may be a title. So every delimiter splits, and a table
    // further down is a ragged row and not a run of single values.
    if (dialects.length === 0) dialects.push(new Dialect(settings, candidates));
    const fitting = dialects.filter((each) => this.fits(each, text));
    if (fitting.length < 2) return fitting.at(0);
    if (!this.wanted) this.checkIsTable(text, []);
    const problem = unclearDelimiter(fitting.map(({ delimiters }) => delimiters[0]));
    throw this.fault(line, unlikeCsv(problem, text, settings));
  }

  /** Whether the current record, split in this way, has the columns that are wanted, if any are. */
  private fits(dialect: Dialect, text: string): boolean {
    const { wanted, nearest } = this;
    if (!wanted) return true;
    const names = valuesOf(dialect, text) ?? [text.trim()];
    const matches = findColumns(wanted, names).filter((found) => found.length > 0).length;
    if (!nearest || (matches - nearest.matches || names.length - nearest.names.length) > 0) {
      this.nearest = { line: this.records.line, names, matches };
    }
    return matches === wanted.length;
  }

  private confirmationOf(dialect: Dialect, text: string): Start['confirm'] {
    const { wanted, titles, fault } = this;
    if (!wanted || titles.length === 0) return undefined;
    const { line } = this.records;
    const above = tableAbove(titles, dialect, wanted, valuesOf(dialect, text) ?? [], line);
    if (!above) return undefined;
    const problem = onlyInRow(missingColumns(wanted, above.names), line);
    return (below) => {
      if (above.goesOn(below)) throw fault(above.line, problem);
    };
  }

  private checkIsTable(text: string, values: readonly string[]): void {
    const problem = lookalike(this.opening ?? '', text, values, this.settings);
    if (problem) throw this.fault(this.nearest?.line ?? this.records.line, problem);
  }

  /** Bare separators may be a blank row above the header, or a header without names. */
  private checkNotData(dialect: Dialect, text: string): void {
    const { bare, settings } = this;
    if (!bare || settings.header !== true || settings.columns) return;
    const values = valuesOf(dialect, text) ?? [];
    const width = bare.text.split(dialect.delimiters[0], values.length + 1).length;
    if (width < 2 || width !== values.length || !values.some(looksLikeData)) return;
    throw this.fault(bare.line, namelessHeader(this.records.line));
  }
}

/** The delimiter that `text` names, if it is Excel's `sep=` line. */
export function declaredDelimiter(text: string): string | undefined {
  return /^("?)sep=([^"\ufeff\r\n])\1[,;\s]*$/i.exec(text)?.[2];
}

/** Whether `text` is nothing but this delimiter and white space. */
function hasOnly(delimiter: string, text: string): boolean {
  for (let at = 0; at < text.length;) {
    if (text.startsWith(delimiter, at)) at += delimiter.length;
    else if (!isBlank(text[at++])) return false;
  }
  return true;
}

function isPadded(outline: string, delimiter: string, { strict, trim }: Settings): boolean {
  if (delimiter.includes(' ')) return false;
  if (trim || strict) return trim;
  const values = outline.split(delimiter).slice(1);
  return (
    values.some((value) => value.startsWith(' ')) && values.every((v) => /^(?:[ "]|$)/.test(v))
  );
}
