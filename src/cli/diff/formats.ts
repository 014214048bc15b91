import { writeCsv } from '../../node/index.js';
import { from } from '../../sync/index.js';
import {
  type Colour,
  LEGIBLE,
  paint,
  print,
  quote,
  spell,
  spelledOut,
  visible,
} from '../output.js';
import type { Column } from './columns.js';
import type { Comparison } from './comparison.js';
import type { DiffFinding } from './findings.js';
import { counted } from './omissions.js';

/** Writes the findings to standard output, and may give a line for the totals. */
type Reporter = (
  findings: Iterable<DiffFinding>,
  columns: readonly Column[],
  comparison: Comparison,
  formulas: string,
) => Promise<string | void>;

const COLOURS: Record<DiffFinding['kind'], Colour> = {
  added: 'green',
  removed: 'red',
  changed: 'yellow',
  repeated: 'cyan',
};

const text: Reporter = (findings, columns, comparison) => {
  const labels = columns.map(({ label }) => visible(label));
  const cells = (values: readonly string[]): string =>
    values.map((value, i) => `${labels[i]}=${spelledOut(value)}`).join(' ');

  function describe({ kind, before, after, changes }: DiffFinding): string {
    const values = before ?? after!;
    if (kind === 'added' || kind === 'removed') return cells(values);
    const key = cells(values.slice(0, comparison.keys));
    if (kind === 'repeated') {
      return `${key} in ${before === undefined ? 'new' : after === undefined ? 'old' : 'both'}`;
    }
    const parts = [];
    for (let i = 0; i < values.length; i++) {
      if (!changes![i]) continue;
      const [old, fresh] = toldApart(values[i], after![i]);
      parts.push(`${labels[i]}: ${paint('red', old)} -> ${paint('green', fresh)}`);
    }
    return `${key} ${parts.join(', ')}`;
  }

  const tagOf = ({ kind }: DiffFinding): string => paint(COLOURS[kind], kind.padEnd(8));
  return print(from(findings).map((finding) => `${tagOf(finding)} ${describe(finding)}`));
};

/** Quotes two values. If they look the same, it spells out the characters that only one has. */
function toldApart(a: string, b: string): string[] {
  if (a.length > LEGIBLE || b.length > LEGIBLE || lookOf(a) !== lookOf(b))
    return [quote(a), quote(b)];
  const without = (other: string) => (mark: string) => (other.includes(mark) ? mark : spell(mark));
  return [quote(a).replace(/\P{ASCII}/gu, without(b)), quote(b).replace(/\P{ASCII}/gu, without(a))];
}

function lookOf(value: string): string {
  return value
    .replace(/\p{DI}/gu, '')
    .replace(/\p{Zs}/gu, ' ')
    .normalize();
}

const jsonl: Reporter = (findings, columns) => {
  // An object would put a name such as 2024 before the keys.
  const names = columns.map(({ name }) => quote(name));
  const objectOf = (row: DiffFinding['before']): string =>
    row === undefined ? 'null' : `{${row.map((value, i) => `${names[i]}:${quote(value)}`).join()}}`;
  const lineOf = ({ kind, before, after }: DiffFinding): string =>
    `{"change":"${kind}","old":${objectOf(before)},"new":${objectOf(after)}}`;
  return print(from(findings).map(lineOf));
};

/** It could run in a spreadsheet. `@ada` and `+05:30` could not, and stay as the files have them. */
const FORMULA = /^(?:[=＝]|[-+@＋－＠\t\r\n][^(!|]*[(!|]|[\t\r\n]+[=＝])/;

/** It spares most values the test for a formula (benchmark "changed"). */
function startsAsWord(value: string): boolean {
  const first = value === '' ? 0 : value.charCodeAt(0);
  return (first >= 0x30 && first <= 0x39) || (first >= 0x41 && first <= 0x7a);
}

/** A key has one column, and each other value two. Without a key, every value has one. */
const csv: Reporter = async (findings, columns, { keys }, formulas) => {
  const single = (i: number): boolean => keys === 0 || i < keys;
  const names = columns.flatMap(({ name }, i) =>
    single(i) ? name : [`old.${name}`, `new.${name}`],
  );
  // CSV has no way to spell a control character, so only a terminal gets them spelled.
  const { isTTY } = process.stdout;
  let escaped = 0;
  function shown(value = ''): string {
    if (formulas === 'escape' && !startsAsWord(value) && FORMULA.test(value)) {
      escaped++;
      value = `'${value}`;
    }
    return isTTY ? visible(value) : value;
  }
  function* table(): Generator<string[]> {
    yield unique(['change', ...names]).map((name) => shown(name));
    for (const { kind, before, after } of findings) {
      const row = new Array<string>(1 + names.length);
      row[0] = kind;
      for (let i = 0, at = 1; i < columns.length; i++) {
        row[at++] = shown(single(i) ? (before ?? after!)[i] : before?.[i]);
        if (!single(i)) row[at++] = shown(after?.[i]);
      }
      yield row;
    }
  }
  await writeCsv(process.stdout, table(), { formulas: 'keep' });
  return escaped > 0 ? `escaped with ': ${counted(escaped, 'formula')}` : undefined;
};

export const FORMATS = new Map(Object.entries({ text, csv, jsonl }));

function unique(names: readonly string[]): string[] {
  const taken = new Set(['']);
  return names.map((name) => {
    while (taken.has(name)) name += '_';
    taken.add(name);
    return name;
  });
}
