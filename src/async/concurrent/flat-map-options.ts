import {
  checkCount,
  checkFunction,
  findOptions,
  readCallback,
  readFlag,
  readSignal,
} from '../../core/arguments/check.js';
import type { FlatMapOptions } from '../../core/arguments/option-types.js';
import type { AsyncSource, Awaitable } from '../../core/sources/source-types.js';
import { canRead } from '../calls/signals.js';
import type { Signal } from '../types.js';
import type { CallSignal } from './map-options.js';

/**
 * The options of the async `flatMap`.
 *
 * @example
 * const options: AsyncFlatMapOptions = { concurrency: 2, ordered: false };
 * await flatMap(['ab', 'cd'], (word) => word, options).toArray(); // => ['a', 'c', 'b', 'd']
 */
export interface AsyncFlatMapOptions<T = unknown, U = unknown> extends FlatMapOptions<T, U> {
  /** The most inner sources to have open, with one pull out to each. Without it, nothing is read ahead. */
  concurrency?: number | undefined;
  /** With `false`, inner items come as they arrive. By default each source is given whole, in turn. */
  ordered?: boolean | undefined;
  /** Ends the pass, as `abortable` around it would. */
  signal?: Signal | undefined;
}

/** A checked call of `flatMap`. */
export interface Flattening<T, U> {
  readonly fn: (item: T, index: number, signal: CallSignal) => Awaitable<AsyncSource<U>>;
  /** True if `fn` gets a signal, and could see it. */
  readonly readsSignal: boolean;
  readonly allowStrings: boolean;
  readonly concurrency: number;
  /** Whether it pulls while nobody is waiting for an item. */
  readonly readsAhead: boolean;
  readonly ordered: boolean;
  readonly onDrop: FlatMapOptions<T, U>['onDrop'];
  readonly signal: Signal | undefined;
}

export function readFlattening<T, U>(
  fn: Flattening<T, U>['fn'],
  options: AsyncFlatMapOptions<T, U> | undefined,
  allowStrings: boolean,
): Flattening<T, U> {
  const name = 'flatMap';
  const given = findOptions(name, options, ['onDrop', 'concurrency', 'ordered', 'signal']);
  const { concurrency = 1, ordered = true, onDrop, signal } = given ?? {};
  checkFunction(name, fn);
  checkCount(name, 'concurrency', concurrency);
  return {
    fn,
    readsSignal: given !== undefined && canRead(fn, 2),
    allowStrings,
    concurrency,
    readsAhead: given?.concurrency !== undefined,
    ordered: readFlag(name, 'ordered', ordered),
    onDrop: readCallback(name, 'onDrop', onDrop),
    signal: readSignal(name, signal),
  };
}
