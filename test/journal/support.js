import * as fs from 'node:fs';
import { join } from 'node:path';
import { map } from 'reiterate/async';
import { openJournal } from 'reiterate/node';
import { onTestFinished } from 'vitest';
import { folderWith } from '../node/support.js';

export const HEADER = '{"journal":"reiterate","version":1}\n';

export const newPath = () => join(folderWith(), 'job.journal');

/** A journal that is closed after the test. */
export async function opened(path = newPath()) {
  const journal = await openJournal(path);
  onTestFinished(() => journal.close());
  return journal;
}

/** One run of a job: `use` gets the step "work" of the journal at `path`, which is then closed. */
export async function withStep(path, use) {
  const journal = await openJournal(path);
  try {
    return await use(journal.step('work'));
  } finally {
    await journal.close();
  }
}

/** One run of a `map`. It gives the results, and the items that `fn` was called for. */
export async function runMap(path, items, fn, options) {
  const called = [];
  const call = (item, index) => (called.push(item), fn(item, index));
  const results = await withStep(path, (journal) =>
    map(items, call, { ...options, journal }).toArray(),
  );
  return { results, called };
}

/** The records on the lines that have ended. */
export const recordsIn = (path) =>
  fs
    .readFileSync(path, 'utf8')
    .split('\n')
    .slice(1, -1)
    .map((line) => JSON.parse(line));

export const resultsIn = (path) => recordsIn(path).map(({ result }) => result);

export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('it did not fail')),
    (error) => error,
  );

export const aborted = (signal) =>
  new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener('abort', resolve),
  );
