import { refuseOptions } from '../../core/arguments/check.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import { Lookahead } from '../../core/replay/peekable.js';
import { busyReader } from '../../core/replay/reader.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { ignore } from '../passes/protocol.js';
import { type AsyncLookingReader, BufferedReader } from './reader.js';

/**
 * A reader that can look ahead and take items back.
 *
 * @example
 * await using tokens: AsyncPeekable<string> = peekable('ab');
 * (await tokens.peek()).value === (await tokens.next()).value; // => true
 */
export interface AsyncPeekable<T> extends AsyncLookingReader<T> {
  /**
   * Puts items in front of the rest, also once the source has ended.
   *
   * @example
   * const letters = peekable('c');
   * letters.prepend('a', 'b');
   * await from(letters).toArray(); // => ['a', 'b', 'c']
   */
  prepend(...items: T[]): void;
}

/**
 * A reader over `source` with `peek` and `prepend`. It keeps only the look-ahead.
 *
 * @example
 * const tokens = peekable('12+3');
 * await tokens.peek(); // => { done: false, value: '1' }
 * await from(tokens).toArray(); // => ['1', '2', '+', '3']
 */
export function peekable<T>(source: AsyncSource<T>): AsyncPeekable<T> {
  refuseOptions('peekable', arguments[1]);
  checkAsyncSource('peekable', source);
  return new PeekableReader('peekable', source, new Lookahead<T>());
}

class PeekableReader<T> extends BufferedReader<T, Lookahead<T>> implements AsyncPeekable<T> {
  prepend(...items: T[]): void {
    this.feed.ending.checkOpen();
    if (this.judging) throw busyReader(this.judging);
    const prepend = (): void => {
      this.feed.ending.checkOpen();
      this.buffer.prepend(items);
    };
    this.inTurn(() => new Promise((resolve) => resolve(prepend()))).catch(ignore);
  }
}
