import { complaint, readFlag } from '../../core/arguments/check.js';
import { LONE_SURROGATE, unwritable } from '../output/problems.js';
import type { Printer } from '../output/types.js';
import { signatureOf } from '../text/signatures.js';
import { CellPrinter } from './cells.js';
import { firstRepeated, list } from './columns.js';
import { DELIMITERS } from './dialect.js';
import { type Layout, layoutOf } from './layout.js';
import { declaredDelimiter } from './preamble.js';
import { isPartOfLine, readNames } from './settings.js';
import type { WriteCsvOptions } from './write-types.js';

export const WRITE_OPTIONS = [
  'columns',
  'header',
  'delimiter',
  'newline',
  'bom',
  'formulas',
  'null',
] as const;

/** PostgreSQL takes this line for the end of the data, and loads no row after it. */
const END_OF_COPY = '\\.';

/** Writes rows so that `readCsv` gives each of them back. */
export class CsvPrinter implements Printer {
  readonly cells: CellPrinter;
  private readonly columns: readonly string[] | undefined;
  private readonly header: boolean;
  private readonly delimiter: string;
  private readonly newline: string;
  private readonly bom: boolean;
  private readonly nullText: string | undefined;
  private layout: Layout | undefined = undefined;
  /** The row that an error is about. The header is row 0. */
  private row = 0;

  constructor(
    private readonly name: string,
    options: WriteCsvOptions,
  ) {
    const {
      columns,
      header = true,
      delimiter = ',',
      newline = '\n',
      formulas = 'escape',
      null: nullText,
    } = options;
    const demand = (valid: boolean, requirement: string, value: unknown): void => {
      if (!valid) throw new TypeError(complaint(name, requirement, value));
    };
    demand(
      !Array.isArray(header),
      'header must be true or false, and columns has the names',
      header,
    );
    demand(
      isPartOfLine(delimiter) && !delimiter.includes('"'),
      'delimiter must be a non-empty string without quotes or line ends',
      delimiter,
    );
    demand(['\n', '\r\n'].includes(newline), 'newline must be "\\n" or "\\r\\n"', newline);
    demand(['escape', 'keep'].includes(formulas), 'formulas must be "escape" or "keep"', formulas);
    demand(
      nullText === undefined || isBare(nullText, delimiter),
      'null must be a string that needs no quotes',
      nullText,
    );
    this.nullText = nullText;
    this.columns =
      columns === undefined
        ? undefined
        : readNames(name, 'columns', 'a non-empty array of strings', columns);
    this.header = readFlag(name, 'header', header);
    this.bom = readFlag(name, 'bom', options.bom);
    this.delimiter = delimiter;
    this.newline = newline;
    this.cells = new CellPrinter(delimiter, formulas === 'keep', nullText, (position, problem) => {
      const names = this.row > 0 ? this.layout?.names : undefined;
      const column = names ? list([names[position]]) : `value ${position + 1}`;
      return this.failure(`${column} ${problem}`);
    });
  }

  print(item: unknown, row: number): string {
    this.row = row;
    if (this.layout) return this.record(this.layout.valuesOf(item));
    this.layout = layoutOf(item, this.columns, this.header, (problem) => this.failure(problem));
    const { names } = this.layout;
    const values = this.layout.valuesOf(item);
    if (!this.header || !names) return this.opening(this.record(values));
    const header = this.headerOf(names);
    this.row = row;
    return header + this.record(values);
  }

  end(rows: number): string {
    const { columns, layout } = this;
    if (rows === 0) return columns && this.header ? this.headerOf(columns) : '';
    if (!layout?.unseen?.size) return '';
    const unseen = list([...layout.unseen]);
    throw new TypeError(`${this.name}() columns must be keys of some row, got ${unseen}`);
  }

  private record(values: readonly unknown[]): string {
    const { cells, delimiter } = this;
    let text = cells.cell(values[0], 0);
    for (let i = 1; i < values.length; i++) text += delimiter + cells.cell(values[i], i);
    // Without quotes, a row of empty values would be passed over as blank.
    const blank = text.length === (values.length - 1) * delimiter.length;
    return (blank || text === END_OF_COPY ? this.withFirstQuoted(text) : text) + this.newline;
  }

  /** For a record whose first value has no quotes. With them, a `null` would be read as a string. */
  private withFirstQuoted(text: string): string {
    const end = (text + this.delimiter).indexOf(this.delimiter);
    const first = text.slice(0, end);
    return first === this.nullText ? text : `"${first}"${text.slice(end)}`;
  }

  /** A reader trims the names, and needs them to differ. */
  private headerOf(names: readonly string[]): string {
    this.row = 0;
    const trimmed = names.map((name) => name.trim());
    const nameless = trimmed.indexOf('', 1);
    if (nameless > 0) throw this.failure(`column ${nameless + 1} has no name`);
    const repeated = firstRepeated(trimmed);
    if (repeated === undefined) return this.opening(this.record(names));
    throw this.failure(`its names must differ in more than outer spaces, got ${list([repeated])}`);
  }

  /** A reader tells from the first record what kind of file it has, and must not be misled. */
  private opening(record: string): string {
    const { bom, newline } = this;
    const { start } = signatureOf(Buffer.from(record.slice(0, 16)), true)!;
    if (!record.startsWith('"') && (start || /^(?:\s*[<{[]|sep=)/i.test(record))) {
      record = this.withFirstQuoted(record.slice(0, -newline.length)) + newline;
    }
    if (declaredDelimiter(record)) throw this.failure('it would be read as a sep= line');
    if (bom) return `\ufeff${record}`;
    if (!record.includes('\0')) return record;
    throw this.failure('a NUL in the first record makes a file look like UTF-16. Set bom');
  }

  private failure(problem: string): Error {
    return unwritable(this.name, this.row, problem);
  }
}

function isBare(text: unknown, delimiter: string): boolean {
  if (text !== '' && !isPartOfLine(text)) return false;
  if (text !== text.trim()) return false;
  const marks = ['"', ...DELIMITERS, ...delimiter];
  return text !== END_OF_COPY && !LONE_SURROGATE.test(text) && !marks.some((m) => text.includes(m));
}
