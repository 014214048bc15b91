// One generator feeds three listeners: one from the start, one that joins late, and one in a
// worker thread. Run it with: node examples/listeners.js
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { borrow, from, multicast, take } from 'reiterate/async';

async function* temperatures() {
  for (const degrees of [18, 19, 21, 24, 22, 20]) {
    await sleep(10);
    yield degrees;
  }
}

/** A web stream can be transferred to another thread, and carries back-pressure across. */
async function sumInWorker(branch) {
  const stream = ReadableStream.from(branch);
  const worker = new Worker(new URL(import.meta.url), {
    workerData: stream,
    transferList: [stream],
  });
  const [sum] = await once(worker, 'message');
  return sum;
}

async function main() {
  // No listener gets more than two readings ahead of the slowest.
  const readings = multicast(temperatures(), { limit: 2, overflow: 'wait' });
  const early = readings.subscribe();
  const sum = sumInWorker(readings.subscribe());

  const head = await take(borrow(early), 3).toArray();
  const late = readings.subscribe();
  const [tail, seenLate] = await Promise.all([from(early).toArray(), from(late).toArray()]);

  console.log('from the start:', head.concat(tail).join(' '));
  console.log('joined late:', seenLate.join(' '));
  console.log(`sum in a worker: ${await sum}`);
}

if (isMainThread) {
  await main();
} else {
  // A transferred stream does not keep its thread alive while it waits for data. This port does.
  parentPort.ref();
  parentPort.postMessage(await from(workerData).reduce((sum, degrees) => sum + degrees));
  parentPort.unref();
}
