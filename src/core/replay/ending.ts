import { ConsumedError } from '../errors.js';
import { type End, END } from '../sources/end.js';
import { markShared } from '../suppressed.js';

/** Boxed, because a source may throw `undefined`. */
export interface Failure {
  readonly error: unknown;
}

/** Rule 4: how a shared source ended, kept so that every reader is told the same. */
export class Ending {
  reached = false;
  closed = false;
  failure: Failure | undefined = undefined;
  /** True if all readers report to one caller, who may list their errors on the failure. */
  hasOneCaller = false;
  private wasThrown = false;

  constructor(private readonly name: string) {}

  /** Whether the source has given all its items, and they are still there. */
  get clean(): boolean {
    return this.reached && !this.closed && !this.failure;
  }

  end(): void {
    this.reached = true;
  }

  fail(error: unknown): void {
    if (!this.reached) this.failure = { error };
    this.reached = true;
  }

  /** Closing overrides any other ending, because the items that led up to it are gone. */
  close(): void {
    this.reached = this.closed = true;
    this.failure = undefined;
  }

  checkOpen(): void {
    if (this.closed) throw closedError(this.name);
  }

  /** The failure, for a reader. From the second reader on, no reader's errors are listed on it. */
  takeError(): unknown {
    const { error } = this.failure!;
    if (this.wasThrown && !this.hasOneCaller) markShared(error);
    this.wasThrown = true;
    return error;
  }

  /** Plays the ending, once it is `reached`. */
  replay(): End {
    this.checkOpen();
    if (this.failure) throw this.takeError();
    return END;
  }
}

export function closedError(name: string): ConsumedError {
  return new ConsumedError(`${name}() cannot be read after close()`);
}
