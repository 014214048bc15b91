import { isAbsolute, relative, sep } from 'node:path';
import { print, visible } from '../output.js';
import { type LoggedReport, programFrameOf } from './log.js';
import type { Judgement } from './verdict.js';

/** Prints each new report, and then the totals. Standard output is the command's. */
export async function tell({ reports }: Judgement, totals: readonly string[]): Promise<void> {
  const fresh = reports.filter(({ known }) => !known);
  const lines = [
    ...fresh.flatMap((it) => ['', ...`ConsumedError: ${messageOf(it)}`.split('\n')]),
    ...(process.env.GITHUB_ACTIONS ? fresh.map(annotation) : []),
    '',
    ...totals.map((line) => `reiterate guard: ${line}`),
  ];
  await print(lines.map(visible), process.stderr);
}

/** With paths from the working folder. On Windows, that of an ES module has `/`. */
function messageOf({ message }: LoggedReport): string {
  const folder = process.cwd() + sep;
  return message.replaceAll(` ${folder}`, ' ').replaceAll(` ${folder.replaceAll(sep, '/')}`, ' ');
}

/** A workflow command of GitHub Actions, whose paths start at the repository. */
function annotation(report: LoggedReport): string {
  const { first, second, made } = report;
  const frame = programFrameOf(second) ?? made ?? programFrameOf(first);
  const [, path, line, col] = /^(.*):(\d+):(\d+)$/s.exec(frame?.location ?? '') ?? [];
  const root = process.env.GITHUB_WORKSPACE || '.';
  const place = path &&
    isAbsolute(path) && { file: relative(root, path).replaceAll(sep, '/'), line, col };
  const properties = Object.entries({ ...place, title: 'ConsumedError' }).map(
    ([name, value]) => `${name}=${value.replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::error ${properties.join()}::${messageOf(report).replace(/[%\r\n]/g, encodeURIComponent)}`;
}
