// @module-tag long
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folderWith, start } from '../node/support.js';
import { upTo } from '../support/property.js';
import { recordsIn } from './support.js';

const ROWS = 300;
const concurrency = 4;
const table = `n,account\n${upTo(ROWS)
  .map((n) => `${n},${(n * n) % 11}\n`)
  .join('')}`;
const moments = (max) =>
  fc.sample(fc.noBias(fc.integer({ min: 1, max })), {
    numRuns: 200,
    seed: Number(process.env.SEED ?? 1),
  });

class Job {
  folder = folderWith({ 'rows.csv': table, calls: '', journal: '' });

  constructor(settings) {
    this.settings = { concurrency, ...settings };
  }

  read = (name) => fs.readFileSync(join(this.folder, name), 'utf8');

  /** The calls of the latest run. */
  calls = () => this.read('calls').split('\n').slice(0, -1);

  recorded = () =>
    recordsIn(join(this.folder, 'journal')).map(
      ({ step, result, error }) => `${step} ${result?.n ?? error.message.slice('no '.length)}`,
    );

  /** Runs it until it ends, or until it has made `after` calls and gets `signal`. */
  async run({ diesAt, signal, after } = {}) {
    fs.writeFileSync(join(this.folder, 'calls'), '');
    const args = [this.folder, JSON.stringify({ ...this.settings, diesAt })];
    const child = start(process.execPath, [join(import.meta.dirname, 'job.js'), ...args]);
    child.stderr.pipe(process.stderr);
    const closed = once(child, 'close');
    while (signal && child.exitCode === null && this.calls().length < after) await sleep(1);
    if (signal) child.kill(signal);
    const [status, killer] = await closed;
    return killer ?? status;
  }
}

const everything = { retries: true, keys: true, rejects: true, unordered: true, twoSteps: true };

/** Every other kill comes from inside a callback. */
const kill = (moment, run) =>
  run % 2 ? { diesAt: 3 * moment } : { signal: 'SIGKILL', after: moment };
const interrupt = (after) => ({ signal: 'SIGINT', after });

test.for([
  ['SIGKILL', {}, kill, 'SIGKILL'],
  ['SIGKILL, with retries', { retries: true }, kill, 'SIGKILL'],
  ['SIGKILL, with keys', { keys: true }, kill, 'SIGKILL'],
  ['SIGKILL, with onError', { rejects: true }, kill, 'SIGKILL'],
  ['SIGKILL, with keys and onError', { keys: true, rejects: true }, kill, 'SIGKILL'],
  ['SIGKILL, unordered', { unordered: true }, kill, 'SIGKILL'],
  ['SIGKILL, with a wide limit', { limit: 100 }, kill, 'SIGKILL'],
  ['SIGKILL, with two steps', { twoSteps: true }, kill, 'SIGKILL'],
  ['SIGKILL, with all of those', everything, kill, 'SIGKILL'],
  ['Ctrl-C', {}, interrupt, 'SIGINT'],
  ['Ctrl-C that aborts the calls', { graceful: true }, interrupt, 130],
  ['Ctrl-C that aborts two steps', { ...everything, graceful: true }, interrupt, 130],
])(
  'a job gets to the output of an unbroken run, through %s',
  async ([, settings, stop, stopped]) => {
    const [unbroken, job] = [new Job(settings), new Job(settings)];
    expect(await unbroken.run()).toBe(0);
    // Without keys, a failure is not recorded.
    const isRetried = (call) => settings.rejects && !settings.keys && call.split(' ')[1] % 17 === 0;

    let kills = 0;
    for (const moment of moments(settings.twoSteps ? 110 : 60)) {
      const before = new Set(job.recorded());
      const ending = await job.run(stop(moment, kills));
      const [calls, after] = [job.calls(), new Set(job.recorded())];
      expect(calls.filter((call) => before.has(call))).toEqual([]);
      expect([...before].filter((call) => !after.has(call))).toEqual([]);
      for (const step of ['first', 'second']) {
        const lost = calls.filter(
          (call) => call.startsWith(step) && !after.has(call) && !isRetried(call),
        );
        expect(lost.length).toBeLessThanOrEqual(ending === 0 ? 0 : concurrency);
      }
      if (ending === 0) break;
      // A Ctrl-C may also come when the process is on its way out.
      expect([stopped, 'SIGINT']).toContain(ending);
      kills++;
    }

    expect(kills).toBeGreaterThan(3);
    expect(job.read('out.csv')).toBe(unbroken.read('out.csv'));
    expect(job.read('failed.csv')).toBe(unbroken.read('failed.csv'));
    expect(job.recorded().sort()).toEqual(unbroken.recorded().sort());
    if (!settings.keys) return;
    // The records of one account stand in source order, whatever run wrote them.
    const numbers = job
      .recorded()
      .flatMap((call) => (call.startsWith('first') ? Number(call.slice(6)) : []));
    const byAccount = (all) => all.toSorted((a, b) => ((a * a) % 11) - ((b * b) % 11));
    expect(byAccount(numbers)).toEqual(byAccount(upTo(ROWS)));
  },
);
