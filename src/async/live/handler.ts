import { ConsumedError } from '../../core/errors.js';
import { LOCATE, type Located } from '../../core/sources/claims.js';

/** An iterator of either kind, as this entry calls it. */
export interface Foreign {
  next: () => unknown;
  return?(): unknown;
}

/** The iterator of a stream. */
export interface StreamIterator extends Foreign {
  /** The whole pipeline that reads it has ended, which may be long after the stream has. */
  onUnused?(): void;
}

/** How one kind of stream is kept safe and read. Streams are one-shot, so it has one reader. */
export interface StreamHandler<S> {
  /** Keeps it safe in ways that leave it usable. This may be called any number of times. */
  protect?(stream: S): void;
  /** Keeps it safe by any means but reading it, until the returned function is called. */
  hold?(stream: S): () => void;
  /** Throws if somebody else has it for now. That spends nothing, so a later pass may try again. */
  checkFree?(name: string, stream: S): void;
  /**
   * An iterator whose `return()` always releases the stream. The stream's own does not before its
   * first pull, nor while a pull is waiting for data.
   */
  open(name: string, stream: S): StreamIterator;
}

export const FINISHED = { value: undefined, done: true } as const;

/** Adds to `cause` where the stream was first used, if the guard is there to say. */
export function located(cause: string, stream: object): string {
  const place = (globalThis as Located)[LOCATE]?.(stream);
  return place ? `${cause} (first used at ${place})` : cause;
}

/** The error for items that went by after their source was made, and that nobody kept. */
export function missed(name: string, cause: string): ConsumedError {
  return new ConsumedError(
    `${name}() cannot read a live source whose data has gone: ${cause}. ` +
      'Hand it to cache(), spool(), tee() or iter() as soon as you have it, ' +
      'or make it afresh with defer()',
  );
}
