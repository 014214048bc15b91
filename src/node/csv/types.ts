import type { EncodingOptions } from '../types.js';

export type Header = boolean | readonly string[];
export type Columns = readonly string[] | undefined;

/**
 * The options of `readCsv` and `readCsvSync`.
 *
 * @example
 * const options: CsvOptions = { header: ['part', 'price'], delimiter: ';' };
 * readCsvSync([Buffer.from('bolt;1,5')], options).toArray(); // => [{ part: 'bolt', price: '1,5' }]
 */
export interface CsvOptions<
  H extends Header = Header,
  C extends Columns = Columns,
> extends EncodingOptions {
  /**
   * The columns to pick. They match whatever the letter case, spaces and order in the file, and
   * the header is looked for below any title rows.
   */
  columns?: C | undefined;
  /** `true` (the default) if the file has one, `false` for arrays, or the names that it lacks. */
  header?: H | undefined;
  /** By default a comma, semicolon, tab or pipe: whichever the header has. */
  delimiter?: string | undefined;
  /** How many lines to pass over before anything is parsed. */
  skipLines?: number | undefined;
  /** Whether to remove the white space around each value. */
  trim?: boolean | undefined;
  /** The most characters that a record may have. The default is 64 Mi. */
  maxRecordLength?: number | undefined;
}

/** The type of a row, given the `header` and `columns` options. */
export type CsvRow<H extends Header, C extends Columns> = H extends false
  ? string[]
  : Record<C extends readonly string[] ? C[number] : NameIn<H>, string>;

type NameIn<H> = H extends readonly string[] ? H[number] : string;
