// A backfill that may be killed at any moment: node examples/backfill.js FOLDER COUNT
//
// It works on eight rows at once, and each adds a line to FOLDER/done. Run it again to go on.
import { appendFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { range } from 'reiterate/async';
import { openJournal } from 'reiterate/node';

const [folder, count] = process.argv.slice(2);

async function update(id) {
  await sleep(Math.random() * 10);
  await appendFile(join(folder, 'done'), `${id}\n`);
}

const journal = await openJournal(join(folder, 'journal'));
try {
  await range(Number(count)).forEach(update, { concurrency: 8, journal: journal.step('update') });
} finally {
  await journal.close();
}
