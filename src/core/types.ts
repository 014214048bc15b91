/**
 * What the sync functions read: any iterable, strings too, or a bare `{ next }` iterator.
 *
 * @example
 * const letters: Source<string> = 'ab';
 * enumerate(letters).toArray(); // => [[0, 'a'], [1, 'b']]
 */
export type Source<T> = Iterable<T, unknown, undefined> | Iterator<T, unknown, undefined>;

/**
 * What the async functions read: an async iterable or iterator, a stream, or a sync source. As in
 * `for await`, promises that a sync iterable holds are awaited.
 *
 * @example
 * const numbers: AsyncSource<number> = [1, Promise.resolve(2)];
 * await from(numbers).toArray(); // => [1, 2]
 */
export type AsyncSource<T> =
  | AsyncIterable<T, unknown, undefined>
  | AsyncIterator<T, unknown, undefined>
  | Source<T | PromiseLike<T>>;

export type Awaitable<T> = T | PromiseLike<T>;

/** The item type of a sync source. */
export type Item<S> =
  S extends Iterable<infer T> ? T : S extends Iterator<infer T, unknown> ? T : never;

/** The item type of a source as the async functions read it. */
export type AsyncItem<S> =
  S extends AsyncIterable<infer T>
    ? T
    : S extends Source<unknown>
      ? Awaited<Item<S>>
      : S extends AsyncIterator<infer T, unknown>
        ? T
        : never;

/** One item of each source, by position or by key. */
export type Row<S> = { -readonly [K in keyof S]: Item<S[K]> };
export type AsyncRow<S> = { -readonly [K in keyof S]: AsyncItem<S[K]> };

/** Row `R` where any cell may be the fill `F`. */
export type Filled<R, F> = { [K in keyof R]: R[K] | F };

/** Row `R` where each cell may be its own entry of the padding `P`. */
export type Padded<R, P> = {
  [K in keyof R]:
    R[K] | (K extends keyof P ? P[K] : P extends readonly (infer F)[] ? F : undefined);
};

/** `N` values of `T`: a tuple for a literal `N` up to 64, otherwise an array. */
export type Tuple<T, N extends number, Built extends T[] = []> = number extends N
  ? T[]
  : N extends Built['length']
    ? Built
    : Built['length'] extends 64
      ? T[]
      : Tuple<T, N, [...Built, T]>;

/** The cell types of rows `R` that have `N` cells. */
export type Cells<R extends readonly unknown[], N extends number> = number extends R['length']
  ? Tuple<R[number], N>
  : R;

export type Falsy = false | 0 | 0n | '' | null | undefined;

/** The row of a product of `R` taken `N` times over. */
export type Repeated<R extends unknown[], N extends number, Times = Tuple<0, N>> = Times extends []
  ? []
  : Times extends [0, ...infer Rest]
    ? [...R, ...Repeated<R, N, Rest>]
    : R[number][];
