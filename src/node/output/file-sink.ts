import fs from 'node:fs';
import { promisify } from 'node:util';
import { isMainThread } from 'node:worker_threads';
import { Descriptor, whenReady } from '../descriptor.js';
import { systemError } from '../errors.js';
import { PackSink } from './pack.js';
import { Replacement } from './replacement.js';
import { isPacked, type Target, targetOf } from './target.js';
import type { NodeWritable, Sink } from './types.js';
import { NodeSink } from './writables.js';

/** Opens whatever `path` leads to. For a named pipe that waits until it has a reader. */
export async function openPath(name: string, path: string, stop: AbortController): Promise<Sink> {
  const { signal } = stop;
  const failure = (error: unknown): unknown =>
    signal.aborted ? signal.reason : systemError(`${name}() cannot write`, path, error);
  try {
    const target = targetOf(path);
    const sink = await sinkFor(target);
    return isPacked(path, target) ? new PackSink(sink, stop) : sink;
  } catch (error) {
    throw failure(error);
  }

  async function sinkFor(target: Target): Promise<Sink> {
    if (target.kind === 'file') {
      const replacement = new Replacement(target.path, target.old);
      return new FileSink(replacement.file, signal, failure, replacement);
    }
    if (target.kind === 'descriptor') {
      const stream = standardStream(target.fd);
      if (stream) return new NodeSink(name, stream, stop, failure);
      return new FileSink(new Descriptor(target.fd, false), signal, failure);
    }
    // A call that waits in the thread pool could not be called off.
    const open = (): Promise<number> =>
      promisify(fs.open)(path, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK);
    const fd = await whenReady(open, signal, target.kind === 'pipe' ? 'ENXIO' : 'EAGAIN');
    return new FileSink(new Descriptor(fd), signal, failure);
  }
}

/**
 * Rows must not overtake what `console.log` has queued for a pipe. For a file it queues nothing,
 * and its stream would take a short write for a whole one.
 */
function standardStream(fd: number): NodeJS.WriteStream | undefined {
  if (!isMainThread || (fd !== 1 && fd !== 2) || fs.fstatSync(fd).isFile()) return undefined;
  return fd === 1 ? process.stdout : process.stderr;
}

/**
 * The path of `process.stdout` or `process.stderr` if it leads to a file, where the stream would
 * not report a short write. A stream that is patched, corked or ended has to be written itself.
 */
export function redirectedPath(stream: NodeWritable): string | undefined {
  const { fd, writable, writableCorked } = stream as Partial<typeof process.stdout>;
  const name = fd === 1 ? 'stdout' : fd === 2 ? 'stderr' : undefined;
  if (!name || !isMainThread || stream !== process[name]) return undefined;
  const isPatched = stream.write !== (Object.getPrototypeOf(stream) as NodeWritable).write;
  return isPatched || writableCorked || !writable || standardStream(fd!)
    ? undefined
    : `/dev/${name}`;
}

class FileSink implements Sink {
  readonly live: boolean;

  constructor(
    private readonly file: Descriptor,
    private readonly signal: AbortSignal,
    private readonly failure: (error: unknown) => unknown,
    private readonly replacement?: Replacement,
  ) {
    this.live = !replacement;
  }

  async write(bytes: Uint8Array): Promise<void> {
    try {
      for (let done = 0; done < bytes.length;) {
        done += await whenReady(() => this.file.write(bytes.subarray(done), null), this.signal);
      }
    } catch (error) {
      throw this.failure(error);
    }
  }

  async commit(): Promise<void> {
    try {
      await (this.replacement?.commit(this.signal) ?? this.file.close());
    } catch (error) {
      throw this.failure(error);
    }
  }

  async discard(): Promise<void> {
    // A descriptor that is not ours may block, and is not closed anyway.
    if (this.file.isOwned) await this.file.close().catch(() => undefined);
    this.replacement?.remove();
  }
}
