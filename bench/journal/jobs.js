// One job, with a journal and with a table in SQLite. The argument is JSON: { path, count, size }.
import { hash } from 'node:crypto';
import { range } from 'reiterate/async';
import { openJournal } from 'reiterate/node';

const concurrency = 8;

const rowsOf = (count) =>
  range(count).map((n) => ({ id: `row-${n}`, prompt: `Say something about ${n}` }));

function callOf(size) {
  const text = 'word '.repeat(size / 5);
  return async ({ id }) => ({ id, text, tokens: id.length });
}

const checksumOf = (answers) =>
  answers.reduce((sum, { text, tokens }) => sum + text.length + tokens, 0);

async function withJournal(argument, weigh) {
  const { path, count, size } = JSON.parse(argument);
  const journal = await openJournal(path);
  const options = { concurrency, journal: journal.step('ask') };
  const checksum = await checksumOf(rowsOf(count).map(callOf(size), options));
  const weight = weigh?.();
  await journal.close();
  return weight ?? checksum;
}

export const jobs = {
  /** It does less than a journal: it does not sort keys, check values or count equal items. */
  async 'node:sqlite'(argument) {
    const { path, count, size } = JSON.parse(argument);
    const { DatabaseSync } = await import('node:sqlite');
    const database = new DatabaseSync(path);
    // SQLite advises this layout for small rows, and against it for large ones.
    const layout = size < 100 ? 'WITHOUT ROWID' : '';
    // As with a journal, each result then outlasts a kill, and only the latest are lost in a power cut.
    database.exec(`
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = NORMAL;
      CREATE TABLE IF NOT EXISTS done (step TEXT, id TEXT, result TEXT, PRIMARY KEY (step, id)) ${layout}`);
    const select = database.prepare('SELECT result FROM done WHERE step = ? AND id = ?');
    const insert = database.prepare('INSERT INTO done VALUES (?, ?, ?)');
    const call = callOf(size);
    async function once(row) {
      const id = hash('sha256', JSON.stringify(row));
      const found = select.get('ask', id);
      if (found) return JSON.parse(found.result);
      const result = await call(row);
      insert.run('ask', id, JSON.stringify(result));
      return result;
    }
    const checksum = await checksumOf(rowsOf(count).map(once, { concurrency }));
    database.close();
    return checksum;
  },

  openJournal: (argument) => withJournal(argument),

  /** In place of a checksum, it gives the bytes that the open journal adds to the process. */
  weighed(argument) {
    const used = () => {
      globalThis.gc();
      globalThis.gc();
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    };
    const before = used();
    return withJournal(argument, () => used() - before);
  },
};
