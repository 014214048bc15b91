/** What `sources.map(from)` passes in the place of the options. It is ignored. */
export type MapIndex = number;

/**
 * The options of a function that can hold an item which it has not given.
 *
 * @example
 * const rest: number[] = [];
 * const options: DropOptions<number> = { onDrop: (n) => rest.push(n) };
 * takeWhile([1, 9, 2], (n) => n < 5, options).toArray(); // => [1]
 * rest; // => [9]
 */
export interface DropOptions<T = unknown> {
  /** Takes each item that was pulled and not given, whatever ended the pass. */
  onDrop?: ((item: T) => unknown) | undefined;
}

/**
 * `DropOptions` for a function of several sources, which says where each item came from.
 *
 * @example
 * const rest: unknown[] = [];
 * const options: SourceDropOptions = { onDrop: (item, source) => rest.push([item, source]) };
 * compress('ab', [1], options).toArray(); // => ['a']
 * rest; // => [['b', 0]]
 */
export interface SourceDropOptions<T = unknown, K = number> {
  /** Takes each item that was pulled and not given, with the position or key of its source. */
  onDrop?: ((item: T, source: K) => unknown) | undefined;
}

/**
 * The options of `zip`, `zipWith` and `zipKeyed`.
 *
 * @example
 * const options: ZipOptions = { strict: true };
 * zip('ab', [1], options).toArray(); // throws LengthMismatchError
 */
export interface ZipOptions<T = unknown, K = number> extends SourceDropOptions<T, K> {
  /** Throw a `LengthMismatchError` where lengths do not agree. */
  strict?: boolean | undefined;
}

/**
 * The options of `zipLongest` and `zipLongestKeyed`, with one stand-in for all sources.
 *
 * @example
 * const options: FillOptions<null> = { fill: null };
 * zipLongest('a', [], options).toArray(); // => [['a', null]]
 */
export interface FillOptions<F, T = unknown, K = number> extends SourceDropOptions<T, K> {
  /** Stands in for every source that has ended. */
  fill: F;
  padding?: undefined;
}

/**
 * The options of `zipLongest` and `zipLongestKeyed`, with a stand-in for each source.
 *
 * @example
 * const options: PaddingOptions<[string, number]> = { padding: ['', 0] };
 * zipLongest('a', [], options).toArray(); // => [['a', 0]]
 */
export interface PaddingOptions<P, T = unknown, K = number> extends SourceDropOptions<T, K> {
  /** One value for each source, to stand in for it once it has ended. */
  padding: P;
  fill?: undefined;
}

/**
 * The options of `batched`.
 *
 * @example
 * const options: BatchedOptions = { strict: true };
 * batched('abc', 2, options).toArray(); // throws LengthMismatchError
 */
export interface BatchedOptions<T = unknown> extends DropOptions<T> {
  /** Throw a `LengthMismatchError` if the last batch is short. */
  strict?: boolean | undefined;
  /** What an item weighs, such as its tokens or its bytes: a number from 0 up. */
  weight?: ((item: T) => number) | undefined;
  /** Also end a batch before its `weight` would pass this. A heavier item is a batch of its own. */
  maxWeight?: number | undefined;
}

/**
 * The options of `flatMap`.
 *
 * @example
 * const rest: string[] = [];
 * const options: FlatMapOptions<string> = { onDrop: (word, given) => rest.push(word.slice(given)) };
 * flatMap(['ab', 'cde'], (word) => word, options).take(3).toArray(); // => ['a', 'b', 'c']
 * rest; // => ['de']
 */
export interface FlatMapOptions<T = unknown, U = unknown> {
  /**
   * Takes each item whose inner source was not seen to its end, whatever ended the pass. `given`
   * counts the inner items that were given, and `pulled` holds those that were taken and not given.
   */
  onDrop?: ((item: T, given: number, pulled: U[]) => unknown) | undefined;
}

/**
 * The options of `from`.
 *
 * @example
 * let open = true;
 * const options: FromOptions = { close: () => (open = false) };
 * from('abc', options).take(1).toArray();
 * open; // => false
 */
export interface FromOptions {
  /** Clean-up that the source's own `return()` does not do. It runs once for each pass. */
  close?: (() => unknown) | undefined;
}

/**
 * The options of `cache`, and of the sync `tee`.
 *
 * @example
 * const options: LimitOptions = { limit: 2 };
 * cache('abc', options).toArray(); // throws BufferLimitError
 */
export interface LimitOptions {
  /** The most items to buffer. There is no limit by default. */
  limit?: number | undefined;
}

/**
 * The options of the async `tee`.
 *
 * @example
 * const options: AsyncTeeOptions = { limit: 1, overflow: 'wait' };
 * await zip(...tee('ab', 2, options)).toArray(); // => [['a', 'a'], ['b', 'b']]
 */
export interface AsyncTeeOptions extends LimitOptions {
  /** What the leading branch does at `limit`: `'throw'`, the default, or `'wait'` for the rest. */
  overflow?: 'throw' | 'wait' | undefined;
}

/**
 * The options of the sync `multicast`.
 *
 * @example
 * const options: MulticastOptions = { restart: true };
 * const news = multicast('a', options);
 * [...news.subscribe(), ...news.subscribe()]; // => ['a', 'a']
 */
export interface MulticastOptions extends LimitOptions {
  /** Let `subscribe()` start a new pass over the source once a run has ended. */
  restart?: boolean | undefined;
}

/**
 * The options of the async `multicast`.
 *
 * @example
 * const options: AsyncMulticastOptions = { limit: 16, overflow: 'wait' };
 * await from(multicast('ab', options).subscribe()).toArray(); // => ['a', 'b']
 */
export interface AsyncMulticastOptions extends MulticastOptions, AsyncTeeOptions {}

/**
 * The options of `seekable`.
 *
 * @example
 * const options: SeekableOptions = { history: 0 };
 * const letters = seekable('ab', options);
 * letters.next();
 * letters.seek(0); // throws RangeError
 */
export interface SeekableOptions {
  /** How many items to keep behind the furthest position reached. All of them by default. */
  history?: number | undefined;
}

/**
 * The options of `records`.
 *
 * @example
 * const options: RecordsOptions<'x'> = { header: ['x'] };
 * records([[1]], options).toArray(); // => [{ x: 1 }]
 */
export interface RecordsOptions<K = string> {
  /** The keys, for rows that do not start with them. */
  header?: readonly K[] | undefined;
}

/**
 * The options of `product`.
 *
 * @example
 * const options: ProductOptions<2> = { repeat: 2 };
 * product('a', options).toArray(); // => [['a', 'a']]
 */
export interface ProductOptions<
  N extends number = number,
  T = unknown,
> extends SourceDropOptions<T> {
  /** How many times over to take the sources. */
  repeat?: N | undefined;
}

/**
 * The options of `accumulate`.
 *
 * @example
 * const options: AccumulateOptions<number> = { initial: 10 };
 * accumulate([1], (sum, n) => sum + n, options).toArray(); // => [10, 11]
 */
export interface AccumulateOptions<U> {
  /** The first total. Without it, that is the first item. */
  initial: U;
}
