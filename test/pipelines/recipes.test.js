// @module-tag long
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { ascending, sleep, upTo } from './support.js';

const moments = (numRuns, max) => fc.sample(fc.noBias(fc.nat(max)), { numRuns, seed: 1 });

function scratch() {
  const folder = fs.mkdtempSync(join(tmpdir(), 'reiterate-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

/** The folder of a worker, with `count` jobs that are ready. */
function workersQueue(count) {
  const folder = scratch();
  const all = upTo(count).map(String).sort();
  for (const state of ['ready', 'taken', 'done']) fs.mkdirSync(join(folder, state));
  for (const job of all) fs.writeFileSync(join(folder, 'ready', job), '');
  return { folder, all, jobsIn: (state) => fs.readdirSync(join(folder, state)) };
}

function start(example, ...args) {
  const file = join(import.meta.dirname, '../../examples', example);
  const child = spawn(process.execPath, [file, ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => child.kill('SIGKILL'));
  return Object.assign(child, { closed: once(child, 'close') });
}

test('a worker that gets SIGTERM finishes or returns every job that it took', async () => {
  const { folder, all, jobsIn } = workersQueue(400);

  let handled = '';
  for (const ms of moments(5, 60)) {
    const worker = start('worker.js', folder);
    worker.stdout.on('data', (text) => (handled += text));
    await once(worker.stdout, 'data');
    await sleep(ms);
    worker.kill('SIGTERM');
    expect(await worker.closed).toEqual([0, null]);
    expect(jobsIn('taken')).toEqual([]);
    expect(handled.split('\n').slice(0, -1).sort()).toEqual(jobsIn('done').sort());
    expect([...jobsIn('ready'), ...jobsIn('done')].sort()).toEqual(all.sort());
  }
});

test.for(['map(load, { concurrency: 3 })', 'map(load)', 'filter(load)'])(
  'a worker loses no job in an added %s',
  (stage) => {
    const { folder, all, jobsIn } = workersQueue(40);
    const program = fs
      .readFileSync(join(import.meta.dirname, '../../examples/worker.js'), 'utf8')
      .replace('taken.forEach', `taken.${stage}.forEach`).concat(`async function load(job) {
      if (job === '10') setTimeout(() => process.emit('SIGTERM'));
      return sleep(20, job);
    }`);
    expect(program).toContain(stage);
    const args = ['--input-type=module', '--eval', program, 'worker.js', folder];
    expect(spawnSync(process.execPath, args, { timeout: 20_000 }).status).toBe(0);
    expect([...jobsIn('ready'), ...jobsIn('done')].sort()).toEqual(all);
  },
);

test('a worker that cannot put a job back says so, and fails', () => {
  const folder = scratch();
  for (const state of ['ready', 'taken']) fs.mkdirSync(join(folder, state));
  fs.writeFileSync(join(folder, 'ready', 'job'), '');
  // The signal comes while the job is being taken, and the way back is gone.
  const trouble = join(folder, 'trouble.cjs');
  fs.writeFileSync(
    trouble,
    `const files = require('node:fs/promises');
     const { rename } = files;
     files.rename = async (from, to) => {
       await rename(from, to);
       await files.rmdir(require('node:path').dirname(from));
       process.emit('SIGTERM');
     };`,
  );
  const worker = join(import.meta.dirname, '../../examples/worker.js');
  const { status, stderr } = spawnSync(process.execPath, ['--require', trouble, worker, folder]);
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^job was not put back/)]);
});

test('a backfill that is killed skips nothing, and repeats little', async () => {
  const [folder, count, kills] = [scratch(), 600, moments(5, 60)];
  const log = join(folder, 'done');
  fs.writeFileSync(log, '');
  const done = () => fs.readFileSync(log, 'utf8').split('\n').slice(0, -1).map(Number);

  for (const more of kills) {
    const enough = done().length + more;
    const backfill = start('backfill.js', folder, count);
    while (done().length <= enough && backfill.exitCode === null) await sleep(2);
    backfill.kill('SIGKILL');
    await backfill.closed;
  }
  expect(await start('backfill.js', folder, count).closed).toEqual([0, null]);
  expect(ascending([...new Set(done())])).toEqual(upTo(count));
  // The calls that were running.
  expect(done().length).toBeLessThanOrEqual(count + kills.length * 8);
});
