// The flags about how a file is written, most of which set an option of `readCsv`.
import { type CsvOptions, readCsv } from '../../node/index.js';
import { type Arguments, badFlag, type FlagKind, UsageError } from '../command.js';
import { checkEncoding, type InputFile } from '../input.js';
import { withoutFunction } from '../messages.js';

export type OldOrNew = 'old' | 'new';

/** How a file is written. */
export interface Form {
  readonly isJson: boolean;
  /** The values that stand for an empty one. */
  readonly nulls: readonly string[];
  readonly options: CsvOptions;
}

/** What a switch sets, or what a flag makes of its value. */
type Setting = CsvOptions | ((value: string, flag: string) => CsvOptions);

const SETTINGS: Readonly<Record<string, Setting>> = {
  encoding: (name, flag) => ({ encoding: checkEncoding(flag, name) }),
  // A tab is hard to type.
  delimiter: (text) => ({ delimiter: text === 'tab' || text === '\\t' ? '\t' : text }),
  quote: (quote) => ({ quote }),
  'no-quote': { quote: false },
  escape: (escape) => ({ escape }),
  comment: (comment) => ({ comment }),
  skip: (text, flag) => ({ skipLines: integer(flag, text, 0) }),
  header: (names) => ({ header: names.split(',').map((name) => name.trim()) }),
  'no-header': { header: false },
  trim: { trim: true },
  ragged: { ragged: true },
  strict: { strict: true },
  'max-record-length': (text, flag) => ({ maxRecordLength: integer(flag, text, 1) }),
  'max-columns': (text, flag) => ({ maxColumns: integer(flag, text, 1) }),
};

/** Those of the `SETTINGS` that apply to JSON lines too. */
const FOR_JSON = ['encoding', 'trim', 'max-record-length', 'max-columns'];

const KINDS: [string, FlagKind][] = [
  ['input', 'value'],
  ['null', 'list'],
  ...Object.entries(SETTINGS).map(([flag, setting]): [string, FlagKind] => [
    flag,
    typeof setting === 'function' ? 'value' : 'switch',
  ]),
];

export const FORM_FLAGS: Record<string, FlagKind> = Object.fromEntries(
  KINDS.flatMap(([flag, kind]) => ['', 'old-', 'new-'].map((prefix) => [prefix + flag, kind])),
);

/** A flag for one file wins over that for both. */
export async function formOf(given: Arguments, side: OldOrNew, file: InputFile): Promise<Form> {
  const flagOf = (name: string): string =>
    given.has(`${side}-${name}`) ? `${side}-${name}` : name;
  const byName = /\.(?:jsonl|ndjson)(?:\.gz)?$/i.test(file.name) ? 'jsonl' : 'csv';
  const input = given.value(flagOf('input')) ?? byName;
  if (input !== 'csv' && input !== 'jsonl') throw badFlag(flagOf('input'), 'csv or jsonl', input);
  return {
    isJson: input === 'jsonl',
    nulls: given.list(flagOf('null')).filter((text) => text !== ''),
    options: await optionsFor(given, side, file),
  };
}

/** The flags about CSV that were given for JSON lines alone, each with the reason. */
export function idleFlags(given: Arguments, [old, fresh]: readonly boolean[]): string[] {
  const prefixes = [old && fresh && '', old && 'old-', fresh && 'new-'].filter((p) => p !== false);
  return Object.keys(SETTINGS)
    .filter((name) => !FOR_JSON.includes(name))
    .flatMap((name) => prefixes.map((prefix) => prefix + name))
    .filter((flag) => given.has(flag))
    .map((flag) => `--${flag}, which is not for JSON lines`);
}

async function optionsFor(given: Arguments, side: OldOrNew, file: InputFile): Promise<CsvOptions> {
  const [shared, own] = ['', `${side}-`].map((prefix) => optionsOf(given, prefix));
  const form = { ...shared, ...own };
  try {
    void readCsv([], form);
  } catch (error) {
    // Each such message starts with its option, and those that can fail here are named as their flags.
    const problem = withoutFunction((error as Error).message).replace(
      / or false\b|true, false or /,
      '',
    );
    throw new UsageError(`--${problem.split(' ')[0] in own ? `${side}-` : ''}${problem}`);
  }
  return { ...form, encoding: own.encoding ?? (await file.unlessUtf8(shared.encoding)) };
}

function optionsOf(given: Arguments, prefix: string): CsvOptions {
  const options: CsvOptions = {};
  for (const [name, setting] of Object.entries(SETTINGS)) {
    const flag = prefix + name;
    if (!given.has(flag)) continue;
    const set = typeof setting === 'function' ? setting(given.value(flag)!, flag) : setting;
    if (Object.keys(set).some((option) => option in options)) {
      throw new UsageError(`--${flag} cannot go with --${flag.replace('no-', '')}`);
    }
    Object.assign(options, set);
  }
  return options;
}

export function integer(flag: string, text: string, least: number): number {
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw badFlag(flag, `a whole number, ${least} or more`, text);
}
