// One measurement in a process of its own, which prints it as JSON.
import { bestOf } from '../tools.js';
import { endless, races, widths } from './jobs.js';

const ITEMS = 200_000;
const RUNS = 6;

const time = (make, items = ITEMS) =>
  bestOf(RUNS, async () => {
    let sum = 0;
    for await (const n of make(items)) sum += n;
    return sum;
  });

/** The heap in MB after one million items and after ten, while the pass is still open. */
async function heap(run) {
  const megabytes = [];
  let items = 0;
  await run(() => {
    if (++items !== 1e6 && items !== 1e7) return false;
    globalThis.gc();
    return megabytes.push(process.memoryUsage().heapUsed / 2 ** 20) === 2;
  });
  return megabytes;
}

const [kind, job, contender] = process.argv.slice(2);
const measures = {
  speed: () => time(races[job].contenders[contender], races[job].items),
  width: () => time(widths[job]),
  heap: () => heap(endless[job]),
};
console.log(JSON.stringify(await measures[kind]()));
