import type { Row } from './row.js';

const COUNTS = ['taken', 'passed', 'skipped', 'failed', 'dropped', 'held', 'given'] as const;
const EXTRAS = ['retries', 'replayed'] as const;

interface Column {
  readonly title: string;
  readonly cells: readonly string[];
  readonly isEmpty: boolean;
}

export function grouped(count: number): string {
  return count.toLocaleString('en');
}

const percent = (share: number): string => `${Math.round(100 * Math.min(share, 1))}%`;

/**
 * The lines of a ledger's table. To fit in `width`, it leaves out the columns of zeros, and then
 * gives each stage a paragraph.
 */
export function tableOf(rows: readonly Row[], seconds: number, width = Infinity): string[] {
  const column = (title: string, valueOf: (row: Row) => number, show = grouped): Column => {
    const values = rows.map(valueOf);
    return { title, cells: values.map((n) => show(n)), isEmpty: values.every((n) => n === 0) };
  };
  const share = (row: Row, time: number): number => seconds && time / seconds / row.mostLanes;
  const isUsed = ({ isEmpty }: Column): boolean => !isEmpty;
  const columns = [
    ...COUNTS.map((key) => column(key, ({ counts }) => counts[key])),
    ...EXTRAS.map((key) => column(key, ({ counts }) => counts[key])).filter(isUsed),
    column(
      'seconds',
      ({ counts }) => counts.seconds,
      (n) => n.toFixed(2),
    ),
    column('busy', (row) => share(row, row.counts.seconds + row.throttled), percent),
    ...[column('rate', (row) => share(row, row.throttled), percent)].filter(isUsed),
  ];
  const names = rows.map(({ counts }) => counts.name);
  const tables = [columns, columns.filter(isUsed)].map((shown) => aligned(names, shown));
  return tables.find(([header]) => header.length <= width) ?? listed(names, columns, width);
}

function aligned(names: readonly string[], columns: readonly Column[]): string[] {
  const widthOf = (cells: string[]): number => Math.max(...cells.map(({ length }) => length));
  const first = ['stage', ...names];
  const indent = widthOf(first);
  let lines = first.map((name) => name.padEnd(indent));
  for (const { title, cells } of columns) {
    const all = [title, ...cells];
    const width = widthOf(all) + 2;
    lines = lines.map((line, i) => line + all[i].padStart(width));
  }
  return lines;
}

function listed(names: readonly string[], columns: readonly Column[], width: number): string[] {
  return names.flatMap((name, i) => {
    const lines = [`${name}:`];
    for (const { title, cells } of columns) {
      if (title !== 'taken' && !/[1-9]/.test(cells[i])) continue;
      const part = ` ${title} ${cells[i]},`;
      if (lines.at(-1)!.length + part.length > width) lines.push(' ');
      lines.push(lines.pop()! + part);
    }
    return lines.with(-1, lines.at(-1)!.slice(0, -1));
  });
}
