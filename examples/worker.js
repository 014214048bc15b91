// A worker that loses nothing when it is told to stop: node examples/worker.js FOLDER
//
// The queue is three folders. A job is a file, which moves from `ready` to `taken` to `done`.
import { readdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { from, ledger } from 'reiterate/async';

const [folder] = process.argv.slice(2);
const move = (job, out, into) => rename(join(folder, out, job), join(folder, into, job));

/** Takes jobs for ever. Each is gone from `ready` before it is given. */
async function* jobs(signal) {
  while (!signal.aborted) {
    const [job] = await readdir(join(folder, 'ready'));
    if (job) yield await move(job, 'ready', 'taken').then(() => job);
    else await sleep(100);
  }
}

async function handle(job) {
  console.log(job);
  await sleep(Math.random() * 20);
  await move(job, 'taken', 'done');
}

/** The loop throws the signal's reason, which carries no other error. So this reports its own. */
async function putBack(job, stage, call) {
  const isDone = stage.name === 'forEach' && call?.status === 'fulfilled';
  try {
    if (!isDone) await move(job, 'taken', 'ready');
  } catch (error) {
    console.error(`${job} was not put back: ${error.message}`);
    process.exitCode = 1;
  }
}

const stop = new AbortController();
const { signal } = stop;
process.once('SIGTERM', () => stop.abort());

const taken = ledger({ onDrop: putBack }).track(from(jobs(signal), { grace: 5000 }));
try {
  await taken.forEach(handle, { concurrency: 4, signal });
} catch (error) {
  if (error !== signal.reason) throw error;
}
// Nothing is under way any more, so this cuts nothing short.
process.exit();
