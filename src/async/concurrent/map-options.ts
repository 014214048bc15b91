import {
  checkCount,
  checkFunction,
  checkNumber,
  findOptions,
  readCallback,
  readFlag,
  readSignal,
} from '../../core/arguments/check.js';
import type { Policy } from '../calls/attempts.js';
import { readTimeout, withTimeout } from '../calls/deadline.js';
import { claimStep, type Journaling, journalOptionsIn } from '../calls/journal-option.js';
import type { JournalStep } from '../calls/journal-step.js';
import type { RateLimit } from '../calls/rate-limit.js';
import { type RateCost, readRate } from '../calls/rate-option.js';
import { readRetry, type RetryOptions } from '../calls/retry.js';
import { canRead } from '../calls/signals.js';
import type { Signal } from '../types.js';

/** `AbortSignal`, wherever the program's types have one, so that `fetch` takes it as it is. */
export type CallSignal = typeof globalThis extends { AbortSignal: { prototype: infer S } }
  ? S
  : Signal;

/** A plain function type. The compiler prints the arguments of an alias, so an error shows `_Cure`. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type Callback<Args extends unknown[], R, _Cure> = (...args: Args) => R;

export type NoSignal = 'for a signal, pass options, even {}';

/**
 * The options of the async `forEach`.
 *
 * @example
 * const failed: string[] = [];
 * const options: ForEachOptions<string> = { concurrency: 2, onDrop: (text) => failed.push(text) };
 * await from(['1', '{']).forEach((text) => JSON.parse(text), options); // throws SyntaxError
 * failed; // => ['{']
 */
export interface ForEachOptions<T = unknown, U = unknown> {
  /** The most calls to run at once. Without it they run one at a time, and nothing is read ahead. */
  concurrency?: number | undefined;
  /**
   * The most items that are pulled and not yet given: `concurrency` or more. The default is
   * `concurrency` or, with `key`, 64 times that.
   */
  limit?: number | undefined;
  /** Calls again after a failure. */
  retry?: RetryOptions | undefined;
  /**
   * A quota from `rateLimit`, one with a `cost` for each item, or several. Each call waits until all
   * have room, and so does each retry.
   */
  rate?: RateLimit | RateCost<T> | readonly (RateLimit | RateCost<T>)[] | undefined;
  /**
   * The ms that each attempt may take. Then its signal aborts, and it has failed with a
   * `TimeoutError`, whatever it gives later.
   */
  timeout?: number | undefined;
  /** Calls with equal keys run one at a time, in source order. Keys are equal as in `sorted`. */
  key?: ((item: T) => unknown) | undefined;
  /** Takes an item that has failed for good, and the pass goes on without it. It is awaited. */
  onError?: ((error: unknown, item: T) => unknown) | undefined;
  /**
   * Takes each item whose result was not given, with what became of its call. An item whose call
   * never started counts as rejected, with an `AbortError` that has `started: false`.
   */
  onDrop?: ((item: T, outcome: PromiseSettledResult<U>) => unknown) | undefined;
  /**
   * `journal.step(name)`, from `openJournal` of `reiterate/node`. Each success is recorded, and a
   * later run replays it with no call. The results of a `map` must then be JSON data.
   */
  journal?: JournalStep | undefined;
  /**
   * What the journal knows an item by, in place of its whole content. It must be the same in every
   * run, and cover all that the call reads.
   */
  id?: ((item: T) => unknown) | undefined;
  /** Ends the pass, as `abortable` around it would. */
  signal?: Signal | undefined;
}

/**
 * The options of the async `map`.
 *
 * @example
 * const after = (ms: number) => new Promise<number>((resolve) => setTimeout(resolve, ms, ms));
 * const options: MapOptions = { concurrency: 2, ordered: false };
 * await map([50, 1], after, options).toArray(); // => [1, 50]
 */
export interface MapOptions<T = unknown, U = unknown> extends ForEachOptions<T, U> {
  /** With `false`, results come as they are ready. By default they keep the order of their items. */
  ordered?: boolean | undefined;
}

/** A checked call of `map` or `forEach` with options. */
export interface Mapping<T, U> extends Policy<T> {
  readonly name: string;
  readonly fn: (item: T, index: number, signal: CallSignal) => unknown;
  /** False if `fn` could never see a signal. */
  readonly readsSignal: boolean;
  readonly concurrency: number;
  readonly limit: number;
  /** Whether it pulls while nobody is waiting for a result. */
  readonly readsAhead: boolean;
  readonly ordered: boolean;
  readonly key: ForEachOptions<T, U>['key'];
  readonly onError: ForEachOptions<T, U>['onError'];
  readonly onDrop: ForEachOptions<T, U>['onDrop'];
  readonly signal: Signal | undefined;
  readonly journal: Journaling<T> | undefined;
}

const SHARED = ['limit', 'onDrop', 'retry', 'rate', 'key', 'onError', 'signal'] as const;
const KNOWN = {
  map: ['concurrency', 'ordered', ...SHARED],
  forEach: ['concurrency', ...SHARED],
} as const;

/** How many items are read for each lane, so that a run of one key does not leave the others idle. */
const PER_LANE = 64;

/** Checks the arguments. Without options there is no mapping, and the call is a plain one. */
export function readMapping<T, U>(
  name: keyof typeof KNOWN,
  fn: Mapping<T, U>['fn'],
  options: MapOptions<T, U> | undefined,
): Mapping<T, U> | undefined {
  checkFunction(name, fn);
  if (options === undefined) return undefined;
  const known = [...KNOWN[name], ...journalOptionsIn(options)];
  const given = findOptions<MapOptions<T, U>>(name, options, withTimeout(known, options));
  if (!given) return undefined;
  // `forEach` has no results to keep in order, so a slow call holds up no other.
  const { concurrency = 1, ordered = name === 'map' } = given;
  checkCount(name, 'concurrency', concurrency);
  const key = readCallback(name, 'key', given.key);
  const { limit = key && given.concurrency ? PER_LANE * concurrency : concurrency } = given;
  checkCount(name, 'limit', limit);
  const enough = limit >= concurrency;
  checkNumber(name, `limit must be at least the concurrency of ${concurrency}`, limit, enough);
  return {
    name,
    fn,
    readsSignal: canRead(fn, 2),
    concurrency,
    limit,
    readsAhead: (given.concurrency ?? given.limit) !== undefined,
    ordered: readFlag(name, 'ordered', ordered),
    retry: readRetry(name, given.retry),
    rate: readRate(name, given.rate, true),
    timeout: readTimeout(name, given.timeout, key !== undefined),
    key,
    onError: readCallback(name, 'onError', given.onError),
    onDrop: readCallback(name, 'onDrop', given.onDrop),
    signal: readSignal(name, given.signal),
    // Last, so that a call which is refused takes no step.
    journal: claimStep(name, given),
  };
}
