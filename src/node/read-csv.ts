import type { AsyncSeq } from '../async/seq.js';
import { readCallback, readOptions } from '../core/arguments/check.js';
import type { Seq } from '../sync/seq.js';
import { CsvFormat } from './csv/format.js';
import type { PlainTaker } from './csv/plain.js';
import { OPTIONS, readSettings } from './csv/settings.js';
import type {
  AnyCsvOptions,
  AsyncCsvOptions,
  Columns,
  CsvOptions,
  CsvRow,
  Header,
} from './csv/types.js';
import { parse } from './input/async.js';
import { parseSync } from './input/sync.js';
import { readAsyncOptions, until } from './options.js';
import type { Schema } from './schema-types.js';
import { readEncoding } from './text/charsets.js';
import type { Format, Recipe } from './text/intake.js';
import { readSchema, rowCheck } from './text/schema.js';
import type { AsyncInput, Input } from './types.js';

/**
 * The rows of a CSV file, a `Response` or a source of byte chunks, as objects of strings or as the
 * output of a `schema`. Gzip is unpacked, and the delimiter is read off the header. Each pass opens
 * the file anew and holds one block of it. A bad row throws a `FileFormatError` after the rows
 * before it, unless `onError` takes the error.
 *
 * @example
 * const stock = readCsv('examples/stock.csv', { columns: ['sku', 'qty'] });
 * const total = await stock.reduce((sum, { qty }) => sum + Number(qty), 0);
 * await stock.find(({ qty }) => Number(qty) > total / 2); // => { sku: 'N-7', qty: '1200' }
 */
export function readCsv<
  const H extends Header = true,
  const C extends Columns = undefined,
  const L extends string = string,
  S extends Schema | undefined = undefined,
>(input: AsyncInput, options?: AsyncCsvOptions<H, C, L, S>): AsyncSeq<CsvRow<H, C, L, S>> {
  const read = readAsyncOptions('readCsv', options, OPTIONS);
  return until(read.signal, parse('readCsv', input, recipeOf('readCsv', read)));
}

/**
 * `readCsv` for sync code. Standard input is `'/dev/stdin'`.
 *
 * @example
 * const file = [Buffer.from('part;price\nbolt;1,5\n')];
 * readCsvSync(file).toArray(); // => [{ part: 'bolt', price: '1,5' }]
 * readCsvSync(file, { header: false }).toArray(); // => [['part', 'price'], ['bolt', '1,5']]
 * readCsvSync(file, { columns: ['qty'] }).toArray(); // throws FileFormatError
 */
export function readCsvSync<
  const H extends Header = true,
  const C extends Columns = undefined,
  const L extends string = string,
  S extends Schema | undefined = undefined,
>(input: Input, options?: CsvOptions<H, C, L, S>): Seq<CsvRow<H, C, L, S>> {
  const read = readOptions('readCsvSync', options, OPTIONS);
  return parseSync('readCsvSync', input, recipeOf('readCsvSync', read));
}

/** For the command: `readCsv`, without the rows that `taker` takes as bytes. */
export function readCsvWith<R>(
  input: AsyncInput,
  options: CsvOptions,
  taker?: PlainTaker,
): AsyncSeq<R> {
  return parse('readCsv', input, recipeOf<R>('readCsv', options, taker));
}

function recipeOf<R>(name: string, options: AnyCsvOptions, taker?: PlainTaker): Recipe<R> {
  const schema = readSchema(name, options.schema);
  const { lineKey, ...rest } = readSettings(name, options);
  // With a schema, the number of the line is added to its output.
  const settings = { ...rest, lineKey: schema ? undefined : lineKey };
  return {
    encoding: readEncoding(name, options.encoding),
    onError: readCallback(name, 'onError', options.onError),
    start: (fault) =>
      new CsvFormat(
        fault,
        settings,
        schema && rowCheck(name, schema, fault, lineKey),
        taker,
      ) as Format<R>,
  };
}
