import type { Fault } from '../errors.js';
import { BadRow, Notice } from '../text/notices.js';
import { type Dialect, isBlank, type Spans } from './dialect.js';
import { namesIn, type TableRow, type TableShape, shapeOf } from './header.js';
import { PlainRows } from './plain.js';
import { cutShort, disagreeing, orComment, ragged, secondFile, unlikeCsv } from './problems.js';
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

interface Candidate {
  readonly entry: RawRecord;
  readonly values: string[];
}

type Output = (TableRow | Notice)[];

/** How many bad rows may come between the first row and the one that it waits for. */
const PATIENCE = 8;

/**
 * Holds each record to the shape of the first, and makes a row of it.
 *
 * A trailing separator looks the same as a row whose last value is empty, and which an unquoted
 * delimiter has shifted. So the rows have to agree, and a first row that has one waits for a second.
 */
export class Table {
  /** The fast path, once two rows have shown what a usual one looks like. */
  plain: PlainRows | undefined = undefined;
  private readonly settings: Settings;
  private shape!: TableShape;
  private header: RawRecord | undefined = undefined;
  /** How many values the rows have, trailing blanks too, and a line that shows it. */
  private usual = 0;
  private usualLine = 0;
  /** The first row while `usual` is not known, and the bad rows since. */
  private waiting: (Candidate & { after: BadRow[] }) | undefined = undefined;
  /** How many rows have had the usual number of values. */
  private agreeing = 0;
  /** Whether a row has had a value in a nameless column after the last name. */
  private spilled = false;

  constructor(
    private readonly dialect: Dialect,
    private readonly fault: Fault,
    private readonly firstLine: string,
  ) {
    this.settings = dialect.settings;
  }

  add(entry: RawRecord, rows: Output): void {
    if (entry.text.charCodeAt(0) === 0xfeff && this.startsFile(entry, rows)) return;
    if (entry.verdict.problem) return this.refuseQuotes(entry, entry.verdict.problem, rows);
    const values = this.dialect.cut(entry.text, entry.spans);
    if (this.isBlankRow(entry, values)) return;
    if (!this.header && this.begin(entry, values, rows)) return;
    if (this.settings.ragged) return this.addRagged(entry, values, rows);
    const { names, filled, written } = this.shape;
    const count = values.length;
    if (count === this.usual && count === names.length) return this.give(entry, values, rows);
    const fits = count >= names.length && (count === written || !this.settings.strict);
    if (!fits || !values.slice(filled).every(isBlank)) {
      return this.refuse(entry, this.ragged(entry, values), rows);
    }
    if (this.usual === 0) {
      // Such a row has gained no separator, and cannot have lost one.
      const certain = count === names.length && (count === written || !isBlank(values[count - 1]));
      if (!certain && !this.waiting) return void (this.waiting = { entry, values, after: [] });
      this.settle(certain || count === written ? { entry, values } : this.waiting!, rows);
    }
    this.admit(entry, values, rows);
  }

  /** Gives the first row, if it is waiting for a second that will not come. */
  flush(rows: Output): void {
    if (this.waiting) this.settle(this.waiting, rows);
  }

  /** Takes the shape from the first record, and returns whether that is a header. */
  private begin(entry: RawRecord, values: string[], rows: Output): boolean {
    const { settings } = this;
    const error = (problem: string): Error =>
      this.fault(entry.line, unlikeCsv(problem, entry.text, settings));
    this.shape = shapeOf(values, settings, error);
    this.header = entry;
    const { onHeader } = settings;
    if (onHeader) rows.push(new Notice(() => onHeader([...this.shape.names])));
    return settings.header === true;
  }

