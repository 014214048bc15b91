import type { AsyncSeq } from '../../async/index.js';
import { type CsvOptions, FileFormatError, readCsvSync } from '../../node/index.js';
import { type PlainTaker, readCsvWith } from '../../node/internal.js';
import type { InputFile } from '../input.js';
import { faultOf } from '../messages.js';
import { quote } from '../output.js';
import type { Form, OldOrNew } from './form.js';
import { findHeader, type HeaderTest, readHeader, SEARCH_DEPTH } from './header.js';
import { jsonTable } from './json-lines.js';
import type { SheetRow, Table } from './table.js';

export interface Sheet extends Table {
  readonly side: OldOrNew;
  readonly form: CsvOptions;
  readonly nulls: Form['nulls'];
  /** How many lines that are no row `rows` has met, and the first of them. */
  readonly skipped: { readonly count: number; readonly first: number };
  /** Throws an error of `rows`, in the words of the command. */
  readonly fail: (error: unknown) => never;
}

/** With `hasKey`, the header is looked for below a title. */
export async function openSheet(
  file: InputFile,
  side: OldOrNew,
  { isJson, nulls, options }: Form,
  hasKey: HeaderTest | undefined,
): Promise<Sheet> {
  const refuse = (error: unknown, detail?: string): never => {
    throw faultOf(file.name, error, `${side}-`, detail);
  };
  const skipped = { count: 0, first: 0 };
  const form: CsvOptions = {
    ...options,
    onSkip(_, line) {
      if (skipped.count++ === 0) skipped.first = line;
    },
  };
  const opening = isJson
    ? jsonTable(file, form)
    : form.header === false
      ? numbered(file, form)
      : named(file, side, form, hasKey);
  const table = await opening.catch(refuse);
  const fail = (error: unknown): never => refuse(error, strayIn(error, table, form));
  // With no key to vouch for the header, it may be a title, and then a row near the top says so.
  if (!hasKey && !isJson) await table.rows().take(SEARCH_DEPTH).toArray().catch(fail);
  // Only the pass that compares the rows is left.
  skipped.count = 0;
  return { ...table, side, form, nulls, skipped, fail };
}

/** A file with no header has the further columns of the other, if it is empty or its rows may be short. */
export function widened(sheet: Sheet, { names, form }: Sheet): Sheet {
  const bothNumbered = sheet.form.header === false && form.header === false;
  const isOpen = sheet.names.length === 0 || (bothNumbered && sheet.form.ragged);
  if (!isOpen || sheet.isSparse || sheet.names.length > names.length) return sheet;
  const all = names.length > 0 ? names : ['1'];
  return { ...sheet, names: all, fields: [...all.keys()] };
}

async function named(
  file: InputFile,
  side: OldOrNew,
  form: CsvOptions,
  hasKey?: HeaderTest,
): Promise<Table> {
  if (typeof form.header === 'object') return byName(file, form, form.header);
  const first = await readHeader(file, form);
  const search = hasKey && (first instanceof Error || !hasKey(first));
  const found = search ? await findHeader(file, form, hasKey) : undefined;
  if (!found) {
    if (first instanceof Error) throw first;
    const skipped = form.skipLines ? ` below line ${form.skipLines}` : '';
    if (first.length === 0)
      throw new Error(`${file.name} is empty${skipped}, and must have a header`);
    return byName(file, form, first);
  }
  if (found.rowAbove !== undefined) {
    // As in a file that `sort` has been over. Taken for a title, such rows would not be compared.
    const { skipLines } = found.form;
    throw new Error(
      `${file.name}, line ${found.rowAbove}: it looks like a row, but is above the header on line ${skipLines + 1}. If it is a title, set --${side}-skip ${skipLines}`,
    );
  }
  const names = await readHeader(file, found.form);
  if (!(names instanceof Error)) return byName(file, found.form, names);
  // No object has two columns of one name, which `--ignore` may yet leave out.
  return byPosition(file, found.form, found.names, 1);
}

async function numbered(file: InputFile, form: CsvOptions): Promise<Table> {
  const rows = arraysOf(file, form);
  const telling = form.ragged ? rows : rows.take(1);
  const length = await telling.reduce((most, row) => Math.max(most, row.length), 0);
  const names = Array.from({ length }, (_, i) => `${i + 1}`);
  return byPosition(file, form, names, 0);
}

/** It does not pick with `columns`, which would pass over the values of a nameless column. */
function byName(file: InputFile, form: CsvOptions, names: readonly string[]): Table {
  return { file, names, fields: names, rows: (taker) => readCsvWith(file.bytes, form, taker) };
}

/** The first `headers` records are no rows. A `taker` never gets the first record. */
function byPosition(
  file: InputFile,
  form: CsvOptions,
  names: readonly string[],
  headers: number,
): Table {
  const rows: Table['rows'] = (taker) =>
    arraysOf(file, form, taker)
      .drop(headers)
      .map((values) => {
        const stray = strayOf(values, names);
        if (stray) throw new Error(`${file.name} ${stray}`);
        return values as unknown as SheetRow;
      });
  return { file, names, fields: [...names.keys()], rows };
}

function arraysOf(file: InputFile, form: CsvOptions, taker?: PlainTaker): AsyncSeq<string[]> {
  return readCsvWith(file.bytes, { ...form, header: false }, taker);
}

function strayOf(values: readonly string[], names: readonly string[]): string | undefined {
  const stray = values.slice(names.length).find((value) => value.trim() !== '');
  return stray && `has ${quote(stray)} in a column with no name`;
}

/** For the error of a row that is too long, the first value that is too many. */
function strayIn(error: unknown, { names }: Table, form: CsvOptions): string | undefined {
  if (!(error instanceof FileFormatError) || error.text === undefined) return undefined;
  try {
    const options = { ...form, header: false, skipLines: 0, encoding: undefined } as const;
    const [values] = readCsvSync([Buffer.from(error.text)], options);
    const stray = strayOf(values, names);
    return stray && `, so it ${stray}`;
  } catch {
    // The row has another fault.
    return undefined;
  }
}
