import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import pRetry from 'p-retry';
import { batchWithTimeout } from 'streaming-iterables';
import { type Api, STALL } from '../../../examples/services/client.js';
import { retry } from './retry.js';

export async function follow(api: Api, path: string, signal: AbortSignal) {
  const tail = spawn('tail', ['-n', '+1', '-F', '--', path]);
  const lines = createInterface({ input: tail.stdout, signal });
  try {
    for await (const batch of batchWithTimeout(100, 200, lines)) {
      await pRetry(() => api.ship(batch, AbortSignal.timeout(STALL)), retry);
    }
  } finally {
    tail.kill();
  }
}
