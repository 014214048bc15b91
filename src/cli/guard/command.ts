import { accessSync, constants, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { writeLines } from '../../node/index.js';
import { Arguments, badFlag, type Command, UsageError } from '../command.js';
import { print, quote } from '../output.js';
import { baselineText, entriesOf, type BaselineEntry, readBaseline } from './baseline.js';
import { type GuardedRun, runGuarded } from './guarded.js';
import type { LoggedReport } from './log.js';
import { tell } from './printing.js';
import { judge, type Judgement } from './verdict.js';

const HELP = `usage: reiterate guard [OPTIONS] -- COMMAND ...

Runs a command, and watches each of its Node processes for an iterator, a stream
or a body that is read twice, or too late. The program runs as it would anyway.
At the end each new report is printed once, on standard error.

  --baseline FILE   reports that are known: they are counted, and do not fail the run
  --update          writes this run's reports to the baseline, if the command passes
  --ignore TEXT     drops the reports with TEXT in a place. Give it once for each
  --report FILE     writes the reports as JSON too

It exits with the command's status if that is not 0, with 1 for a report that is
not in the baseline, and with 2 for trouble, or if no Node process was watched.

Examples:
  reiterate guard -- npm test
  reiterate guard --baseline reuse.json --update -- npx vitest run
  reiterate guard --baseline reuse.json --ignore node_modules/legacy/ -- node --test`;

const FLAGS = { baseline: 'value', update: 'switch', ignore: 'list', report: 'value' } as const;

export const command: Command = {
  trouble: 2,
  async run(args) {
    const cut = args.includes('--') ? args.indexOf('--') : args.length;
    const [given, words] = [new Arguments(args.slice(0, cut), FLAGS), args.slice(cut + 1)];
    if (given.has('help')) return print(HELP.split('\n'));
    check(given, words);
    const [file, reportFile] = [given.value('baseline'), given.value('report')];
    let baseline = openBaseline(file, given.has('update'));

    const run = await runGuarded(words);
    const reports = run.reports.filter((report) => !isIgnored(report, given.list('ignore')));
    // A command that has failed may have run only a part of the code.
    const updates = given.has('update') && run.status === 0 && run.wasGuarded;
    if (updates) baseline = entriesOf(reports);
    const verdict = judge(reports, baseline);
    process.exitCode = run.status || statusOf(run, verdict);

    const lines = summary(run, verdict, file);
    if (given.has('update')) lines.push(`${updates ? 'wrote' : 'did not change'} ${file}`);
    try {
      if (updates) await save(file!, baselineText(baseline));
      if (reportFile) await save(reportFile, JSON.stringify(verdict.reports, null, 2));
    } catch (error) {
      await tell(verdict, []);
      throw error;
    }
    await tell(verdict, lines);
  },
};

/** A gate that has seen nothing must not pass. */
function statusOf({ wasGuarded }: GuardedRun, { reports }: Judgement): number {
  if (!wasGuarded) return command.trouble;
  return reports.every(({ known }) => known) ? 0 : 1;
}

/** Finds what can be found before a run that may be long. */
function check(given: Arguments, words: readonly string[]): void {
  if (given.files.length > 0 || !words[0]) {
    const got = given.files.length > 0 ? `, got ${quote(given.files[0])} before it` : '';
    throw new UsageError(`guard needs -- and then a command${got}. See --help`);
  }
  const [baseline, report] = [given.value('baseline'), given.value('report')];
  if (given.has('update') && baseline === undefined)
    throw new UsageError('--update needs --baseline FILE');
  if (given.list('ignore').includes('')) throw badFlag('ignore', 'a part of a path', '');
  if (report && baseline && resolve(report) === resolve(baseline))
    throw badFlag('report', 'another file than the baseline', report);
  if (report !== undefined) checkWritable('report', report);
  if (given.has('update')) checkWritable('baseline', baseline!);
}

function checkWritable(flag: string, file: string): void {
  try {
    const found = statSync(resolve(file), { throwIfNoEntry: false });
    accessSync(found ? file : dirname(file), constants.W_OK);
    if (!found?.isDirectory()) return;
  } catch {
    // It is refused below, whatever the cause.
  }
  throw badFlag(flag, 'a file that can be written, in a folder that exists', file);
}

/** It is read also before an update, so that some other file is never overwritten. */
function openBaseline(file: string | undefined, mayBeNew: boolean): readonly BaselineEntry[] {
  const entries = file === undefined ? [] : readBaseline(file);
  if (!entries && !mayBeNew) throw new Error(`there is no baseline ${file}. Make it with --update`);
  return entries ?? [];
}

function isIgnored({ first, second }: LoggedReport, texts: readonly string[]): boolean {
  return [...first, ...second].some(({ location }) =>
    texts.some((text) => location.includes(text) || location.replaceAll('\\', '/').includes(text)),
  );
}

async function save(file: string, json: string): Promise<void> {
  await writeLines(file, json.split('\n'));
}

function summary(
  run: GuardedRun,
  { reports, gone }: Judgement,
  baseline: string | undefined,
): string[] {
  const count = (n: number): string => `${n || 'no'} ${n === 1 ? 'report' : 'reports'}`;
  const fresh = reports.filter(({ known }) => !known).length;
  const split = baseline && reports.length > 0 ? `, ${fresh || 'none'} new` : '';
  const lines = [
    run.wasGuarded
      ? count(reports.length) + split
      : 'nothing was watched: the command started no Node process that loaded the guard from NODE_OPTIONS',
  ];
  if (run.status !== 0) lines.push(`the command failed with status ${run.status}`);
  else if (run.wasGuarded && gone > 0)
    lines.push(
      `${count(gone)} of ${baseline} did not come, and --update would drop ${gone === 1 ? 'it' : 'them'}`,
    );
  return lines;
}
