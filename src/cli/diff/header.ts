import { type CsvOptions, FileFormatError, readCsv } from '../../node/index.js';
import type { InputFile } from '../input.js';
import { namesIn, rowAbove, type TopRecord } from './titles.js';

export type HeaderTest = (names: readonly string[]) => boolean;

/** A header, and the options that make it the first record of its file. */
interface Found {
  readonly names: string[];
  readonly form: CsvOptions & { readonly skipLines: number };
  /** The line of a record above it that could be a row of the table. */
  readonly rowAbove: number | undefined;
}

/** These are as for the `columns` of `readCsv`, which does not tell where it found the header. */
const DELIMITERS = [',', ';', '\t', '|'];
export const SEARCH_DEPTH = 100;

/** The names that `readCsv` takes for the header, or what it has against them. An empty file has none. */
export async function readHeader(
  file: InputFile,
  form: CsvOptions,
): Promise<string[] | FileFormatError> {
  let names: string[] | undefined;
  const rows = readCsv(file.bytes, { ...form, onHeader: (found) => (names = found) });
  const outcome = await orFault(rows.take(1).toArray());
  return names ?? (outcome instanceof Error ? outcome : []);
}

/** The first record that passes `test`, split by the delimiter that gives it the most names. */
export async function findHeader(
  file: InputFile,
  form: CsvOptions,
  test: HeaderTest,
): Promise<Found | undefined> {
  const free = DELIMITERS.filter((mark) => ![form.quote, form.escape, form.comment].includes(mark));
  const outcomes = [];
  for (const delimiter of form.delimiter ? [form.delimiter] : free) {
    outcomes.push(await orFault(search(file, { ...form, delimiter }, test)));
  }
  if (outcomes.every((outcome) => outcome instanceof Error)) throw outcomes[0];
  return outcomes
    .flatMap((outcome) => (!outcome || outcome instanceof Error ? [] : outcome))
    .sort((a, b) => a.form.skipLines - b.form.skipLines || b.names.length - a.names.length)[0];
}

async function search(
  file: InputFile,
  form: CsvOptions,
  test: HeaderTest,
): Promise<Found | undefined> {
  const lenient = { header: false, ragged: true, lineKey: 'line', onError() {} } as const;
  const records = readCsv(file.bytes, { ...form, ...lenient });
  const top: TopRecord[] = [];
  let at = -1;
  try {
    for await (const record of records.take(form.strict ? 1 : SEARCH_DEPTH)) {
      const values = record.map((value) => value.trim());
      if (at < 0 && test(namesIn(values))) at = top.length;
      // Of the rows below the header, only the order is looked at.
      top.push({ values: at < 0 || at === top.length ? values : [values[0]], line: record.line });
      if (at === 0) break;
    }
  } catch (error) {
    // A fault below the header is for the pass that reads the rows.
    if (at < 0 || !(error instanceof FileFormatError)) throw error;
  }
  if (at < 0) return undefined;
  return {
    names: namesIn(top[at].values),
    form: { ...form, skipLines: top[at].line - 1 },
    rowAbove: rowAbove(top, at, form.ragged === true)?.line,
  };
}

async function orFault<T>(reading: Promise<T>): Promise<T | FileFormatError> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof FileFormatError) return error;
    throw error;
  }
}
