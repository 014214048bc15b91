import type { Checked, Schema, SchemaOptions } from '../schema-types.js';
import type { BadRowOptions, EncodingOptions, SignalOptions } from '../types.js';

export type Header = boolean | readonly string[];
export type Columns = readonly string[] | undefined;

/**
 * The options that `readCsv` and `readCsvSync` share.
 *
 * @example
 * const options: CsvOptions = { header: ['part', 'price'], delimiter: ';' };
 * readCsvSync([Buffer.from('bolt;1,5')], options).toArray(); // => [{ part: 'bolt', price: '1,5' }]
 */
export interface CsvOptions<
  H extends Header = Header,
  C extends Columns = Columns,
  L extends string = string,
  S extends Schema | undefined = undefined,
>
  extends EncodingOptions, BadRowOptions, SchemaOptions<S> {
  /**
   * The columns to pick. They match whatever the letter case, spaces and order in the file, and
   * the header is looked for below any title rows.
   */
  columns?: C | undefined;
  /** `true` (the default) if the file has one, `false` for arrays, or the names that it lacks. */
  header?: H | undefined;
  /** By default a comma, semicolon, tab or pipe: whichever the header has. */
  delimiter?: string | undefined;
  /** The character around a value, by default `"`, or `false` for a file that has none. */
  quote?: string | false | undefined;
  /** The character that escapes a quote, or itself, in a quoted value. By default quotes double. */
  escape?: string | undefined;
  /** A line that starts with this, outside a quoted value, is passed over. */
  comment?: string | undefined;
  /** Turns off every leniency about rows and quotes, for a file that a program wrote. */
  strict?: boolean | undefined;
  /** How many lines to pass over before anything is parsed. */
  skipLines?: number | undefined;
  /** Whether to remove the white space around each value. */
  trim?: boolean | undefined;
  /** Fills a short row with empty values. With `header: false`, rows may have any width. */
  ragged?: boolean | undefined;
  /** The property that gets the number of the line on which each row starts, counted from 1. */
  lineKey?: L | undefined;
  /**
   * Takes the names of all the columns before the first row, also if there is none. An async reader
   * waits for what it returns.
   */
  onHeader?: ((names: string[]) => unknown) | undefined;
  /**
   * Takes each line that is neither the header, a row nor an error, such as a title, a comment or a
   * blank line. An async reader waits for what it returns.
   */
  onSkip?: ((text: string, line: number) => unknown) | undefined;
  /** The most characters that a record may have. The default is 64 Mi. */
  maxRecordLength?: number | undefined;
  /** The most values that a record may have. The default is 256 Ki. */
  maxColumns?: number | undefined;
}

/**
 * The options of `readCsv`: those of its twin, and `signal`.
 *
 * @example
 * const options: AsyncCsvOptions = { strict: true, signal: AbortSignal.abort() };
 * await readCsv('examples/stock.csv', options).toArray(); // throws AbortError
 */
export interface AsyncCsvOptions<
  H extends Header = Header,
  C extends Columns = Columns,
  L extends string = string,
  S extends Schema | undefined = undefined,
>
  extends CsvOptions<H, C, L, S>, SignalOptions {}

export type AnyCsvOptions = CsvOptions<Header, Columns, string, Schema | undefined>;

/** The type of a row, given the `header`, `columns`, `lineKey` and `schema` options. */
export type CsvRow<H extends Header, C extends Columns, L extends string, S> = string extends L
  ? Checked<S, Values<H, C>>
  : Checked<S, Values<H, C>> & Record<L, number>;

type Values<H extends Header, C extends Columns> = H extends false
  ? string[]
  : Record<C extends readonly string[] ? C[number] : NameIn<H>, string>;

type NameIn<H> = H extends readonly string[] ? H[number] : string;
