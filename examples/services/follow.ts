import { spawn } from 'node:child_process';
import { abortable, batched, splitLines } from 'reiterate/async';
import { type Api, STALL } from './client.js';
import { retry } from './retry.js';

export async function follow(api: Api, path: string, signal: AbortSignal) {
  const tail = spawn('tail', ['-n', '+1', '-F', '--', path]);
  const lines = splitLines(abortable(tail.stdout, signal));
  await batched(lines, 100, { maxWait: 200 })
    .forEach((batch, _, call) => api.ship(batch, call), { retry, timeout: STALL })
    .finally(() => tail.kill());
}
