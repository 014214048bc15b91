// A job for the tests to kill: node job.js FOLDER SETTINGS, where SETTINGS is JSON.
// It reads FOLDER/rows.csv, writes FOLDER/out.csv, and notes each first attempt in FOLDER/calls.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sorted } from 'reiterate/async';
import { openJournal, readCsv, writeCsv } from 'reiterate/node';

const folder = process.argv[2];
const { concurrency, retries, keys, rejects, unordered, twoSteps, graceful, diesAt, ...more } =
  JSON.parse(process.argv[3]);

let moments = 0;
/** A kill from outside would hardly ever hit the instant at which a callback starts or ends. */
function moment() {
  if (++moments === diesAt) process.kill(process.pid, 'SIGKILL');
}

const stop = new AbortController();
if (graceful) process.once('SIGINT', () => stop.abort());

const tried = new Set();
function callOf(step) {
  return async (row, _, signal) => {
    const name = `${step} ${row.n}`;
    const isFirst = !tried.has(name);
    if (isFirst) appendFileSync(join(folder, 'calls'), `${name}\n`);
    tried.add(name);
    moment();
    // Like some SDKs, it answers an abort with what it has so far.
    const text = await sleep((row.n * 7) % 5, 'whole', { signal }).catch(() => 'half');
    moment();
    if (retries && isFirst && row.n % 3 === 0) throw new Error('busy');
    if (rejects && step === 'first' && row.n % 17 === 0) throw new RangeError(`no ${row.n}`);
    return { ...row, [step]: text.repeat(row.n % 50 === 1 ? 2000 : 1) };
  };
}

const failed = [];
const journal = await openJournal(join(folder, 'journal'));
const optionsOf = (step) => ({
  journal: journal.step(step),
  concurrency,
  ordered: !unordered,
  retry: retries && { delay: 1 },
  key: keys && ((row) => row.account),
  onError: rejects && ((error, { n }) => (failed.push({ n, error: String(error) }), moment())),
  signal: stop.signal,
  ...more,
});
const byNumber = { key: ({ n }) => Number(n) };

try {
  let rows = readCsv(join(folder, 'rows.csv')).map(callOf('first'), optionsOf('first'));
  if (twoSteps) rows = rows.map(callOf('second'), optionsOf('second'));
  rows = rows.map((row) => (moment(), row));
  await writeCsv(join(folder, 'out.csv'), unordered ? sorted(rows, byNumber) : rows);
  await writeCsv(join(folder, 'failed.csv'), sorted(failed, byNumber), { columns: ['n', 'error'] });
} catch (error) {
  if (error !== stop.signal.reason) throw error;
  process.exitCode = 130;
} finally {
  await journal.close();
}
