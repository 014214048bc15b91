import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { here, median } from './tools.js';

const UNTIMED = 3;
const SAMPLES = 31;
/** After this many ms on a workload, only the quickest few contenders go on taking turns. */
const BUDGET = 1500;
const FINALISTS = 4;

const total = (runs) => runs.reduce((sum, ms) => sum + ms, 0);
const mean = (runs) => total(runs) / runs.length;

async function start(runtime, name) {
  const child = spawn(runtime, [here('worker.js'), name], { stdio: ['pipe', 'pipe', 'inherit'] });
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
 * For each workload: `ms`, the median time of each contender, and `ratio(x, y)`, the median over the
 * turns of x's time divided by y's.
 * The processes take turns, one run each, so that a slow spell of the machine falls on all alike.
 */
export async function race(runtime, contenders, ids) {
  const workers = new Map();
  for (const name of ['by hand', ...contenders]) workers.set(name, await start(runtime, name));
  const results = {};
  for (const id of ids) {
    const { checksum } = await workers.get('by hand').run(id);
    const times = new Map([...workers.keys()].map((name) => [name, []]));
    for (let turn = 0; turn < UNTIMED + SAMPLES; turn++) {
      for (const [name, runs] of times) {
        const quicker = [...times.values()].filter((other) => mean(other) < mean(runs));
        const outclassed = quicker.length >= FINALISTS || total(runs) > 10 * BUDGET;
        if (total(runs) > BUDGET && outclassed) continue;
        const result = await workers.get(name).run(id);
        if (!result) times.delete(name);
        else if (result.checksum === checksum) runs.push(result.ms);
        else throw new Error(`${name} gave ${result.checksum} on ${id}, expected ${checksum}`);
      }
    }
    results[id] = summarise(times);
  }
  for (const worker of workers.values()) worker.stop();
  return results;
}

function summarise(times) {
  const timed = (runs) => median(runs.slice(Math.min(UNTIMED, runs.length - 1)));
  return {
    ms: Object.fromEntries([...times].map(([name, runs]) => [name, timed(runs)])),
    ratio(x, y) {
      if (!times.has(x) || !times.has(y)) return NaN;
      const [xs, ys] = [times.get(x), times.get(y)];
      return timed(xs.slice(0, ys.length).map((ms, turn) => ms / ys[turn]));
    },
  };
}
