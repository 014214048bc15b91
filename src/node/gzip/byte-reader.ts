import type { BasePass } from '../../async/passes/base.js';
import { Damage } from '../errors.js';
import { bytesOf } from '../input/check.js';

/** Reads an archive by the byte, however it is cut into chunks. */
export class ByteReader {
  /** How many bytes have been passed over. */
  position = 0;
  /** How many bytes of the archive have gone into each unpacked one. */
  ratio = 1;
  private unpacked = 0;

  constructor(
    private readonly name: string,
    /** What is left of the latest chunk. It is valid until the next is pulled. */
    private rest: Buffer,
    private readonly chunks: BasePass<Uint8Array>,
  ) {}

  /** The bytes that have come and have not been skipped. There may be none. */
  get atHand(): Buffer {
    return this.rest;
  }

  /** Takes note of unpacked `bytes`, which have `used` that many of those at hand, and returns them. */
  gave(bytes: Buffer, used = 0): Buffer {
    this.unpacked += bytes.length;
    if (this.unpacked > 0) this.ratio = (this.position + used) / this.unpacked;
    return bytes;
  }

  async atEnd(): Promise<boolean> {
    while (this.rest.length === 0) {
      const result = await this.chunks.next();
      if (result.done) return true;
      this.rest = bytesOf(this.name, result.value);
    }
    return false;
  }

  /** The bytes at hand, at least one. They stay there until they are skipped. */
  async peek(): Promise<Buffer> {
    if (await this.atEnd()) throw new Damage('the gzip archive is cut short');
    return this.rest;
  }

  /** Passes over `count` of the bytes at hand, and returns them. */
  skip(count: number): Buffer {
    const skipped = this.rest.subarray(0, count);
    this.rest = this.rest.subarray(count);
    this.position += skipped.length;
    return skipped;
  }

  /** A copy of exactly `count` bytes. */
  async read(count: number): Promise<Buffer> {
    const bytes = Buffer.alloc(count);
    for (let have = 0; have < count;) {
      await this.peek();
      have += this.skip(count - have).copy(bytes, have);
    }
    return bytes;
  }

  /** Passes over the bytes for which `test` holds, up to the end at most. */
  async skipWhile(test: (byte: number) => boolean): Promise<void> {
    while (!(await this.atEnd())) {
      const count = this.rest.findIndex((byte) => !test(byte));
      this.skip(count < 0 ? this.rest.length : count);
      if (count >= 0) return;
    }
  }
}
