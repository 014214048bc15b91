import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { Descriptor } from '../descriptor.js';
import { systemError } from '../errors.js';

/** A frame is the length of its content in four bytes, its kind in one, and then the content. */
export const FRAME_HEAD = 5;

/** How many bytes go to the file, or come from it, at a time. */
export const PAGE_SIZE = 256 * 1024;

/** The size of one buffer is limited, whatever `memory` allows. */
const MAX_MEMORY = 2 ** 30;

/**
 * Frames, of which the first `flushed` bytes are in a file and the rest in `buffer`. A frame is
 * never in both. Bytes leave the buffer only once they are written, so a full disk loses none.
 */
export class Log {
  buffer: Buffer = Buffer.alloc(0);
  flushed = 0;
  file: Descriptor | undefined = undefined;
  private used = 0;
  private limit: number;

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

  append(kind: number, content: string | Uint8Array): void {
    const start = this.used + FRAME_HEAD;
    let { length } = content;
    if (typeof content === 'string') {
      // Three bytes for each code unit are always enough, and spare a short string being measured.
      this.reserve(start + (length < 4096 ? 3 * length : Buffer.byteLength(content)));
      length = this.buffer.write(content, start);
    } else {
      this.reserve(start + length);
      this.buffer.set(content, start);
    }
    this.buffer.writeUInt32LE(length, this.used);
    this.buffer[start - 1] = kind;
    this.used = start + length;
  }

  flushSync(): void {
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

  async flush(): Promise<void> {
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
    const remedy = verb === 'write' ? '. Set dir to a writable folder with room for it' : '';
    return systemError(`${this.name}() cannot ${verb} its file in`, this.dir, cause, remedy);
  }

  private reserve(size: number): void {
    if (size <= this.buffer.length) return;
    const larger = Buffer.allocUnsafeSlow(
      Math.max(size, Math.min(2 * size, this.limit + PAGE_SIZE)),
    );
    this.buffer.copy(larger, 0, 0, this.used);
    this.buffer = larger;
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
