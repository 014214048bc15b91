// The process of one contender: node worker.js NAME. After its warm-up it runs each workload that
// standard input names, once, and answers with a line of JSON.
import { createInterface } from 'node:readline';
import { bestOf } from '../tools.js';
import { warmUp } from './warm-up.js';
import { workloads } from './workloads.js';

const name = process.argv[2];
const contender = name === 'by hand' ? {} : (await import(`./contenders/${name}.js`)).default;
if (!process.env.COLD) await warmUp(contender);
console.log('"ready"');

for await (const id of createInterface({ input: process.stdin })) {
  const { uses, run, byHand } = workloads[id];
  const fn = uses.map((use) => contender[use]).find(Boolean);
  const result = await bestOf(1, () => (name === 'by hand' ? byHand?.() : fn && run(fn)));
  console.log(JSON.stringify(result.checksum === undefined ? null : result));
}
