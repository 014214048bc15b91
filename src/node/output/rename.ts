import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { sleepSync } from '../descriptor.js';
import { codeOf } from './attempt.js';

/** The waits between two tries, in ms. They come to five seconds. */
const PAUSES = [10, 20, 40, 80, 150, 300, 600, 800, 1000, 1000, 1000];

/** On Windows a virus scanner or an indexer holds a new file for a moment. */
function isHeld(error: unknown): boolean {
  return process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error)!);
}

export function renameSync(from: string, to: string): void {
  for (let tries = 0; ; sleepSync(PAUSES[tries++])) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!isHeld(error) || tries === PAUSES.length) throw error;
    }
  }
}

/** No try is made after an abort. */
export async function rename(from: string, to: string, signal: AbortSignal): Promise<void> {
  for (let tries = 0; ; await sleep(PAUSES[tries++], undefined, { signal })) {
    signal.throwIfAborted();
    try {
      return await fs.promises.rename(from, to);
    } catch (error) {
      if (!isHeld(error) || tries === PAUSES.length) throw error;
    }
  }
}
