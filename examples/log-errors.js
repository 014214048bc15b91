// Counts the errors in a log, and then lists them. Run it with: node examples/log-errors.js FILE
import { enumerate, isOneShot } from 'reiterate/async';
import { readLines, spool } from 'reiterate/node';
import { pathOf, print, run, sample } from './command.js';

const usage = 'FILE (a log, or - for standard input)';

await run({ usage, samples: [sample('server.log')] }, async (file) => {
  const found = enumerate(readLines(pathOf(file)), 1).filter(([, line]) => /\berror\b/i.test(line));
  // A file is simply read again. Of a pipe, only the errors have to be kept.
  const errors = isOneShot(found) ? spool(found) : found;

  await print(`errors: ${await errors.reduce((count) => count + 1, 0)}`);
  for await (const [number, line] of errors) await print(`${number}: ${line}`);
});
