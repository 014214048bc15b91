import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ignore } from '../async/passes/protocol.js';

/** The safety net under a pass or a spool that is dropped without being closed. */
const dropped = new FinalizationRegistry<number>((fd) => fs.close(fd, ignore));

/** One call moves no more than this, because Node refuses a length that needs 32 bits. */
const MAX_TRANSFER = 2 ** 30;

type Callback = (error: Error | null, count: number) => void;

/** An open file for both twins. Like the system calls, a read or a write may be short. */
export class Descriptor {
  private readonly underWay = new Set<Promise<number>>();

  /** One that is not `owned`, such as standard input, is left open. */
  constructor(
    private readonly fd: number,
    private owned = true,
  ) {
    if (owned) dropped.register(this, fd, this);
  }

  get isOwned(): boolean {
    return this.owned;
  }

  size(): number {
    return fs.fstatSync(this.fd).size;
  }

  readSync(bytes: Uint8Array, position: number | null): number {
    return fs.readSync(this.fd, bytes, 0, lengthOf(bytes), position);
  }

  writeSync(bytes: Uint8Array, position: number | null): number {
    return fs.writeSync(this.fd, bytes, 0, lengthOf(bytes), position);
  }

  flushSync(): void {
    fs.fsyncSync(this.fd);
  }

  closeSync(): void {
    if (!this.owned) return;
    this.owned = false;
    dropped.unregister(this);
    fs.closeSync(this.fd);
  }

  read(bytes: Uint8Array, position: number): Promise<number> {
    return this.track((done) => fs.read(this.fd, bytes, 0, lengthOf(bytes), position, done));
  }

  write(bytes: Uint8Array, position: number | null): Promise<number> {
    return this.track((done) => fs.write(this.fd, bytes, 0, lengthOf(bytes), position, done));
  }

  /** Waits until what has been written is on the disk. */
  async flush(): Promise<void> {
    await this.track((done) => fs.fsync(this.fd, (error) => done(error, 0)));
  }

  /** Waits for what is under way, which would otherwise hit the next file to get this number. */
  async close(): Promise<void> {
    while (this.underWay.size > 0) await Promise.allSettled(this.underWay);
    if (!this.owned) return;
    this.owned = false;
    dropped.unregister(this);
    await new Promise<void>((resolve, reject) => {
      fs.close(this.fd, (error) => (error ? reject(error) : resolve()));
    });
  }

  private track(start: (done: Callback) => void): Promise<number> {
    const call: Promise<number> = new Promise<number>((resolve, reject) => {
      start((error, count) => (error ? reject(error) : resolve(count)));
    }).finally(() => this.underWay.delete(call));
    this.underWay.add(call);
    return call;
  }
}

/** The longest pause between two tries, in ms. */
const MAX_PAUSE = 20;

/**
 * Repeats a call for as long as its descriptor is not ready. A standard stream stops blocking once
 * anything has touched it through `process`.
 */
export function whenReadySync(call: () => number): number {
  for (let pause = 0.1; ; pause = Math.min(pause * 2, MAX_PAUSE)) {
    try {
      return call();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      sleepSync(pause);
    }
  }
}

export function sleepSync(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/** Repeats a call for as long as it fails with the code `busy`, and makes none after an abort. */
export async function whenReady(
  call: () => Promise<number>,
  signal: AbortSignal,
  busy = 'EAGAIN',
): Promise<number> {
  for (let pause = 1; ; pause = Math.min(pause * 2, MAX_PAUSE)) {
    signal.throwIfAborted();
    try {
      return await call();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== busy) throw error;
      await sleep(pause);
    }
  }
}

function lengthOf(bytes: Uint8Array): number {
  return Math.min(bytes.length, MAX_TRANSFER);
}
