// A job to kill and run again: node examples/shipping.js [FOLDER]
//
// It asks a slow supplier about 2,000 parts, which takes ten seconds. Stop it with Ctrl-C or kill -9,
// and the next run asks only for the rest. To start afresh, delete the journal.
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { range, rateLimit } from 'reiterate/async';
import { openJournal, writeCsv } from 'reiterate/node';

const [folder = tmpdir()] = process.argv.slice(2);
const [journalPath, output] = ['parts.journal', 'parts.csv'].map((name) => join(folder, name));

let answers = 0;
async function askSupplier(part) {
  await sleep(Math.random() * 20);
  if (Math.random() < 0.05) throw new Error('503 Service Unavailable');
  if (++answers % 100 === 0) console.log(`${answers} answers in this run, up to ${part.sku}`);
  return { ...part, daysToShip: 1 + (part.quantity % 5) };
}

const parts = range(2000).map((n) => ({ sku: `P-${n + 1}`, quantity: (n * 37) % 101 }));

console.log(`The journal is ${journalPath}`);
const journal = await openJournal(journalPath);
try {
  const answered = parts.map(askSupplier, {
    concurrency: 8,
    retry: { attempts: 10, delay: 10 },
    rate: rateLimit(20, 100),
    journal: journal.step('ask supplier'),
  });
  const { rows } = await writeCsv(output, answered);
  console.log(`${output} has ${rows} rows: ${answers} asked for, ${rows - answers} replayed`);
} finally {
  await journal.close();
}
