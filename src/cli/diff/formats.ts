import { type AsyncSeq, chain } from '../../async/index.js';
import { writeCsv } from '../../node/index.js';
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
import { type PackedRow, unpack } from './row.js';

/** Writes the findings to standard output, and may give a line for the totals. */
type Reporter = (
  findings: AsyncSeq<DiffFinding>,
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

  function describe({ kind, pair: [before, after] }: DiffFinding): string {
    const values = unpack(before ?? after!);
    if (kind === 'added' || kind === 'removed') return cells(values);
    const key = cells(values.slice(0, comparison.keys));
    if (kind === 'repeated') {
      return `${key} in ${before === undefined ? 'new' : after === undefined ? 'old' : 'both'}`;
    }
    const others = unpack(after!);
    const changes = comparison.changes(before!, after!).flatMap((changed, i) => {
      if (!changed) return [];
      const [old, fresh] = toldApart(values[i], others[i]);
      return `${labels[i]}: ${paint('red', old)} -> ${paint('green', fresh)}`;
    });
    return `${key} ${changes.join(', ')}`;
  }

  const tagOf = ({ kind }: DiffFinding): string => paint(COLOURS[kind], kind.padEnd(8));
  return print(findings.map((finding) => `${tagOf(finding)} ${describe(finding)}`));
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
  const objectOf = (row: PackedRow | undefined): string =>
    row === undefined
      ? 'null'
      : `{${unpack(row)
          .map((value, i) => `${names[i]}:${quote(value)}`)
          .join()}}`;
  const lineOf = ({ kind, pair }: DiffFinding): string =>
    `{"change":"${kind}","old":${objectOf(pair[0])},"new":${objectOf(pair[1])}}`;
  return print(differences(findings).map(lineOf));
};

/** It could run in a spreadsheet. `@ada` and `+05:30` could not, and stay as the files have them. */
const FORMULA = /^(?:[=＝]|[-+@＋－＠\t\r\n][^(!|]*[(!|]|[\t\r\n]+[=＝])/;

/** A key has one column, and each other value two. Without a key, every value has one. */
const csv: Reporter = async (findings, columns, { keys }, formulas) => {
  const single = (i: number): boolean => keys === 0 || i < keys;
  const names = columns.flatMap(({ name }, i) =>
    single(i) ? name : [`old.${name}`, `new.${name}`],
  );
  const rows = differences(findings).map(({ kind, pair }) => {
    const [before, after] = pair.map((row) => (row === undefined ? [] : unpack(row)));
    const row: string[] = [kind];
    for (let i = 0; i < columns.length; i++) {
      if (single(i)) row.push(before[i] ?? after[i]);
      else row.push(before[i] ?? '', after[i] ?? '');
    }
    return row;
  });
  let escaped = 0;
  function shown(value: string): string {
    if (formulas === 'escape' && FORMULA.test(value)) {
      escaped++;
      value = `'${value}`;
    }
    // CSV has no way to spell a control character, so only a terminal gets them spelled.
    return process.stdout.isTTY ? visible(value) : value;
  }
  const table = chain([unique(['change', ...names])], rows).map((row) => row.map(shown));
  await writeCsv(process.stdout, table, { formulas: 'keep' });
  return escaped > 0 ? `escaped with ': ${counted(escaped, 'formula')}` : undefined;
};

export const FORMATS = new Map(Object.entries({ text, csv, jsonl }));

function differences(findings: AsyncSeq<DiffFinding>): AsyncSeq<DiffFinding> {
  return findings.filter(({ kind }) => kind !== 'repeated');
}

function unique(names: readonly string[]): string[] {
  const taken = new Set(['']);
  return names.map((name) => {
    while (taken.has(name)) name += '_';
    taken.add(name);
    return name;
  });
}
