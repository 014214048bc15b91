import { onAbort } from '../../async/passes/on-abort.js';
import { ignore } from '../../async/passes/protocol.js';
import type { Signal } from '../../async/types.js';
import type { Storage } from './storage.js';

/** Closes the files of a spool when its signal aborts, since no pass can read them after that. */
export class AbortWatch {
  /** Weak, so that a signal which lives long does not keep a spool that was dropped. */
  private readonly storage: WeakRef<Storage<unknown>>;
  private stopListening: (() => void) | undefined = undefined;

  constructor(
    private readonly signal: Signal,
    storage: Storage<unknown>,
  ) {
    this.storage = new WeakRef(storage);
  }

  /** A pass hears the signal for itself, so this is called when one ends. */
  start(): Promise<unknown> | void {
    if (this.signal.aborted) return this.close();
    this.stopListening ??= onAbort(this.signal, () => void this.close().catch(ignore));
  }

  stop(): void {
    this.stopListening?.();
  }

  private close(): Promise<unknown> {
    this.stop();
    return Promise.all(this.storage.deref()?.files.map((file) => file.close()) ?? []);
  }
}
