import { type AsyncSeq, LengthMismatchError, recover, zip } from '../async/index.js';
import { readLines } from '../node/index.js';
import { Arguments, type Command, passedOver, UsageError } from './command.js';
import { checkEncoding, type InputFile, openInputs } from './input.js';
import { faultOf } from './messages.js';
import { paint, print, visible } from './output.js';
import { progress } from './progress.js';
import { widthOf } from './width.js';

const HELP = `usage: reiterate zip A B ... [--encoding NAME]

Prints files that match line for line side by side. If they do not have as many
lines, it prints nothing and exits with 1. One file may be -, for standard input.

  --encoding NAME   of the files that are not UTF-8, such as windows-1252

Examples:
  reiterate zip phrases.ja.txt phrases.en.txt
  cut -f1 names.tsv | reiterate zip - scores.txt notes.txt`;

const TAB_STOP = 8;

export const command: Command = {
  trouble: 1,
  async run(args) {
    const given = new Arguments(args, { encoding: 'value' });
    if (given.has('help')) return print(HELP.split('\n'));
    if (given.files.length < 2) throw new UsageError('zip needs two files or more. See --help');
    const encoding = given.value('encoding');
    if (encoding !== undefined) checkEncoding('encoding', encoding);

    const files = openInputs(given.files);
    const columns = await Promise.all(files.map((file) => columnOf(file, encoding)));
    const rows = zip(...columns, { strict: true });
    // The first pass meets any mismatch before a line is printed.
    const { widths, size } = await measure(rows, files);
    const count = progress.of('writing', (done) => done / size);
    await print(rows.map((row) => (count(1), lineOf(row, widths))));
    progress.wipe();
    await print(given.overridden.map(passedOver), process.stderr);
  },
};

async function columnOf(file: InputFile, encoding: string | undefined): Promise<AsyncSeq<string>> {
  const lines = readLines(file.bytes, { encoding: await file.unlessUtf8(encoding) });
  return recover(lines, (error) => {
    throw faultOf(file.name, error);
  }).map(displayed);
}

/** A terminal would count tab stops from its own left edge, not from that of the column. */
function displayed(line: string): string {
  const [first, ...rest] = line.split('\t').map(visible);
  let before = first;
  return rest.reduce((text, next) => {
    const gap = ' '.repeat(TAB_STOP - (widthOf(before) % TAB_STOP));
    return text + gap + (before = next);
  }, first);
}

/** The width of each column but the last, and the number of rows. */
async function measure(
  rows: AsyncSeq<string[]>,
  files: readonly InputFile[],
): Promise<{ widths: number[]; size: number }> {
  const widths = files.slice(1).map(() => 0);
  let size = 0;
  const count = progress.of('measuring', () => files[0].position / files[0].size);
  try {
    await rows.forEach((row) => {
      widths.forEach((width, i) => (widths[i] = Math.max(width, widthOf(row[i]))));
      count(1);
      size++;
    });
  } catch (error) {
    throw error instanceof LengthMismatchError ? mismatch(error, files) : error;
  }
  progress.wipe();
  return { widths, size };
}

function mismatch(error: LengthMismatchError, files: readonly InputFile[]): Error {
  const { row, ended, pulled, source } = error;
  const [shorter, longer] = [ended, ended === source ? 0 : source].map((i) => files[i as number]);
  const lines = `${row} ${row === 1 ? 'line' : 'lines'}`;
  const blank = (pulled[0] as string).trim() === '' ? ' with a blank line' : '';
  return new Error(`${shorter.name} ended after ${lines}, but ${longer.name} goes on${blank}`);
}

function lineOf(row: readonly string[], widths: readonly number[]): string {
  const rule = paint('cyan', '│');
  const left = widths.map((width, i) => {
    return `${row[i]}${' '.repeat(Math.max(width - widthOf(row[i]), 0))} ${rule}`;
  });
  const last = row[widths.length];
  return left.join(' ') + (last && ` ${last}`);
}
