import type { Problem } from '../advice.js';
import { type Dialect, isBlank } from './dialect.js';
import {
  endsOutside,
  endsValue,
  isDigit,
  isSettled,
  startsInside,
  startsValue,
} from './guesses.js';
import {
  lateQuote,
  looseQuote,
  paddedQuote,
  secondFile,
  splitQuote,
  strayQuote,
} from './problems.js';

/**
 * What the quotes of a record amount to.
 *
 * | State     | The record                                               | Reading              |
 * | --------- | -------------------------------------------------------- | -------------------- |
 * | `sound`   | has no quote out of place                                | goes on              |
 * | `bad`     | has one, and it is plain where the record ends           | goes on              |
 * | `stray`   | has text after a closing quote, which may have been data | goes on, in doubt    |
 * | `unsure`  | has no quote, and was begun in doubt                     | goes on, in doubt    |
 * | `runaway` | has a stray quote, and may not end with its line         | stops, but in titles |
 * | `late`    | was begun in doubt, and seems to close that value        | stops, but in titles |
 */
export type QuoteVerdict =
  | { readonly state: 'sound' | 'unsure'; readonly problem?: undefined }
  | { readonly state: 'bad' | 'stray' | 'runaway' | 'late'; readonly problem: Problem };

const SOUND: QuoteVerdict = { state: 'sound' };
const UNSURE: QuoteVerdict = { state: 'unsure' };

/** Whether the rows cannot be told apart from here on. */
export function isLost({ state }: QuoteVerdict): boolean {
  return state === 'runaway' || state === 'late';
}

/** Whether the next quote has to show if a value with a stray one had gone on. */
function leavesDoubt({ state }: QuoteVerdict): boolean {
  return state === 'stray' || state === 'unsure' || state === 'runaway';
}

/**
 * Follows the quotes of one record after another, a line at a time. It finds where a record ends,
 * which of its values are quoted, and whether a quote is out of place.
 */
export class Quotes {
  verdict: QuoteVerdict = SOUND;
  /** The `Spans` of the record. While a value is open, its end is missing. */
  spans: number[] = [];
  /** How many values of the record have been reached. */
  private passed = 0;
  /** Where the current line starts in the record. */
  private offset = 0;
  /** How far the line has been searched for a closing quote. It is not searched twice. */
  private searched = 0;

  constructor(private readonly dialect: Dialect) {}

  /** Whether the last line ended inside a quoted value. */
  get open(): boolean {
    return this.spans.length % 2 === 1;
  }

  /** Whether the next line can be judged by itself. */
  get idle(): boolean {
    return !this.open && !leavesDoubt(this.verdict);
  }

  /** Takes the line at `offset` in its record. It gives up beyond the limit on columns. */
  scan(line: string, offset: number): void {
    const { dialect } = this;
    const { quote, maxColumns } = dialect.settings;
    if (!quote) return;
    this.offset = offset;
    this.searched = 0;
    let start = this.open ? this.close(line, 0) : this.begin(line, quote);
    const most = maxColumns * dialect.delimiters.length;
    while (start < line.length && this.passed++ < most) {
      const at = line.indexOf(quote, start);
      if (at < 0) return;
      let end = start;
      for (; start < at && (end = dialect.find(line, start)) < at; this.passed++) {
        start = end + dialect.step;
      }
      if (start >= at || this.isPadding(line, start, at)) {
        this.spans.push(offset + at);
        start = this.close(line, at + 1);
      } else {
        if (!this.verdict.problem) this.object(this.judgeBare(line, start, end));
        start = end + dialect.step;
      }
    }
  }

  /** Ends the record at this `length`, and with it a value that is still open. */
  finish(length: number): void {
    if (this.open) this.spans.push(length);
  }

  /** Starts a record, and returns where its first value starts. */
  private begin(line: string, quote: string): number {
    this.spans = [];
    this.passed = 0;
    if (!leavesDoubt(this.verdict)) this.verdict = SOUND;
    else if (!line.includes(quote)) this.verdict = UNSURE;
    else if (!startsInside(this.dialect, line)) this.verdict = SOUND;
    else this.verdict = { state: 'late', problem: lateQuote() };
    if (line.charCodeAt(0) !== 0xfeff || line[1] !== quote) return 0;
    this.verdict = { state: isLost(this.verdict) ? 'late' : 'bad', problem: secondFile(true) };
    return 1;
  }

  private isPadding(line: string, start: number, end: number): boolean {
    const { dialect } = this;
    if (!dialect.padded || /[^ ]/.test(line.slice(start, end))) return false;
    if (start > 0) return true;
    // An indent is padding only with `trim`, and only before a value that is quoted as a whole.
    return dialect.settings.trim && endsValue(dialect, line, dialect.closingQuote(line, end + 1));
  }

  /** Reads on in a quoted value, and returns where the next value starts. */
  private close(line: string, from: number): number {
    const { dialect } = this;
    const after = dialect.closingQuote(line, from) + 1;
    if (after === 0) return line.length;
    this.spans.push(this.offset + after);
    const end = dialect.find(line, after);
    if (end > after) this.judgeRest(line, after, end);
    return end + dialect.step;
  }

  /** Judges the text between a closing quote and the end of its value. */
  private judgeRest(line: string, after: number, end: number): void {
    const { dialect, offset, verdict } = this;
    const { settings } = dialect;
    if (isBlank(line.slice(after, end))) {
      if (settings.strict && !settings.trim) this.object(paddedQuote());
    } else if (verdict.state !== 'runaway' && (verdict.state !== 'stray' || offset > 0)) {
      const state = offset === 0 && endsOutside(dialect, line) ? 'stray' : 'runaway';
      this.verdict = { state, problem: strayQuote(settings, line[after - 2]) };
    }
  }

  /**
   * Quotes in a value that does not start with one are data. That is not safe where one could
   * open a quoted value with a delimiter in it, as in `1"red, big"`, unless they are inch marks.
   */
  private judgeBare(line: string, start: number, end: number): Problem | undefined {
    const { dialect } = this;
    const quote = dialect.settings.quote!;
    const value = line.slice(start, end);
    const padded = isBlank(value.slice(0, value.indexOf(quote)));
    if (dialect.settings.strict) return padded ? paddedQuote() : looseQuote();
    if (end < this.searched) return undefined;
    const closing = dialect.closingQuote(line, end);
    this.searched = closing < 0 ? line.length : closing;
    if (!endsValue(dialect, line, closing) || startsValue(dialect, line, closing)) return undefined;
    if (isDigit(line[closing - 1]) && isSettled(quote, value)) return undefined;
    return padded ? paddedQuote() : splitQuote(line.slice(start, closing + 1));
  }

  /** Makes the record a bad one, unless it has a problem already. */
  private object(problem: Problem | undefined): void {
    if (problem && !this.verdict.problem) this.verdict = { state: 'bad', problem };
  }
}
