import { Rope } from '../../core/text/rope.js';
import type { Settings } from './settings.js';

/** The delimiters that are recognised without being named. */
export const DELIMITERS: readonly string[] = [',', ';', '\t', '|'];

/** For each quoted value of a record, where it starts and where it ends, with its quotes. */
export type Spans = readonly number[];

/** Past this length, `replaceAll` takes many times the memory of a value (benchmark "limits"). */
export const HUGE = 2 ** 20;

/** `text` as it has to be written in a pattern. */
export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&');
}

/** How a file is written: where its values end, and what they stand for. */
export class Dialect {
  /** The length of a delimiter. Where there are several, each is one character. */
  readonly step: number;
  private readonly anyDelimiter: RegExp;
  /** Two characters of a quoted value that stand for the second. */
  private readonly escaped: RegExp;

  constructor(
    readonly settings: Settings,
    readonly delimiters: readonly string[],
    /** Whether a space after a delimiter is dropped, and all of those before an opening quote. */
    readonly padded = false,
  ) {
    const quote = literal(settings.quote ?? '"');
    const escape = settings.escape ? literal(settings.escape) : quote;
    this.step = delimiters[0].length;
    this.anyDelimiter = new RegExp(delimiters.map(literal).join('|'), 'g');
    this.escaped = new RegExp(`${escape}(?:${quote}|${escape})|${quote}${quote}`, 'g');
  }

  /** Where the first delimiter at or after `from` is, or else the length of `text`. */
  find(text: string, from: number): number {
    const { delimiters, anyDelimiter } = this;
    if (delimiters.length > 1) {
      anyDelimiter.lastIndex = from;
      return anyDelimiter.test(text) ? anyDelimiter.lastIndex - 1 : text.length;
    }
    const at = text.indexOf(delimiters[0], from);
    return at < 0 ? text.length : at;
  }

  /** The first quote from `from` on that is neither doubled nor escaped, or -1. */
  closingQuote(text: string, from: number): number {
    const { quote, escape } = this.settings;
    for (let at = text.indexOf(quote!, from); at >= 0; at = text.indexOf(quote!, at + 1)) {
      let escapes = 0;
      if (escape) while (at - escapes > from && text[at - escapes - 1] === escape) escapes++;
      if (escapes % 2 === 1) continue;
      if (text[at + 1] !== quote) return at;
      at++;
    }
    return -1;
  }

  /** Whether any one delimiter splits `text` into more than `most` values. None is made. */
  isWider(text: string, spans: Spans, most: number): boolean {
    const parts = bareParts(text, spans);
    return this.delimiters.some((mark) => {
      let count = 1;
      for (const bare of parts) {
        for (let at = bare.indexOf(mark); at >= 0; at = bare.indexOf(mark, at + mark.length)) {
          if (++count > most) return true;
        }
      }
      return false;
    });
  }

  /** The values of a sound record, whose quoted ones have been found. */
  cut(text: string, spans: Spans): string[] {
    const values = [];
    for (let start = 0, span = 0; start <= text.length;) {
      if (this.padded && start > 0 && text[start] === ' ') start++;
      let end = this.find(text, start);
      if (span < spans.length && spans[span] < end) {
        values.push(this.unescaped(text.slice(spans[span] + 1, spans[span + 1] - 1)));
        end = this.find(text, spans[span + 1]);
        span += 2;
      } else {
        values.push(text.slice(start, end));
      }
      start = end + this.step;
    }
    return values;
  }

  /** What the text between the quotes of a value stands for. */
  unescaped(text: string): string {
    const { quote = '"', escape } = this.settings;
    if (!escape && !text.includes(quote)) return text;
    if (!escape && text.length < HUGE) return text.replaceAll(quote + quote, quote);
    const value = new Rope();
    let from = 0;
    for (const { index } of text.matchAll(this.escaped)) {
      value.add(text.slice(from, index));
      from = index + 1;
    }
    return value.take() + text.slice(from);
  }
}

/** The text before, between and after the quoted values of a record. */
export function bareParts(text: string, spans: Spans): string[] {
  const parts = [];
  for (let i = 0; i <= spans.length; i += 2) parts.push(text.slice(i && spans[i - 1], spans[i]));
  return parts;
}

export function isBlank(value: string): boolean {
  return value.trim() === '';
}
