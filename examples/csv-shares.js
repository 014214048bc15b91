// Totals a column of a CSV file, and then gives each row's share of the total.
// Run it with: node examples/csv-shares.js FILE LABEL AMOUNT
import { isOneShot } from 'reiterate/async';
import { readCsv, spool } from 'reiterate/node';
import { pathOf, print, run, sample } from './command.js';

const usage = 'FILE LABEL AMOUNT (a CSV file or - for standard input, and two of its columns)';

/** `Number` alone would take an empty value for 0. */
function toNumber(text, label) {
  if (text !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new Error(`the amount for "${label}" must be a number like 1234.5, got "${text}"`);
}

await run({ usage, samples: [sample('stock.csv'), 'name', 'qty'] }, async (file, label, amount) => {
  const table = readCsv(pathOf(file), { columns: [label, amount], trim: true });
  const parsed = table.map((row) => [row[label], toNumber(row[amount], row[label])]);
  const rows = isOneShot(parsed) ? spool(parsed) : parsed;

  const total = await rows.reduce((sum, [, value]) => sum + value, 0);
  await print(`total ${amount}: ${Number(total.toPrecision(15))}`);
  if (total === 0) return;
  for await (const [name, value] of rows) {
    await print(`${((100 * value) / total).toFixed(1).padStart(5)}%  ${name}`);
  }
});
