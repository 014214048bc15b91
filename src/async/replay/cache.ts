import type { LimitOptions } from '../../core/arguments/option-types.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import { cacheFull, readLimit } from '../../core/replay/limit.js';
import { ASYNC_DISPOSE } from '../../core/sources/dispose-symbols.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { AsyncSeq } from '../seq.js';
import { Feed } from './feed.js';
import { ReplayPass } from './replay-pass.js';

/**
 * A sequence that remembers what it has read.
 *
 * @example
 * await using letters: AsyncCache<string> = cache(iter('abc'));
 * await letters.take(2).toArray();
 * [letters.size, letters.complete]; // => [2, false]
 */
export interface AsyncCache<T> extends AsyncSeq<T>, AsyncDisposable {
  /** How many items it holds. */
  readonly size: number;
  /** Whether it holds them all: the source has ended without an error. */
  readonly complete: boolean;
  /**
   * Closes the source and releases the items. From then on every unfinished or new pass throws.
   *
   * @example
   * const letters = cache('abc');
   * await letters.close();
   * await letters.toArray(); // throws ConsumedError
   */
  close(): Promise<void>;
}

/**
 * Makes one pass over `source` readable any number of times, by keeping what was read, at most
 * `limit` items. It fills lazily, passes may interleave, and `break` leaves the source open. If the
 * source throws, every pass gets the same items and then the same error.
 *
 * @example
 * const numbers = cache([1, 2, 3].values());
 * const total = await numbers.reduce((sum, n) => sum + n);
 * await numbers.map((n) => n / total).toArray(); // => [1 / 6, 2 / 6, 3 / 6]
 */
export function cache<T>(source: AsyncSource<T>, options?: LimitOptions): AsyncCache<T> {
  checkAsyncSource('cache', source);
  return new CacheSeq('cache', source, readLimit('cache', options));
}

/** @internal */
export class CacheSeq<T> extends AsyncSeq<T> implements AsyncCache<T> {
  private readonly items: T[] = [];
  private readonly feed: Feed<T>;

  constructor(name: string, source: AsyncSource<T>, limit: number) {
    super([], () => new CachePass(this.feed, this.items, limit).join());
    this.feed = new Feed(name, source, (item) => this.items.push(item));
  }

  get size(): number {
    return this.items.length;
  }

  get complete(): boolean {
    return this.feed.ending.clean;
  }

  close(): Promise<void> {
    this.items.length = 0;
    return this.feed.close();
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.close();
  }
}

class CachePass<T> extends ReplayPass<T> {
  private index = 0;

  constructor(
    feed: Feed<T>,
    private readonly items: readonly T[],
    private readonly limit: number,
  ) {
    super(feed);
  }

  protected get ready(): boolean {
    return this.index < this.items.length;
  }

  protected read(): void {
    this.emit(this.items[this.index++]);
  }

  protected fetch(): void {
    if (this.items.length >= this.limit) this.refuse(cacheFull(this.limit));
    else this.feed.request(this.retry);
  }
}
