import type { Problem } from '../advice.js';
import type { Fault } from '../errors.js';
import { BadRow, Notice } from '../text/notices.js';
import type { RowCheck } from '../text/schema.js';
import { Agreement, type Candidate } from './agreement.js';
import { type Dialect, isBlank, type Spans } from './dialect.js';
import { namesIn, type TableRow, type TableShape, shapeOf } from './header.js';
import { PlainRows } from './plain.js';
import type { Start } from './preamble.js';
import { cutShort, orComment, ragged, secondFile, unlikeCsv } from './problems.js';
import { isLost, type QuoteVerdict } from './quotes.js';
import { valuesOf } from './records.js';
import type { Settings } from './settings.js';

/** A record as it stands in the file, and what `Quotes` has against it. */
export interface RawRecord {
  readonly text: string;
  readonly line: number;
  readonly verdict: QuoteVerdict;
  readonly spans: Spans;
  /** Whether the file ends with it, and with no line end. */
  readonly unended: boolean;
}

/** Where the records of a table go. */
export interface Output {
  add(item: TableRow | Notice): void;
  skip(text: string, line: number): void;
}

/** Holds each record to the shape of the first, and makes a row of it. */
export class Table {
  private readonly dialect: Dialect;
  private readonly settings: Settings;
  private readonly firstLine: string;
  /** Waits for the record below the header. */
  private confirm: Start['confirm'];
  private header: RawRecord | undefined = undefined;
  private shape!: TableShape;
  private agreement: Agreement | undefined = undefined;
  private fastPath: PlainRows | undefined = undefined;
  /** How many rows have been given. */
  private given = 0;

  constructor(
    start: Start,
    private readonly fault: Fault,
    private readonly check: RowCheck | undefined,
    private readonly output: Output,
  ) {
    ({ dialect: this.dialect, firstLine: this.firstLine, confirm: this.confirm } = start);
    this.settings = start.dialect.settings;
  }

  /** The fast path, once two rows have shown what a usual one looks like, and while none waits. */
  get plain(): PlainRows | undefined {
    return this.agreement?.isWaiting ? undefined : this.fastPath;
  }

  add(entry: RawRecord): void {
    const { text, line } = entry;
    if (text.charCodeAt(0) === 0xfeff && this.startsFile(entry)) return;
    if (entry.verdict.problem) return this.refuseQuotes(entry, entry.verdict.problem);
    const values = this.cut(entry);
    if (this.isBlankRow(entry, values)) return this.output.skip(text, line);
    if (!this.header && this.begin(entry, values)) return;
    this.confirm?.(values);
    this.confirm = undefined;
    const row = { text, line, values };
    if (this.settings.ragged) return this.addRagged(row, entry.unended);
    const { names, filled, written } = this.shape;
    const count = values.length;
    const fits = count >= names.length && (count === written || !this.settings.strict);
    if (fits && values.slice(filled).every(isBlank)) this.agreement!.addRow(row);
    else this.agreement!.addNotice(this.badRow(row, this.ragged(row)), row);
  }

  /** Puts a notice behind the rows that are waiting. */
  addNotice(notice: Notice): void {
    if (this.agreement) this.agreement.addNotice(notice);
    else this.output.add(notice);
  }

  flush(): void {
    this.agreement?.flush();
  }

  end(): void {
    this.confirm?.(undefined);
  }

  /** Under one name with no delimiter in sight, a mark at the end of a bare value belongs to it. */
  private cut({ text, spans }: RawRecord): string[] {
    const values = this.dialect.cut(text, spans);
    if (this.dialect.delimiters.length === 1 || values.length === 1) return values;
    const { header, ragged, strict } = this.settings;
    const isSingle = typeof header === 'object' ? header.length === 1 : header || !ragged;
    // A mark after a closing quote has shown that the rows have trailing separators.
    const hasTrailers = spans.length > 0 || (this.agreement?.expected ?? 1) > 1;
    return isSingle && !strict && !hasTrailers && values.slice(1).every(isBlank) ? [text] : values;
  }

