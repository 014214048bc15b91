import type { DropOptions, SourceDropOptions } from '../arguments/option-types.js';
import type { Awaitable } from '../sources/source-types.js';

interface CompareOption<K> {
  /**
   * Below zero if key `a` comes first, above zero if `b` does. It is never async. Without it, keys
   * are numbers, bigints, strings (by code unit), dates, or arrays of these, compared from the left.
   */
  compare?: ((a: K, b: K) => number | bigint) | undefined;
}

export interface ReverseOption {
  /** Whether the order is descending. Items with equal keys still stay as they came. */
  reverse?: boolean | undefined;
}

/**
 * How items are ordered, and the options of `min` and `max`.
 *
 * @example
 * const byLength: OrderOptions<string, number> = { key: (word) => word.length };
 * max(['fig', 'apple', 'pear'], byLength); // => 'apple'
 */
export interface OrderOptions<T, K = T> extends CompareOption<K> {
  /** What an item is ordered by, worked out once. By default that is the item itself. */
  key?: ((item: T) => K) | undefined;
}

/**
 * `OrderOptions` whose `key` may be async.
 *
 * @example
 * const byLength: AsyncOrderOptions<string, number> = { key: async (word) => word.length };
 * await max(['fig', 'apple', 'pear'], byLength); // => 'apple'
 */
export interface AsyncOrderOptions<T, K = T> extends CompareOption<K> {
  /** What an item is ordered by, worked out once. By default that is the item itself. */
  key?: ((item: T) => Awaitable<K>) | undefined;
}

/**
 * The options of the sync `sorted`.
 *
 * @example
 * const descending: SortedOptions<number> = { reverse: true };
 * sorted([1, 3, 2], descending).toArray(); // => [3, 2, 1]
 */
export interface SortedOptions<T, K = T>
  extends OrderOptions<T, K>, ReverseOption, DropOptions<T> {}

/**
 * The options of the async `sorted`.
 *
 * @example
 * const descending: AsyncSortedOptions<number> = { reverse: true };
 * await sorted([1, 3, 2], descending).toArray(); // => [3, 2, 1]
 */
export interface AsyncSortedOptions<T, K = T>
  extends AsyncOrderOptions<T, K>, ReverseOption, DropOptions<T> {}

/**
 * The options of the sync `mergeSorted`.
 *
 * @example
 * const options: MergeSortedOptions<string, number> = { key: Number };
 * mergeSorted(['9', '11'], ['10'], options).toArray(); // => ['9', '10', '11']
 */
export interface MergeSortedOptions<T, K = T>
  extends OrderOptions<T, K>, ReverseOption, SourceDropOptions<T> {}

/**
 * The options of the async `mergeSorted`.
 *
 * @example
 * const options: AsyncMergeSortedOptions<string, number> = { key: Number };
 * await mergeSorted(['9', '11'], ['10'], options).toArray(); // => ['9', '10', '11']
 */
export interface AsyncMergeSortedOptions<T, K = T>
  extends AsyncOrderOptions<T, K>, ReverseOption, SourceDropOptions<T> {}

/** One function for the items of all sources, or one for each source. `R` has their types. */
export type Keys<R extends readonly unknown[], K> =
  ((item: R[number]) => K) | { readonly [I in keyof R]: (item: R[I]) => K } | Giving<K>;

/** Nothing has this type. TypeScript infers `K` from it, which it cannot from a mapped type. */
interface Giving<K> {
  length: never;
  at(index: number): ((item: never) => K) | undefined;
}

/**
 * The options of the sync `zipSorted`. `R` has the item type of each source.
 *
 * @example
 * const options: ZipSortedOptions<[string, number], number, null> = { key: Number, fill: null };
 * zipSorted(['1', '2'], [2], options).toArray(); // => [['1', null], ['2', 2]]
 */
export interface ZipSortedOptions<R extends readonly unknown[], K = R[number], F = undefined>
  extends CompareOption<K>, ReverseOption, SourceDropOptions<R[number]> {
  /** What an item is lined up by: one function, or an array with one for each source. */
  key?: Keys<R, K> | undefined;
  /** Stands in for a source that lacks the key of a row. The default is `undefined`. */
  fill?: F;
}

/**
 * The options of the async `zipSorted`. `R` has the item type of each source.
 *
 * @example
 * const options: AsyncZipSortedOptions<[string, number], number> = { key: async (n) => Number(n) };
 * await zipSorted(['1', '2'], [2], options).toArray(); // => [['1', undefined], ['2', 2]]
 */
export interface AsyncZipSortedOptions<
  R extends readonly unknown[],
  K = R[number],
  F = undefined,
> extends Omit<ZipSortedOptions<R, K, F>, 'key'> {
  /** What an item is lined up by: one function, or an array with one for each source. */
  key?: Keys<R, Awaitable<K>> | undefined;
}

/**
 * The options of `zipAsOf`. `L` and `R` are the item types of its sources. In the async entry, `key`
 * and `by` may be async.
 *
 * @example
 * const options: ZipAsOfOptions<string, number> = { key: Number, tolerance: 1 };
 * await zipAsOf(['2', '9'], [1], options).toArray(); // => [['2', 1], ['9', undefined]]
 */
export interface ZipAsOfOptions<L, R> extends SourceDropOptions<L | R> {
  /** What both sources are sorted by, such as the time: one function, or one for each source. */
  key?: Keys<[L, R], unknown> | undefined;
  /** Only items for which this gives equal keys are paired: one function, or one for each source. */
  by?: Keys<[L, R], unknown> | undefined;
  /** The most that a match may lag, in the keys' own unit, or in ms for dates. */
  tolerance?: number | bigint | undefined;
}
