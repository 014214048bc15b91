import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { option, say } from '../advice.js';
import { Descriptor } from '../descriptor.js';
import { systemError } from '../errors.js';
import type { FileStep } from './storage.js';

/** A frame is the length of its content in four bytes, and then the content. */
export const FRAME_HEAD = 4;

/** How many bytes go to the file, or come from it, at a time. */
export const PAGE_SIZE = 256 * 1024;

/** The size of one buffer is limited, whatever `memory` allows. */
const MAX_MEMORY = 2 ** 30;

/** How many times as large each buffer is as the one before. */
const GROWTH = 16;

/**
 * Frames, of which the first `flushed` bytes are in a file and the rest in `buffer`. A frame is
 * never in both. Bytes leave the buffer only once they are written, so a full disk loses none.
 * As a `FileStep`, it flushes the buffer.
 */
export class FrameLog implements FileStep {
  buffer: Buffer = Buffer.alloc(0);
  flushed = 0;
  file: Descriptor | undefined = undefined;
  /** How much of the buffer the frames take. */
  used = 0;
  /** How much of it they may take before they are flushed. */
  limit: number;

  constructor(
    private readonly name: string,
    memory: number,
    private readonly dir: string,
  ) {
    this.limit = Math.min(memory, MAX_MEMORY);
  }

  get length(): number {
    return this.flushed + this.used;
  }

  /** Whether it has to be flushed before the next frame is added. */
  get full(): boolean {
    return this.used > this.limit;
  }

  /** The buffer, with what it has before `at`, and with room for `size` bytes from there. */
  reserve(at: number, size: number): Buffer {
    return at + size <= this.buffer.length ? this.buffer : this.grow(at, at + size);
  }

  /** Adds the frame whose content has been written to the buffer, up to `end`. */
  commit(end: number): void {
    this.buffer.writeUInt32LE(end - this.used - FRAME_HEAD, this.used);
    this.used = end;
  }

  /** Adds a frame of another log, whose content is `bytes[start..end]`. */
  copy(bytes: Buffer, start: number, end: number): void {
    let from = start - FRAME_HEAD;
    let to = this.used;
    const buffer = this.reserve(to, end - from);
    this.used += end - from;
    // A loop copies a small frame faster than a call into Node does (benchmark "sort").
    if (end - from > 96) bytes.copy(buffer, to, from, end);
    else while (from < end) buffer[to++] = bytes[from++];
  }

  /** An empty log with the same folder. */
  another(memory: number): FrameLog {
    return new FrameLog(this.name, memory, this.dir);
  }

  runSync(): void {
    try {
      const file = (this.file ??= createUnlinked(this.dir));
      for (let done = 0; done < this.used;) {
        done += file.writeSync(this.buffer.subarray(done, this.used), this.flushed + done);
      }
    } catch (error) {
      throw this.failure('write', error);
    }
    this.recycle();
  }

  async run(): Promise<void> {
    try {
      const file = (this.file ??= createUnlinked(this.dir));
      for (let done = 0; done < this.used;) {
        done += await file.write(this.buffer.subarray(done, this.used), this.flushed + done);
      }
    } catch (error) {
      throw this.failure('write', error);
    }
    this.recycle();
  }

  /** Lets go of the memory, which also stops a flush. Closing the file is up to the twin. */
  clear(): void {
    this.buffer = Buffer.alloc(0);
    this.flushed = this.used = 0;
  }

  failure(verb: 'read' | 'write', cause: unknown): Error {
    const advice =
      verb === 'write' ? [say`Set ${option('dir')} to a writable folder with room for it`] : [];
    return systemError(`${this.name}() cannot ${verb} its file in`, this.dir, cause, ...advice);
  }

  private grow(kept: number, size: number): Buffer {
    // Room takes no memory until it is written to, but an outgrown buffer does until it is
    // collected. So the steps are large, and are counted back from the last.
    let step = this.limit + PAGE_SIZE;
    while (step / GROWTH >= size) step = Math.floor(step / GROWTH);
    // Past the limit only the frame doubles, which may grow value by value.
    const larger = Buffer.allocUnsafeSlow(Math.max(step, size + kept - this.used));
    this.buffer.copy(larger, 0, 0, kept);
    return (this.buffer = larger);
  }

  /** Once there is a file, a large buffer saves nothing. */
  private recycle(): void {
    this.flushed += this.used;
    this.used = 0;
    this.limit = Math.min(this.limit, PAGE_SIZE);
    if (this.buffer.length > 4 * PAGE_SIZE) this.buffer = Buffer.alloc(0);
  }
}

/**
 * A file without a name goes when its process does, however that ends. Sync in both twins, so that
 * nothing can come between the two calls.
 */
function createUnlinked(dir: string): Descriptor {
  const path = join(dir, `reiterate-${randomUUID()}`);
  const file = new Descriptor(fs.openSync(path, 'wx+', 0o600));
  try {
    fs.unlinkSync(path);
  } catch (error) {
    file.closeSync();
    throw error;
  }
  return file;
}
