import type { SeekableOptions } from '../../core/arguments/option-types.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import { Tape } from '../../core/replay/seekable.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { type AsyncLookingReader, BufferedReader } from './reader.js';

/**
 * A reader that can go back and skip ahead.
 *
 * @example
 * await using letters: AsyncSeekable<string> = seekable('abc');
 * await letters.next();
 * letters.position; // => 1
 */
export interface AsyncSeekable<T> extends AsyncLookingReader<T> {
  /** The index of the item that `next()` gives, once the calls made so far have been answered. */
  readonly position: number;
  /**
   * Moves to an absolute index. One past the end stops at the end; one older than `history` is a
   * `RangeError`.
   *
   * @example
   * const letters = seekable('abc', { history: 1 });
   * await letters.seek(10);
   * letters.position; // => 3
   * await letters.seek(0); // throws RangeError
   */
  seek(index: number): Promise<void>;
  /**
   * Moves to `position + delta`.
   *
   * @example
   * const letters = seekable('abc');
   * await letters.seekBy(2);
   * await letters.seekBy(-1);
   * await from(letters).toArray(); // => ['b', 'c']
   */
  seekBy(delta: number): Promise<void>;
}

/**
 * A reader over `source` that can rewind. It keeps every item or, with `history`, that many behind
 * the furthest position it has reached.
 *
 * @example
 * const letters = seekable(iter('abc'));
 * await from(letters).toArray(); // => ['a', 'b', 'c']
 * await letters.seek(1);
 * await from(letters).toArray(); // => ['b', 'c']
 */
export function seekable<T>(source: AsyncSource<T>, options?: SeekableOptions): AsyncSeekable<T> {
  checkAsyncSource('seekable', source);
  return new SeekableReader('seekable', source, new Tape<T>(options));
}

class SeekableReader<T> extends BufferedReader<T, Tape<T>> implements AsyncSeekable<T> {
  get position(): number {
    return this.buffer.position;
  }

  seek(index: number): Promise<void> {
    return this.moveTo(() => this.buffer.target(index));
  }

  seekBy(delta: number): Promise<void> {
    return this.moveTo(() => this.buffer.targetBy(delta));
  }

  private moveTo(target: () => number): Promise<void> {
    return this.inTurn(async () => {
      this.feed.ending.checkOpen();
      const index = target();
      while (!this.buffer.moveTo(index) && (await this.fill(), this.hasItem()));
    });
  }
}
