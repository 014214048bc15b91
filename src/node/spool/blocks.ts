import { tmpdir } from 'node:os';
import { FrameLog } from './log.js';

/** Blocks of bytes that are read back by position. Beyond `memory` they are in a file with no name. */
export class BlockLog {
  private readonly log: FrameLog;

  constructor(memory: number) {
    this.log = new FrameLog('spool', memory, tmpdir());
  }

  /** Joins `parts` into one block, and returns its position. */
  append(...parts: Uint8Array[]): number {
    const { log } = this;
    const position = log.length;
    for (const part of parts) {
      log.reserve(log.used, part.length).set(part, log.used);
      log.used += part.length;
    }
    if (log.full) log.runSync();
    return position;
  }

  /** Fills `target`, which is as long as the block. */
  read(position: number, target: Uint8Array): void {
    const { log } = this;
    const offset = position - log.flushed;
    if (offset >= 0) return target.set(log.buffer.subarray(offset, offset + target.length));
    try {
      for (let done = 0, count; done < target.length; done += count) {
        count = log.file!.readSync(target.subarray(done), position + done);
        if (count === 0) throw new Error('it is shorter than what was written');
      }
    } catch (error) {
      throw log.failure('read', error);
    }
  }

  close(): void {
    this.log.clear();
    this.log.file?.closeSync();
  }
}
