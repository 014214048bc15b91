import type { AsyncWriteOptions, Written } from '../output/types.js';

/**
 * The options that `writeCsv` and `writeCsvSync` share.
 *
 * @example
 * const forExcel: WriteCsvOptions = { delimiter: ';', newline: '\r\n', bom: true };
 * writeCsvSync('/dev/null', [{ part: 'bolt', price: '1,5' }], forExcel).rows; // => 1
 */
export interface WriteCsvOptions {
  /**
   * The keys to write, in this order, or the names of an array's values. By default they are the
   * keys of the first row, and a later row with another key is an error.
   */
  columns?: readonly string[] | undefined;
  /** `false` leaves out the line of names. Arrays have one only if `columns` is given. */
  header?: boolean | undefined;
  /** The default is a comma. */
  delimiter?: string | undefined;
  /** The default is LF. */
  newline?: '\n' | '\r\n' | undefined;
  /** Starts the file with a byte-order mark, by which Excel tells UTF-8. */
  bom?: boolean | undefined;
  /**
   * `'keep'` writes every value as it is, for a file that a program will read. By default a string
   * that a spreadsheet would run as a formula gets a leading `'`.
   */
  formulas?: 'escape' | 'keep' | undefined;
  /**
   * The text for `null` and `undefined`. Any other value that equals it is quoted, so `''` suits
   * PostgreSQL. By default they are empty, as an empty string is.
   */
  null?: string | undefined;
}

/**
 * The options of `writeCsv`: those of its twin, and `signal`.
 *
 * @example
 * const options: AsyncWriteCsvOptions = { formulas: 'keep', signal: AbortSignal.abort() };
 * await writeCsv('never.csv', [{ id: 1 }], options); // throws AbortError
 */
export interface AsyncWriteCsvOptions extends WriteCsvOptions, AsyncWriteOptions {}

/**
 * What `writeCsv` gives when all has been written.
 *
 * @example
 * const { escaped }: WrittenCsv = writeCsvSync('/dev/null', [['=1+1', '-12.50']]);
 * escaped; // => 1
 */
export interface WrittenCsv extends Written {
  /** How many values and names were given a leading `'`. */
  escaped: number;
}
