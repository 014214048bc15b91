import { checkSize, complaint, readCallback, readFlag } from '../../core/arguments/check.js';
import { readLimit } from '../options.js';
import { findColumns, firstRepeated, list, missingColumns } from './columns.js';
import type { AnyCsvOptions, Columns, CsvOptions, Header } from './types.js';

export const OPTIONS = [
  'columns',
  'header',
  'delimiter',
  'quote',
  'escape',
  'comment',
  'strict',
  'encoding',
  'skipLines',
  'trim',
  'ragged',
  'lineKey',
  'onHeader',
  'onSkip',
  'onError',
  'schema',
  'maxRecordLength',
  'maxColumns',
] as const;

/** The characters that give a file its structure. */
interface Marks {
  readonly delimiter: string | undefined;
  readonly quote: string | undefined;
  /** Not set where quotes are doubled. */
  readonly escape: string | undefined;
  readonly comment: string | undefined;
}

export interface Settings extends Marks {
  readonly columns: Columns;
  readonly header: Header;
  readonly skipLines: number;
  readonly strict: boolean;
  readonly trim: boolean;
  readonly ragged: boolean;
  readonly lineKey: string | undefined;
  readonly onHeader: CsvOptions['onHeader'];
  readonly onSkip: CsvOptions['onSkip'];
  readonly maxLength: number;
  readonly maxColumns: number;
}

export function readSettings(name: string, options: AnyCsvOptions): Settings {
  const { skipLines = 0, maxColumns = 2 ** 18 } = options;
  const header = readHeader(name, options.header);
  const columns = readColumns(name, options.columns, header);
  checkSize(name, 'skipLines', skipLines);
  if (options.onHeader && !header) {
    throw new TypeError(complaint(name, 'onHeader needs a header', header));
  }
  return {
    ...readMarks(name, options),
    columns,
    header,
    skipLines,
    strict: readFlag(name, 'strict', options.strict),
    trim: readFlag(name, 'trim', options.trim),
    ragged: readFlag(name, 'ragged', options.ragged),
    lineKey: readLineKey(name, options.lineKey, options.schema ? true : (columns ?? header)),
    onHeader: readCallback(name, 'onHeader', options.onHeader),
    onSkip: readCallback(name, 'onSkip', options.onSkip),
    maxLength: readLimit(name, 'maxRecordLength', options.maxRecordLength),
    maxColumns: readLimit(name, 'maxColumns', maxColumns),
  };
}

function readMarks(name: string, options: AnyCsvOptions): Marks {
  const { delimiter, quote = '"', escape, comment } = options;
  const demand = (valid: boolean, requirement: string, value: unknown): void => {
    if (!valid && value !== undefined) throw new TypeError(complaint(name, requirement, value));
  };
  demand(
    quote === false || isCharacter(quote),
    'quote must be one visible character or false',
    quote,
  );
  demand(isCharacter(escape), 'escape must be one visible character', escape);
  if (escape !== undefined) demand(quote !== false, 'escape needs a quote', quote);
  demand(
    isPartOfLine(delimiter) &&
      !['"', quote, escape].some((mark) => mark && delimiter.includes(mark)),
    'delimiter must be a non-empty string without quotes, escapes or line ends',
    delimiter,
  );
  demand(
    isPartOfLine(comment) && comment[0] !== quote && comment !== delimiter,
    'comment must be a non-empty string without line ends, and not a quote or the delimiter',
    comment,
  );
  return {
    delimiter,
    quote: quote || undefined,
    escape: escape === quote ? undefined : escape,
    comment,
  };
}

function isCharacter(value: unknown): boolean {
  return typeof value === 'string' && /^\S$/.test(value);
}

export function isPartOfLine(value: unknown): value is string {
  return typeof value === 'string' && /^[^\r\n\ufeff]+$/.test(value);
}

function readHeader(name: string, header: unknown = true): Header {
  if (typeof header === 'boolean') return header;
  return readNames(name, 'header', 'true, false or a non-empty array of strings', header);
}

function readColumns(name: string, value: unknown, header: Header): Columns {
  if (value === undefined) return undefined;
  const columns = readNames(name, 'columns', 'a non-empty array of strings', value);
  if (header === false) throw new TypeError(complaint(name, 'columns needs a header', header));
  if (header !== true && findColumns(columns, header).some((found) => found.length !== 1)) {
    throw new TypeError(`${name}() ${missingColumns(columns, header)}`);
  }
  return columns;
}

/** `keys` are those of a row, where the options tell them. */
function readLineKey(name: string, key: unknown, keys: Header): string | undefined {
  if (key === undefined) return undefined;
  if (typeof key !== 'string' || key === '' || key === '__proto__') {
    throw new TypeError(complaint(name, 'lineKey must be the name of a property', key));
  }
  const taken =
    keys === false ? key in [] || /^\d+$/.test(key) : keys !== true && keys.includes(key);
  if (taken) throw new TypeError(complaint(name, 'lineKey must not be a key of the rows', key));
  return key;
}

export function readNames(name: string, what: string, shape: string, value: unknown): string[] {
  const names = Array.isArray(value) ? Array.from<unknown>(value) : [];
  if (names.length === 0 || !names.every((item) => typeof item === 'string')) {
    throw new TypeError(complaint(name, `${what} must be ${shape}`, value));
  }
  const repeated = firstRepeated(names);
  if (repeated === undefined) return names;
  throw new TypeError(`${name}() ${what} must have different names, got ${list([repeated])} twice`);
}

export function isComment(line: string, { comment }: Settings): boolean {
  return comment !== undefined && line.startsWith(comment);
}
