import fs from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { isMainThread } from 'node:worker_threads';
import { BasePass } from '../../async/passes/base.js';
import { open } from '../../async/passes/open.js';
import { OUTERMOST } from '../../async/passes/opening.js';
import { ignore } from '../../async/passes/protocol.js';
import { Descriptor } from '../descriptor.js';
import { BLOCK_SIZE } from '../text/intake.js';
import { checkWhole, type NamedFile } from './named-file.js';
import { statOf, STDIN } from './pipes.js';

// Larger than a block, because each read is a trip to the thread pool (benchmark "lines").
const READ_SIZE = 4 * BLOCK_SIZE;

/** The blocks of a file, in two buffers by turns, or the chunks of a pipe. */
export class FilePass extends BasePass<Uint8Array> {
  private buffer = Buffer.allocUnsafe(READ_SIZE);
  private spare: Buffer<ArrayBuffer> | undefined = undefined;
  /** The read that fills `buffer` while the other is parsed. */
  private ahead: Promise<number> | undefined = undefined;
  private position = 0;
  /** The size at the opening, unless the file is a pipe. */
  size: number | undefined = undefined;
  private opening: Promise<Descriptor | BasePass<Uint8Array>> | undefined = undefined;

  constructor(private readonly file: NamedFile) {
    super();
    // A failure to open has been reported by the pull that met it.
    this.onClose(() => this.opening?.then((opened) => opened.close(), ignore));
  }

  protected step(): void {
    this.read().then(
      (chunk) => (chunk ? this.emit(chunk) : this.end()),
      (error) => this.fail(this.file.failure(error)),
    );
  }

  private async read(): Promise<Uint8Array | undefined> {
    const opened = await (this.opening ??= this.open());
    if (this.done) return undefined;
    if (opened instanceof BasePass) return (await opened.next()).value;
    return this.readBlock(opened);
  }

  private async readBlock(file: Descriptor): Promise<Uint8Array | undefined> {
    const { buffer } = this;
    this.size ??= file.size();
    // A file that had ended when it was read ahead may have grown since.
    const count = (await this.ahead) || (this.done ? 0 : await file.read(buffer, this.position));
    if (count === 0 && !this.done) checkWhole(file, this.size, this.position);
    this.position += count;
    this.ahead = undefined;
    if (count === READ_SIZE && !this.done) {
      [this.buffer, this.spare] = [this.spare ?? Buffer.allocUnsafe(READ_SIZE), buffer];
      // A failure is for the pull that comes to it.
      (this.ahead = file.read(this.buffer, this.position)).catch(ignore);
    }
    return count > 0 ? buffer.subarray(0, count) : undefined;
  }

  /** Never waits for a writer, so that closing can wait for it. */
  private async open(): Promise<Descriptor | BasePass<Uint8Array>> {
    const { name, path } = this.file;
    const stats = path === STDIN ? statOf(path) : await fs.promises.stat(path, { bigint: true });
    const { pipe, stdin } = this.file.claim(stats);
    if (pipe) {
      // In a worker, `process.stdin` is another stream, and an empty one.
      const stream = stdin && isMainThread ? process.stdin : streamOf(path, stats.isFIFO());
      return open<Uint8Array>(name, stream, OUTERMOST);
    }
    return stdin ? new Descriptor(0, false) : new Descriptor(await promisify(fs.open)(path, 'r'));
  }
}

/**
 * A read that waits in the thread pool cannot be called off, and keeps the process alive. So a
 * pipe is left to the event loop, where that can tell a writer yet to come from one that has gone.
 */
function streamOf(path: string, isFifo: boolean): Readable {
  const { bun, deno } = process.versions;
  if (!isFifo || process.platform !== 'linux' || bun || deno) return fs.createReadStream(path);
  const fd = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  return new Socket({ fd, readable: true, writable: false });
}
