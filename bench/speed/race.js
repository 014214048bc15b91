import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { here, median } from './tools.js';

const UNTIMED = 3;
const SAMPLES = 15;
/** A contender sits out the remaining turns of a workload once it has spent this many ms on it. */
const BUDGET = 3000;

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
 * The median time of each contender on each workload, as `{ [workload]: { [contender]: ms } }`.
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
        if (runs.reduce((sum, ms) => sum + ms, 0) > BUDGET) continue;
        const result = await workers.get(name).run(id);
        if (!result) times.delete(name);
        else if (result.checksum === checksum) runs.push(result.ms);
        else throw new Error(`${name} gave ${result.checksum} on ${id}, expected ${checksum}`);
      }
    }
    const timed = (runs) => runs.slice(Math.min(UNTIMED, runs.length - 1));
    results[id] = Object.fromEntries([...times].map(([name, runs]) => [name, median(timed(runs))]));
  }
  for (const worker of workers.values()) worker.stop();
  return results;
}
