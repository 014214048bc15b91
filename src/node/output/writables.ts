import type { Writable } from 'node:stream';
import { hasMethod } from '../../core/sources/kinds.js';
import type { NodeWritable, Sink, WebWritable } from './types.js';

/** The longest pause between two looks at a stream that does not call back, in ms. */
const MAX_PAUSE = 20;

export function isNodeWritable(value: unknown): value is NodeWritable {
  return hasMethod(value, 'write') && hasMethod(value, 'on') && hasMethod(value, 'end');
}

export function isWebWritable(value: unknown): value is WebWritable {
  return hasMethod(value, 'getWriter');
}

/** A Node writable. Its failure stops the writer at once, also while the source is silent. */
export class NodeSink implements Sink {
  readonly live = true;
  private readonly stream: Writable;
  /** Whether an `error` event may yet come of what was written. Unheard, it would end the process. */
  private exposed = false;
  private released = false;
  private full = false;
  private wake: (() => void) | undefined = undefined;
  private readonly listeners = {
    drain: () => this.drained(),
    // A stream that somebody has ended does not say `drain`.
    finish: () => this.drained(),
    error: (error: unknown) => this.fail(error),
    close: () => this.fail(this.stream.errored ?? closedEarly(this.name)),
  };

  constructor(
    private readonly name: string,
    stream: NodeWritable,
    private readonly stop: AbortController,
    private readonly failure = (error: unknown): unknown => error,
  ) {
    this.stream = stream as Writable;
    this.checkOpen();
    for (const [event, listener] of Object.entries(this.listeners)) stream.on(event, listener);
  }

  /** If the stream fails it never settles, and the writer is stopped. */
  async write(bytes: Buffer): Promise<void> {
    const { stream } = this;
    // Minipass calls back at once, however much it holds.
    if (this.full) await new Promise<void>((resolve) => (this.wake = resolve));
    this.stop.signal.throwIfAborted();
    this.checkOpen();
    this.exposed = true;
    let calledBack = false;
    await new Promise<void>((resolve, reject) => {
      const done = (error?: Error | null): void => {
        calledBack = true;
        if (error) this.fail(error);
        else resolve();
      };
      this.full = stream.write(bytes, undefined as never, done) === false;
      // A `write` that declares no callback may pass it on, as a wrapper does, or drop it.
      if (stream.write.length <= 2)
        this.emptied(() => calledBack).then((ok) => ok && resolve(), reject);
    });
    this.exposed = false;
    if (this.released) this.discard();
  }

  /** Asks the stream itself whether it has handed on all that it was given, with no failure. */
  private async emptied(calledBack: () => boolean): Promise<boolean> {
    const { stream, stop } = this;
    // This is how a writable of streamx tells.
    const kind = stream.constructor as { drained?(stream: Writable): Promise<boolean> } | undefined;
    if (typeof kind?.drained === 'function') return kind.drained(stream);
    for (let pause = 1; stream.writableLength > 0; pause = Math.min(2 * pause, MAX_PAUSE)) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        setTimeout(resolve, pause);
      });
      if (calledBack() || stop.signal.aborted) return false;
    }
    if (stream.errored) this.fail(stream.errored);
    return !stream.errored;
  }

  /** With no rows, nothing has yet waited to see whether a file or a socket opens. */
  async end(): Promise<void> {
    if ((this.stream as { pending?: unknown }).pending === true) await this.write(Buffer.alloc(0));
  }

  commit(): void {
    this.discard();
  }

  discard(): void {
    this.released = true;
    if (this.exposed) return;
    for (const [event, listener] of Object.entries(this.listeners)) {
      this.stream.removeListener(event, listener);
    }
  }

  /** A write after the end would destroy the stream, with what it still holds. */
  private checkOpen(): void {
    const { errored, destroyed, writableEnded } = this.stream;
    if (errored || destroyed || writableEnded) throw errored ?? closedEarly(this.name);
  }

  private drained(): void {
    this.full = false;
    this.wake?.();
  }

  private fail(error: unknown): void {
    this.stop.abort(this.failure(error));
  }
}

/** A web writable, which is locked while it is written. */
export function webSink(name: string, stream: WebWritable, stop: AbortController): Sink {
  if ((stream as { locked?: boolean }).locked) {
    throw new TypeError(`${name}() output must not be locked; release its writer first`);
  }
  const writer = stream.getWriter();
  let released = false;
  const release = (): void => {
    released = true;
    writer.releaseLock();
  };
  // A reader that cancels need give no reason.
  const fail = (error?: unknown): void => {
    if (!released) stop.abort(error ?? closedEarly(name));
  };
  writer.closed.then(fail, fail);
  return {
    live: true,
    // A copy, since a small buffer shares its memory with others, and a reader may transfer it.
    write: (bytes) => writer.write(new Uint8Array(bytes)).catch(fail),
    commit: release,
    discard: release,
  };
}

function closedEarly(name: string): Error {
  const error = new Error(`${name}() cannot write: its output was closed before the last row`);
  return Object.assign(error, { code: 'ERR_STREAM_PREMATURE_CLOSE' });
}
