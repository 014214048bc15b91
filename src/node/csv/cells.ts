import { isDate } from 'node:util/types';
import { LONE_SURROGATE, NOT_UNICODE } from '../output/problems.js';
import { describe, isInvalidDate } from '../output/values.js';
import { DELIMITERS, HUGE, literal } from './dialect.js';

/** A spreadsheet may drop a leading tab or line end, and take a full-width sign for the plain one. */
const FORMULA_START = '=+\\-@＝＋－＠\\t\\r\\n';
const FORMULA = new RegExp(`^[${FORMULA_START}]`);

/** What starts as a formula does, and is none: a lone sign, a number, a date, a telephone number. */
const HARMLESS = [
  /^\S$/,
  /^[-+](?:\d[\d.,'\u00a0\u202f ]*|[.,]\d+)(?:e[-+]?\d+)?%?$/i,
  /^-Infinity$/,
  /^[-+]\d{6}-\d\d-\d\dT[\d:.]+Z$/,
  /^\+[ (]*\d(?:[ ()./-]*\d){5}[\d ()./-]*$/,
];

/** Turns values into the text between two delimiters. */
export class CellPrinter {
  /** How many values have been given a leading `'`. */
  escaped = 0;
  private readonly needsQuotes: RegExp;
  /** Whatever may keep a string from being written as it is, in one test (benchmark "write"). */
  private readonly needsCare: RegExp;
  /** Whether a number, a date or a boolean may hold the delimiter, or equal the `null` option. */
  private readonly clashes: boolean;

  constructor(
    delimiter: string,
    private readonly keepFormulas: boolean,
    /** The `null` option. Any other value with this text is quoted. */
    private readonly nullText: string | undefined,
    private readonly failure: (position: number, problem: string) => Error,
  ) {
    // Any character of the delimiter, since a value that ends in half of one would move it.
    const marks = `"\\0-\\x1f${literal(DELIMITERS.join('') + delimiter)}`;
    const asNull = nullText === undefined ? '' : `|^${literal(nullText)}$`;
    this.needsQuotes = new RegExp(`[${marks}]|^\\s|\\s$${asNull}`);
    this.needsCare = new RegExp(`[${marks}\\ud800-\\udfff]|^[\\s${FORMULA_START}]|\\s$${asNull}`);
    this.clashes = /[\w.:+-]/.test(delimiter) || /^[\w.:+-]+$/.test(nullText ?? '');
  }

  cell(value: unknown, position: number): string {
    if (typeof value === 'string') {
      return this.needsCare.test(value) ? this.quoted(this.checked(value, position)) : value;
    }
    if (value === null || value === undefined) return this.nullText ?? '';
    const text = this.textOf(value, position);
    return this.clashes ? this.quoted(text) : text;
  }

  private checked(text: string, position: number): string {
    if (LONE_SURROGATE.test(text)) throw this.failure(position, NOT_UNICODE);
    if (this.keepFormulas || !FORMULA.test(text)) return text;
    if (HARMLESS.some((pattern) => pattern.test(text))) return text;
    this.escaped++;
    return `'${text}`;
  }

  private quoted(text: string): string {
    return this.needsQuotes.test(text) ? `"${doubled(text)}"` : text;
  }

  private textOf(value: unknown, position: number): string {
    if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') {
      return `${value}`;
    }
    if (isDate(value) && !isInvalidDate(value)) return value.toISOString();
    const requirement = 'must be a string, a number, a boolean, a date or null';
    throw this.failure(position, `${requirement}, got ${describe(value)}. Convert it first`);
  }
}

function doubled(text: string): string {
  if (text.length < HUGE) return text.replaceAll('"', '""');
  let all = '';
  for (let at = 0; at < text.length; at += HUGE)
    all += text
      .slice(at, at + HUGE)
      .split('"')
      .join('""');
  return all;
}
