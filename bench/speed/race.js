import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { inBench, PROCESSES } from '../tools.js';

const RUNS = 5;
/** A peer this many times slower than the fastest gets one run, in its first process. */
const OUTCLASSED = 3;
const PEERLESS = ['by hand', 'bare-loop', 'reiterate', 'baseline'];

async function start(runtime, name) {
  const child = spawn(runtime, [inBench('speed/worker.js'), name], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function answer() {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${name} has stopped`);
    return JSON.parse(value);
  }
  await answer();
  return {
    run(id) {
      child.stdin.write(`${id}\n`);
      return answer();
    },
    stop: () => child.stdin.end(),
  };
}

/**
 * One process of each contender on one workload. They take turns, so a slow spell falls on all
 * alike. It adds the best run of each to its `times`.
 */
async function heat(workers, id, times, round) {
  // The first to answer gives the checksum. That is the hand-written loop, if the workload has one.
  let checksum;
  const best = (name) => Math.min(...(times[name] ?? []));
  const peers = [...workers.keys()].filter((name) => !PEERLESS.includes(name));
  const outclassed = (name) =>
    peers.includes(name) && best(name) > OUTCLASSED * Math.min(...peers.map(best));
  for (let turn = 0; turn < RUNS; turn++) {
    for (const [name, worker] of workers) {
      if ((turn > 0 || round > 0) && outclassed(name)) continue;
      const result = await worker.run(id);
      if (!result) continue;
      if (result.checksum !== (checksum ??= result.checksum)) {
        throw new Error(`${name} gave ${result.checksum} on ${id}, expected ${checksum}`);
      }
      const all = (times[name] ??= []);
      all.push(turn === 0 ? result.ms : Math.min(all.pop(), result.ms));
    }
  }
}

/**
 * For each workload and contender: `ms`, the time of its best process, and `spread`, that of its
 * worst process over that of its best.
 */
export async function race(runtime, contenders, ids) {
  const times = Object.fromEntries(ids.map((id) => [id, {}]));
  for (let round = 0; round < PROCESSES; round++) {
    const workers = new Map();
    const names = ['by hand', ...contenders];
    const started = await Promise.all(names.map((name) => start(runtime, name)));
    names.forEach((name, i) => workers.set(name, started[i]));
    for (const id of ids) await heat(workers, id, times[id], round);
    for (const worker of workers.values()) worker.stop();
  }
  const summary = (all) => ({
    ms: mapValues(all, (each) => Math.min(...each)),
    spread: mapValues(all, (each) => Math.max(...each) / Math.min(...each)),
  });
  return mapValues(times, summary);
}

function mapValues(object, fn) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, fn(value)]));
}
