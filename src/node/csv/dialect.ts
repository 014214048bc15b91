import Papa from 'papaparse';

/** The delimiters that are recognised without being named. */
export const DELIMITERS: readonly string[] = [',', ';', '\t', '|'];

/**
 * A pattern for a quoted value, which the first odd run of quotes closes. The usual pattern keeps
 * a place to go back to for each doubled quote, and overflows the stack on a huge value.
 */
export const CLOSED = '"(?:[^]*?[^"])??(?:"")*"(?!")';

/** The same, or else a quote that stays open to the end of the text. */
const QUOTED = `(?:${CLOSED}|"[^]*)`;

export function anyOf(delimiters: readonly string[]): string {
  return delimiters.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|');
}

export interface Tokens {
  /** The records before the first fault. A line end inside a value has become an LF. */
  readonly rows: string[][];
  /** What is wrong with the quotes of the record after those, if anything. */
  readonly fault: 'unclosed' | 'stray' | undefined;
}

/** The one place where Papa Parse is called. It is told everything, and left to guess nothing. */
export class Dialect {
  private constructor(
    private readonly delimiter: string,
    /** Rewrites text whose line ends are LF to the plain form that Papa Parse reads. */
    private readonly prepare: (text: string) => string,
  ) {}

  static plain(delimiter: string): Dialect {
    return new Dialect(delimiter, (text) => text);
  }

  /** Drops one space after each delimiter, or all of those before an opening quote. */
  static padded(delimiter: string): Dialect {
    const fields = new RegExp(
      `((?:^|\n)${QUOTED})|(${anyOf([delimiter])})(?: *(${QUOTED})| )`,
      'g',
    );
    return new Dialect(delimiter, (text) => text.replace(fields, '$1$2$3'));
  }

  /**
   * For a header that shows no delimiter. It may be a title, so every delimiter splits, and a table
   * further down is a ragged row and not a run of single values.
   */
  static undecided(): Dialect {
    const fields = new RegExp(`((?:^|\n)${QUOTED})|${anyOf(DELIMITERS)}`, 'g');
    return new Dialect(',', (text) => text.replace(fields, (_, quoted?: string) => quoted ?? ','));
  }

  /** Splits whole lines, the first of which starts a record. */
  tokenize(lines: string): Tokens {
    // Papa Parse knows one kind of line end at a time.
    const text = this.prepare(lines.includes('\r') ? lines.replace(/\r\n?/g, '\n') : lines);
    // It also drops a leading U+FEFF, which by now is data.
    const input = text.startsWith('\ufeff') ? `\ufeff${text}` : text;
    let copy: string[][] = [];
    const { data, errors } = Papa.parse<string[]>(input, {
      delimiter: this.delimiter,
      newline: '\n',
      complete: (results) => (copy = results.data),
    });
    const error = errors.at(0);
    // Without an error, the last row is the nothing that follows the last line end.
    const rows = data.slice(0, error?.row ?? data.length - 1);
    // The parser's own arrays would keep every row until a full collection (benchmark "csv").
    data.length = copy.length = 0;
    return { rows, fault: error && (error.code === 'MissingQuotes' ? 'unclosed' : 'stray') };
  }
}
