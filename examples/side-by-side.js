// Prints two files that match line for line in aligned columns: a strict zip, read twice.
// Run it with: npm run demo -- LEFT RIGHT
import { isOneShot, LengthMismatchError, zip } from 'reiterate/async';
import { readLines, spool } from 'reiterate/node';
import stringWidth from 'string-width';
import { pathOf, print, run, sample, UsageError } from './command.js';

const TAB_STOP = 8;

/** A terminal would count tab stops from its own left edge, not from that of the column. */
function expandTabs(line) {
  return line.replace(/([^\t]*)(\t|$)/g, (_, text, tab) =>
    tab ? text + ' '.repeat(TAB_STOP - (stringWidth(text) % TAB_STOP)) : text,
  );
}

/** A file is simply read again. A pipe cannot be, so it is spooled. */
function column(argument) {
  const lines = readLines(pathOf(argument));
  return (isOneShot(lines) ? spool(lines) : lines).map(expandTabs);
}

function describeMismatch({ row, ended, pulled: [extra] }, args) {
  const names = args.map((argument) => (argument === '-' ? 'standard input' : argument));
  const lines = `${row} ${row === 1 ? 'line' : 'lines'}`;
  const blank = extra.trim() === '' ? ' with a blank line' : '';
  return `${names[ended]} ended after ${lines}, but ${names[1 - ended]} goes on${blank}`;
}

async function sideBySide(...args) {
  if (args.every((argument) => argument === '-')) throw new UsageError('only one file can be -');
  const rows = zip(...args.map(column), { strict: true });

  // The first pass measures the left column, and meets any mismatch before a line is printed.
  const width = await rows
    .reduce((widest, [left]) => Math.max(widest, stringWidth(left)), 0)
    .catch((error) => {
      throw error instanceof LengthMismatchError ? new Error(describeMismatch(error, args)) : error;
    });

  for await (const [left, right] of rows) {
    const padding = ' '.repeat(Math.max(width - stringWidth(left), 0));
    await print(`${left}${padding} │${right && ` ${right}`}`);
  }
}

const usage = 'LEFT RIGHT (two text files, or - for standard input)';
await run({ usage, samples: [sample('phrases.ja.txt'), sample('phrases.en.txt')] }, sideBySide);