  /** With `ragged` the rows need not agree, so none waits. No value is dropped all the same. */
  private addRagged(entry: RawRecord, values: string[], rows: Output): void {
    const { names, filled, written } = this.shape;
    const { header, strict } = this.settings;
    const count = values.length;
    if (entry.unended && count < names.length) {
      return this.refuse(entry, cutShort(count, names.length), rows);
    }
    if (header && ((strict && count > written) || !values.slice(filled).every(isBlank))) {
      return this.refuse(entry, this.ragged(entry, values), rows);
    }
    this.usual ||= header ? Math.max(count, names.length) : names.length;
    this.give(entry, values, rows);
  }

  /** Takes `model` for the usual row, and judges the one that was waiting. */
  private settle(model: Candidate, rows: Output): void {
    const { waiting } = this;
    this.waiting = undefined;
    this.usual = model.values.length;
    this.usualLine = model.entry.line;
    if (!waiting) return;
    this.admit(waiting.entry, waiting.values, rows);
    rows.push(...waiting.after);
  }

  /** Takes a row that has a value for each name, and nothing but blanks beyond the header. */
  private admit(entry: RawRecord, values: string[], rows: Output): void {
    const { usual, usualLine } = this;
    const width = this.shape.names.length;
    if (values.length !== usual && !this.lacksOnlySeparators(values)) {
      return this.refuse(entry, disagreeing(values.length, usual, usualLine), rows);
    }
    this.spilled ||= !values.slice(width).every(isBlank);
    this.give(entry, values, rows);
  }

  /**
   * Once the header and two rows have agreed on trailing separators, a row may lack them. Had it
   * lost one further in, its last value would be blank.
   */
  private lacksOnlySeparators(values: string[]): boolean {
    const { names, written } = this.shape;
    const confirmed = this.usual === written && this.agreeing > 1 && !this.spilled;
    return confirmed && values.length < written && !isBlank(values[names.length - 1]);
  }

  private give({ line }: RawRecord, values: string[], rows: Output): void {
    const { keys, positions, emptyRow } = this.shape;
    const { header, trim } = this.settings;
    const row = emptyRow(line);
    if (trim) values = values.map((value) => value.trim());
    if (header) keys.forEach((key, index) => (row[key] = values[positions[index]] ?? ''));
    else values.forEach((value, index) => (row[index] = value));
    rows.push(row);
    if (++this.agreeing === 2) this.plain = PlainRows.of(this.dialect, this.shape, this.usual);
  }

  /** Quotes say that an empty value is meant. */
  private isBlankRow({ text }: RawRecord, values: string[]): boolean {
    const { quote, strict } = this.settings;
    return !strict && values.every(isBlank) && !(quote && text.includes(quote));
  }

  /** Refuses a line with a byte-order mark that repeats the first, or most of the header's names. */
  private startsFile(entry: RawRecord, rows: Output): boolean {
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
    this.refuse(entry, secondFile(true), rows);
    return true;
  }

  private refuseQuotes(entry: RawRecord, problem: string, rows: Output): void {
    const { header, settings } = this;
    const told = header
      ? orComment(problem, [header.text, entry.text], settings)
      : unlikeCsv(problem, entry.text, settings);
    if (isLost(entry.verdict) || (!header && settings.header === true))
      throw this.fault(entry.line, told);
    this.refuse(entry, told, rows);
  }

  private refuse({ line, text }: RawRecord, problem: string, rows: Output): void {
    const row = new BadRow(this.fault(line, problem, text));
    if (!this.waiting) rows.push(row);
    else if (this.waiting.after.push(row) === PATIENCE) this.flush(rows);
  }

  private ragged(entry: RawRecord, values: string[]): string {
    const { settings } = this;
    const { line, text } = this.header!;
    const early = !this.waiting && this.agreeing <= (settings.header ? 0 : 1);
    const problem = ragged(settings, values, {
      width: this.shape.names.length,
      headerLine: line,
      early,
    });
    const told = early ? unlikeCsv(problem, text, settings) : problem;
    return told === problem ? orComment(problem, [text, entry.text], settings) : told;
  }
}