  /** Takes the shape from the first record, and returns whether that is a header. */
  private begin(entry: RawRecord, values: string[]): boolean {
    const { settings, output } = this;
    const error = (problem: Problem): Error =>
      this.fault(entry.line, unlikeCsv(problem, entry.text, settings));
    this.shape = shapeOf(values, settings, error);
    this.header = entry;
    this.agreement = new Agreement(this.shape, {
      give: (row) => this.give(row),
      emit: (notice) => output.add(notice),
      badRow: (row, problem) => this.badRow(row, problem),
    });
    const { onHeader } = settings;
    if (onHeader) output.add(new Notice(() => onHeader([...this.shape.names])));
    return settings.header === true;
  }

  /** With `ragged` the rows need not agree, so none waits. No value is dropped all the same. */
  private addRagged(row: Candidate, unended: boolean): void {
    const { names, filled, written } = this.shape;
    const { header, strict } = this.settings;
    const count = row.values.length;
    if (unended && count < names.length) return this.refuse(row, cutShort(count, names.length));
    if (header && ((strict && count > written) || !row.values.slice(filled).every(isBlank))) {
      return this.refuse(row, this.ragged(row));
    }
    this.agreement!.usual ||= header ? Math.max(count, names.length) : names.length;
    this.give(row);
  }

  private give({ text, line, values }: Candidate): void {
    const { dialect, shape, check } = this;
    const { keys, positions, emptyRow } = shape;
    const { header, trim } = this.settings;
    const row = emptyRow(line);
    if (trim) values = values.map((value) => value.trim());
    if (header) keys.forEach((key, index) => (row[key] = values[positions[index]] ?? ''));
    else values.forEach((value, index) => (row[index] = value));
    this.output.add(check ? check(row, line, text) : row);
    if (++this.given === 2)
      this.fastPath = PlainRows.of(dialect, shape, this.agreement!.usual, check);
  }

  /** Quotes say that an empty value is meant. */
  private isBlankRow({ text }: RawRecord, values: string[]): boolean {
    const { quote, strict } = this.settings;
    return !strict && values.every(isBlank) && !(quote && text.includes(quote));
  }

  /** Refuses a line with a byte-order mark that repeats the first, or most of the header's names. */
  private startsFile(entry: RawRecord): boolean {
    if (!this.header) return false;
    const text = entry.text.slice(1);
    if (text !== this.firstLine) {
      if (this.settings.header !== true) return false;
      const { names } = this.shape;
      const others = namesIn(valuesOf(this.dialect, text) ?? [], this.settings.strict);
      const known = new Set(names);
      if (2 * others.filter((name) => known.has(name)).length <= names.length) return false;
      if (others.length !== names.length || others.some((name, i) => name !== names[i])) {
        throw this.fault(entry.line, secondFile(false));
      }
    }
    this.refuse(entry, secondFile(true));
    return true;
  }

  private refuseQuotes(entry: RawRecord, problem: Problem): void {
    const { header, settings } = this;
    const told = header
      ? orComment(problem, [header.text, entry.text], settings)
      : unlikeCsv(problem, entry.text, settings);
    if (isLost(entry.verdict) || (!header && settings.header === true))
      throw this.fault(entry.line, told);
    this.refuse(entry, told);
  }

  private refuse(record: Candidate | RawRecord, problem: Problem): void {
    this.addNotice(this.badRow(record, problem));
  }

  private badRow({ line, text }: Candidate | RawRecord, problem: Problem): BadRow {
    return new BadRow(this.fault(line, problem, text));
  }

  private ragged(row: Candidate): Problem {
    const { settings } = this;
    const { line, text } = this.header!;
    const early = !this.agreement!.isWaiting && this.given <= (settings.header ? 0 : 1);
    const problem = ragged(settings, row.values, {
      width: this.shape.names.length,
      headerLine: line,
      early,
    });
    const told = early ? unlikeCsv(problem, text, settings) : problem;
    return told === problem ? orComment(problem, [text, row.text], settings) : told;
  }
}
