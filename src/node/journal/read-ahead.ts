import fs from 'node:fs';
import type { Span } from './record-index.js';

const BLOCK = 128 * 1024;
/** Records stand in the order in which their calls settled, so the next may be a little way back. */
const BEHIND = BLOCK / 8;

/** Reads lines of a file that only grows. Lines near one another share a system call (benchmark "journal"). */
export class ReadAhead {
  private readonly block = Buffer.allocUnsafe(BLOCK);
  /** The part of the file that `block` holds. */
  private start = 0;
  private end = 0;

  constructor(private readonly fd: number) {}

  /** The text at a span. It is shorter if the file has been cut. */
  textAt({ offset, length }: Span): string {
    if (length > BLOCK - BEHIND) {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.toString('utf8', 0, this.fill(bytes, offset));
    }
    if (offset < this.start || offset + length > this.end) this.load(offset, length);
    const { block, start, end } = this;
    return block.toString('utf8', offset - start, Math.min(offset + length, end) - start);
  }

  /** A shuffled source jumps about in the file, and a whole block for each line would be wasted. */
  private load(offset: number, length: number): void {
    const isNear = offset > this.start - BLOCK && offset < this.end + BLOCK;
    this.start = this.end = isNear ? Math.max(0, offset - BEHIND) : offset;
    this.end += this.fill(isNear ? this.block : this.block.subarray(0, length), this.start);
  }

  private fill(bytes: Buffer, position: number): number {
    let done = 0;
    for (let count = -1; done < bytes.length && count !== 0; done += count) {
      count = fs.readSync(this.fd, bytes, done, bytes.length - done, position + done);
    }
    return done;
  }
}
