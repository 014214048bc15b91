// A file of JSON lines, as a table.
import type { AsyncSeq } from '../../async/index.js';
import { type CsvOptions, readLines } from '../../node/index.js';
import type { InputFile } from '../input.js';
import { quote } from '../output.js';
import type { SheetRow, Table } from './table.js';

/** As for `readCsv`. */
const MAX_COLUMNS = 2 ** 18;

/** The columns are those of all rows, so the file is read once to find them. */
export async function jsonTable(file: InputFile, form: CsvOptions): Promise<Table> {
  const { encoding, maxRecordLength, maxColumns = MAX_COLUMNS, trim, onSkip } = form;
  const places = new Map<string, number>();
  const unfit = new Map<number, string>();
  const lineAt = (index: number): string => `${file.name}, line ${index + 1}`;

  function rowOf(text: string, index: number): string[] {
    const row: string[] = [];
    const members = membersOf(text);
    for (let i = 0; i < members.length; i += 2) {
      // Names are trimmed, as in a header and on the command line.
      const [name, value] = [members[i]!.trim(), members[i + 1]];
      const place = places.get(name) ?? places.set(name, places.size).size - 1;
      if (place >= maxColumns)
        throw new Error(`the rows have more than ${maxColumns} keys. Raise --max-columns`);
      if (row[place] !== undefined) throw new Error(`it has the key ${quote(name)} twice`);
      if (value === NESTED && !unfit.has(place))
        unfit.set(place, `${lineAt(index)}: ${quote(name)} must not be nested`);
      row[place] = value === NESTED ? '' : trim ? value.trim() : value;
    }
    return row;
  }

  const rows = readLines(file.bytes, { encoding, maxLineLength: maxRecordLength })
    .map((line, index) => {
      // This also drops the byte-order mark of a second file.
      const text = line.trimStart();
      if (text === '') return void onSkip?.(line, index + 1);
      try {
        return rowOf(text, index);
      } catch (cause) {
        throw new Error(`${lineAt(index)}: ${(cause as Error).message}`, { cause });
      }
    })
    .filter((row) => row !== undefined) as unknown as AsyncSeq<SheetRow>;
  const count = await rows.reduce((count) => count + 1, 0);
  if (count > 0 && places.size === 0) throw new Error(`${file.name} has only empty objects`);
  return {
    file,
    names: [...places.keys()],
    fields: [...places.values()],
    rows: () => rows,
    isSparse: true,
    unfit,
  };
}

/** The start of a string or of nesting, or else a whole number, `true`, `false` or `null`. */
const TOKEN = /["[{]|[^\s,:}]+/g;

/** Stands for an array or an object. */
const NESTED = undefined;

/** The keys and values of an object, by turns. `JSON.parse` alone would round a long number. */
function membersOf(text: string): (string | typeof NESTED)[] {
  if (text[0] !== '{') throw new Error(`it must be an object, got ${quote(text.slice(0, 40))}`);
  try {
    JSON.parse(text);
  } catch (cause) {
    throw new Error(`it is not JSON (${(cause as Error).message})`, { cause });
  }
  const members: (string | typeof NESTED)[] = [];
  TOKEN.lastIndex = 1;
  for (let match; (match = TOKEN.exec(text));) {
    const [token] = match;
    if (token === '[' || token === '{') {
      TOKEN.lastIndex = endOfNesting(text, match.index);
      members.push(NESTED);
    } else if (token === '"') {
      TOKEN.lastIndex = endOfString(text, match.index);
      members.push(stringOf(text.slice(match.index, TOKEN.lastIndex)));
    } else {
      members.push(token === 'null' ? '' : token);
    }
  }
  return members;
}

function endOfNesting(text: string, start: number): number {
  let at = start + 1;
  for (let depth = 1; depth > 0;) {
    const mark = text[at];
    if (mark === '[' || mark === '{') depth++;
    else if (mark === ']' || mark === '}') depth--;
    at = mark === '"' ? endOfString(text, at) : at + 1;
  }
  return at;
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

function stringOf(literal: string): string {
  if (!literal.includes('\\')) return literal.slice(1, -1);
  const value = JSON.parse(literal) as string;
  // Rows are compared in UTF-8, where all lone surrogates would be one character.
  const half = /\p{Cs}/u.exec(value);
  if (half) throw new Error(`it has half of a character, ${quote(half[0])}`);
  return value;
}
