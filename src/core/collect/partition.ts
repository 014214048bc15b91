import { plural } from '../arguments/show.js';
import { BufferLimitError, LengthMismatchError } from '../errors.js';
import { Queue } from '../replay/queue.js';
import { alreadyRead } from '../sources/claims.js';
import { END, SKIP, type Step } from '../steps/step.js';

/** One side of a `partition` that shares its source. Only its own items wait here. */
export class Side<T> {
  /** Gone once the side has finished, and its items are passed over. */
  waiting: Queue<T> | undefined = new Queue();
  private claimed = false;

  constructor(private readonly limit: number) {}

  /** Whether the other side must not pull, since the item may be one more for this one. */
  get full(): boolean {
    return this.waiting !== undefined && this.waiting.size >= this.limit;
  }

  /** Rule 2: a side is one-shot. */
  claim(): void {
    if (this.claimed) throw alreadyRead('partition', 'a pass has opened this side');
    this.claimed = true;
  }

  /** The error for a pull while the other side is full. It ends a loop, so a new one may go on. */
  refusal(): BufferLimitError {
    const { limit } = this;
    this.claimed = false;
    return new BufferLimitError(
      `partition() cannot buffer more than its limit of ${plural(limit, 'item')}. ` +
        'Read the two sides in step, or raise limit',
      { limit },
    );
  }

  finish(): void {
    this.waiting = undefined;
    this.claimed = true;
  }
}

/**
 * The counts of a `partition` that reads its source again for each side. A source or a predicate that
 * answers differently the second time can put an item on neither side, which they show.
 */
export class Tally {
  /** The latest whole reading that has not been compared with one of the other side. */
  private waiting: { matching: boolean; read: number; given: number } | undefined = undefined;

  /** One reading of a side. */
  side<T>(predicate: (item: T, index: number) => unknown, matching: boolean): Step<T, T> {
    let read = 0;
    let given = 0;
    return {
      callback: predicate,
      take: (item, answer) => (read++, !!answer === matching ? (given++, item) : SKIP),
      flush: () => (this.finish(matching, read, given), END),
    };
  }

  /** A side has reached the end of the source, and has given `given` of the `read` items. */
  finish(matching: boolean, read: number, given: number): void {
    const other = this.waiting?.matching === !matching ? this.waiting : undefined;
    this.waiting = other ? undefined : { matching, read, given };
    if (other?.read !== read || other.given + given >= read) return;
    throw new LengthMismatchError(
      `partition() sides must together give all ${plural(read, 'item')}, got ` +
        `${other.given + given}. Each side read the source anew, and the answers changed in ` +
        'between. Pass iter(source) to read it once',
      { row: given, source: 0, pulled: [] },
    );
  }
}
