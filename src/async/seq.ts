import {
  checkBound,
  checkCallback,
  isThenable,
  nothingToReduce,
  refuseOptions,
} from '../core/arguments/check.js';
import { runSteps, STREAM_HINT } from '../core/arguments/pipe.js';
import { type End, END } from '../core/sources/end.js';
import { INSPECT, unread } from '../core/sources/inspect.js';
import { SOURCES } from '../core/sources/kinds.js';
import type { AsyncSource, Awaitable } from '../core/sources/source-types.js';
import { slicing } from '../core/steps/cut.js';
import type { Step } from '../core/steps/step.js';
import { filtering, mapping } from '../core/steps/transform.js';
import {
  type AsyncFlatMapOptions,
  type Flattening,
  readFlattening,
} from './concurrent/flat-map-options.js';
import { FlatMapPass } from './concurrent/flat-map-pass.js';
import {
  type Callback,
  type CallSignal,
  type ForEachOptions,
  type MapOptions,
  type Mapping,
  type NoSignal,
  readMapping,
} from './concurrent/map-options.js';
import { ConcurrentMapPass } from './concurrent/map-pass.js';
import { LIVE, protect } from './live/protect.js';
import { untilAborted } from './passes/abortable.js';
import type { BasePass } from './passes/base.js';
import { startNested } from './passes/nested.js';
import type { Observer, StageInfo, Start, Tracker } from './passes/observer.js';
import { OPEN, openOutermost } from './passes/open.js';
import { type Opening, OUTERMOST } from './passes/opening.js';
import { SearchPass } from './passes/search.js';
import { shieldAll } from './passes/shield.js';
import { StepPass } from './passes/step.js';
import { young } from './passes/young.js';
import type { AsyncPass } from './types.js';

/**
 * Marks a `map` with options. It is registered, so that another copy of the package can read it.
 * @internal
 */
export const COSTLY: unique symbol = Symbol.for('reiterate.costly');

/** @internal */
const TRACKER: unique symbol = Symbol('tracker');

/**
 * A recipe for an async sequence. Building one opens nothing; each loop over it is a pass that
 * opens its sources afresh. Callbacks may be async, and run one at a time unless `map` or `forEach`
 * is given a `concurrency`.
 *
 * @example
 * const squares: AsyncSeq<number> = range(4).map(async (n) => n * n);
 * await squares.toArray(); // => [0, 1, 4, 9]
 * await squares.toArray(); // => [0, 1, 4, 9]
 */
export class AsyncSeq<T> implements AsyncIterable<T> {
  /** @internal */
  declare readonly [SOURCES]: readonly unknown[];
  /** @internal */
  declare readonly [OPEN]: (opening: Opening) => BasePass<T>;
  /** @internal */
  declare readonly [LIVE]: boolean;
  /** @internal */
  declare readonly [TRACKER]: Tracker | undefined;

  /** @internal */
  constructor(sources: readonly unknown[], start: Start<T>, tracker?: Tracker) {
    if (tracker) start = tracker.observe(start);
    this[TRACKER] = tracker;
    this[SOURCES] = sources;
    this[OPEN] = young((opening: Opening) => startNested(sources, start, opening));
    this[LIVE] = protect(sources);
    for (const source of sources) shieldAll(source);
  }

  /** Starts a pass. */
  [Symbol.asyncIterator](): AsyncPass<T> {
    return openOutermost('from', this);
  }

  /** @internal */
  [INSPECT](): string {
    return '[AsyncSeq]';
  }

  /** @internal */
  toJSON(): string {
    return unread('AsyncSeq');
  }

  /**
   * The result of `fn` for each item, with up to `concurrency` calls running at once. However the
   * pass ends, `signal` aborts, the running calls are waited for, and each item whose result was not
   * given goes to `onDrop`.
   *
   * @example
   * await range(4).map(async (n) => n * n, { concurrency: 2 }).toArray(); // => [0, 1, 4, 9]
   */
  map<U>(
    fn: (item: T, index: number, signal: CallSignal) => U,
    options: MapOptions<T, NoInfer<Awaited<U>>>,
  ): AsyncSeq<Awaited<U>>;
  /**
   * The result of `fn` for each item.
   *
   * @example
   * await from('ab').map(async (letter, index) => letter + index).toArray(); // => ['a0', 'b1']
   */
  map<U>(fn: Callback<[item: T, index: number], U, NoSignal>): AsyncSeq<Awaited<U>>;
  map<U>(fn: Mapping<T, U>['fn'], options?: MapOptions<T, U>): AsyncSeq<U> {
    return mapped(this, fn, readMapping('map', fn, options));
  }

  /**
   * The items that `predicate` accepts. A type guard narrows them.
   *
   * @example
   * await range(5).filter(async (n) => n % 2 === 0).toArray(); // => [0, 2, 4]
   */
  filter<U extends T>(predicate: (item: T, index: number) => item is U): AsyncSeq<U>;
  filter(predicate: (item: T, index: number) => unknown): AsyncSeq<T>;
  filter(predicate: (item: T, index: number) => unknown): AsyncSeq<T> {
    checkCallback('filter', predicate, arguments[1]);
    return stepped('filter', this, () => filtering(predicate));
  }

  /**
   * The items of each source that `fn` returns, with up to `concurrency` of them open. However the
   * pass ends, each item whose source was not seen to its end goes to `onDrop`.
   *
   * @example
   * await from([1, 2]).flatMap((n) => [n, -n], { concurrency: 2 }).toArray(); // => [1, -1, 2, -2]
   */
  flatMap<U>(
    fn: (item: T, index: number, signal: CallSignal) => Awaitable<AsyncSource<U> & object>,
    options: AsyncFlatMapOptions<T, NoInfer<U>>,
  ): AsyncSeq<U>;
  /**
   * The items of each source that `fn` returns. As in the standard helper, a string is refused.
   *
   * @example
   * await from([1, 2]).flatMap((n) => [n, -n]).toArray(); // => [1, -1, 2, -2]
   */
  flatMap<U>(
    fn: Callback<[item: T, index: number], Awaitable<AsyncSource<U> & object>, NoSignal>,
  ): AsyncSeq<U>;
  flatMap<U>(fn: Flattening<T, U>['fn'], options?: AsyncFlatMapOptions<T, U>): AsyncSeq<U> {
    return flattened(this, readFlattening(fn, options, false));
  }

  /**
   * The first `count` items.
   *
   * @example
   * await count().take(3).toArray(); // => [0, 1, 2]
   */
  take(count: number): AsyncSeq<T> {
    refuseOptions('take', arguments[1]);
    checkBound('take', 'count', count);
    return stepped('take', this, () => slicing<T>(0, count, 1));
  }

  /**
   * All but the first `count` items.
   *
   * @example
   * await range(5).drop(3).toArray(); // => [3, 4]
   */
  drop(count: number): AsyncSeq<T> {
    refuseOptions('drop', arguments[1]);
    checkBound('drop', 'count', count);
    return stepped('drop', this, () => slicing<T>(count, Infinity, 1));
  }

  /**
   * Folds the items into one value. Without `initial` it starts from the first item, and an empty
   * sequence is a `TypeError`.
   *
   * @example
   * await range(5).reduce((sum, n) => sum + n, 0); // => 10
   */
  reduce(fn: (total: T, item: T, index: number) => Awaitable<T>): Promise<T>;
  reduce<U>(fn: (total: U, item: T, index: number) => Awaitable<U>, initial: U): Promise<U>;
  async reduce(
    fn: (total: T, item: T, index: number) => Awaitable<T>,
    ...initial: T[]
  ): Promise<T> {
    checkCallback('reduce', fn, arguments[2]);
    let total: T | End = initial.length > 0 ? initial[0] : END;
    await search('reduce', this, (item, index) => {
      const result = total === END ? item : fn(total, item, index);
      if (!isThenable(result)) return void (total = result);
      return result.then((value) => void (total = value));
    });
    if (total === END) throw nothingToReduce();
    return total;
  }

  /**
   * The items in a new array.
   *
   * @example
   * await range(3).toArray(); // => [0, 1, 2]
   */
  async toArray(): Promise<T[]> {
    refuseOptions('toArray', arguments[0]);
    const items: T[] = [];
    await search('toArray', this, (item) => void items.push(item));
    return items;
  }

  /**
   * Calls `fn` for each item, with up to `concurrency` calls running at once. If one fails, `signal`
   * aborts, the others are waited for, and the items of all these go to `onDrop`.
   *
   * @example
   * const seen = new Set<string>();
   * await from('abc').forEach(async (letter) => seen.add(letter), { concurrency: 2 });
   * seen.size; // => 3
   */
  forEach<U>(
    fn: (item: T, index: number, signal: CallSignal) => U,
    options: ForEachOptions<T, NoInfer<Awaited<U>>>,
  ): Promise<void>;
  /**
   * Calls `fn` for each item, and waits for it before the next.
   *
   * @example
   * const seen: string[] = [];
   * await from('ab').forEach((letter) => seen.push(letter));
   * seen; // => ['a', 'b']
   */
  forEach(fn: Callback<[item: T, index: number], unknown, NoSignal>): Promise<void>;
  async forEach<U>(fn: Mapping<T, U>['fn'], options?: ForEachOptions<T, U>): Promise<void> {
    const plan = readMapping('forEach', fn, options);
    if (plan) await search('forEach', mapped(this, fn, plan), () => false);
    else await search('forEach', this, fn as () => U);
  }

  /**
   * Whether `predicate` accepts any item. It stops at the first one.
   *
   * @example
   * await count().some((n) => n > 2); // => true
   */
  async some(predicate: (item: T, index: number) => unknown): Promise<boolean> {
    checkCallback('some', predicate, arguments[1]);
    return !(await search('some', this, predicate, true)).done;
  }

  /**
   * Whether `predicate` accepts every item. It stops at the first one that fails.
   *
   * @example
   * await count().every((n) => n < 2); // => false
   */
  async every(predicate: (item: T, index: number) => unknown): Promise<boolean> {
    checkCallback('every', predicate, arguments[1]);
    return (await search('every', this, predicate, false)).done === true;
  }

  /**
   * The first item that `predicate` accepts, or `undefined`.
   *
   * @example
   * await count().find((n) => n * n > 10); // => 4
   */
  find<U extends T>(predicate: (item: T, index: number) => item is U): Promise<U | undefined>;
  find(predicate: (item: T, index: number) => unknown): Promise<T | undefined>;
  async find(predicate: (item: T, index: number) => unknown): Promise<T | undefined> {
    checkCallback('find', predicate, arguments[1]);
    return (await search('find', this, predicate, true)).value;
  }

  /**
   * Gives this sequence to the first function, its result to the next, and so on. So any function
   * can join a chain. The types follow eight steps; for more, call `pipe` again.
   *
   * @example
   * await range(3).pipe(pairwise).toArray(); // => [[0, 1], [1, 2]]
   * await range(3).pipe(pairwise, size); // => 2
   */
  pipe<U>(fn: (seq: this) => U): U;
  pipe<A, B>(a: (seq: this) => A, b: (value: A) => B): B;
  pipe<A, B, C>(a: (seq: this) => A, b: (value: A) => B, c: (value: B) => C): C;
  pipe<A, B, C, D>(
    a: (seq: this) => A,
    b: (value: A) => B,
    c: (value: B) => C,
    d: (value: C) => D,
  ): D;
  pipe<A, B, C, D, E>(
    a: (seq: this) => A,
    b: (value: A) => B,
    c: (value: B) => C,
    d: (value: C) => D,
    e: (value: D) => E,
  ): E;
  pipe<A, B, C, D, E, F>(
    a: (seq: this) => A,
    b: (value: A) => B,
    c: (value: B) => C,
    d: (value: C) => D,
    e: (value: D) => E,
    f: (value: E) => F,
  ): F;
  pipe<A, B, C, D, E, F, G>(
    a: (seq: this) => A,
    b: (value: A) => B,
    c: (value: B) => C,
    d: (value: C) => D,
    e: (value: D) => E,
    f: (value: E) => F,
    g: (value: F) => G,
  ): G;
  pipe<A, B, C, D, E, F, G, H>(
    a: (seq: this) => A,
    b: (value: A) => B,
    c: (value: B) => C,
    d: (value: C) => D,
    e: (value: D) => E,
    f: (value: E) => F,
    g: (value: F) => G,
    h: (value: G) => H,
  ): H;
  pipe(...steps: unknown[]): unknown {
    return runSteps(this, steps);
  }

  // got takes whatever has a `pipe` for a Node stream, and asks for these two before it calls that.
  // There must be no `on`: with one, `stream.pipeline` and `fetch` would make the same mistake.

  /** @internal */
  get readable(): boolean {
    return true;
  }

  /** @internal */
  once(): never {
    throw new TypeError(`once() needs a stream${STREAM_HINT}`);
  }
}

/**
 * The place of `source` in a ledger, if it has one.
 * @internal
 */
export function trackerOf(source: unknown): Tracker | undefined {
  return source instanceof AsyncSeq ? source[TRACKER] : undefined;
}

/** Opens the source of a stage. */
function openFor<T>(seq: AsyncSeq<T>, opening: Opening, observer?: Observer): BasePass<T> {
  const items = seq[OPEN](opening);
  observer?.reads(items);
  return items;
}

function stepped<T, U>(name: string, seq: AsyncSeq<T>, start: () => Step<T, U>): AsyncSeq<U> {
  return new AsyncSeq(
    [seq],
    (opening, observer) => new StepPass(openFor(seq, opening, observer), start(), observer),
    seq[TRACKER]?.next({ name, kind: 'filters' }),
  );
}

function mapped<T, U>(
  seq: AsyncSeq<T>,
  fn: Mapping<T, U>['fn'],
  plan: Mapping<T, U> | undefined,
): AsyncSeq<U> {
  if (!plan) return stepped('map', seq, () => mapping<T, U>(fn as () => U));
  const results = new AsyncSeq(
    [seq],
    (opening, observer) =>
      untilAborted(
        new ConcurrentMapPass(openFor(seq, opening, observer), plan, observer),
        plan.signal,
      ),
    seq[TRACKER]?.next({ ...infoOf(plan.name, plan), isLast: plan.name === 'forEach' }),
  );
  return Object.assign(results, { [COSTLY]: true });
}

/** @internal */
export function flattened<T, U>(seq: AsyncSeq<T>, plan: Flattening<T, U>): AsyncSeq<U> {
  return new AsyncSeq(
    [seq],
    (opening, observer) =>
      untilAborted(new FlatMapPass(openFor(seq, opening, observer), plan, observer), plan.signal),
    seq[TRACKER]?.next({ ...infoOf('flatMap', plan), given: () => 0 }),
  );
}

function infoOf(name: string, plan: { concurrency: number; onDrop: unknown }): StageInfo {
  return { name, kind: 'reports', concurrency: plan.concurrency, hasOnDrop: !!plan.onDrop };
}

/** Reads up to the first item whose result is as truthy as `stopsAt`, or else reads all. */
async function search<T>(
  name: string,
  seq: AsyncSeq<T>,
  fn: (item: T, index: number) => unknown,
  stopsAt?: boolean,
): Promise<IteratorResult<T, undefined>> {
  const items = openOutermost('from', seq);
  const start: Start<T> = (_, observer) => {
    observer?.reads(items);
    return new SearchPass(items, fn, stopsAt, observer);
  };
  const tracker = seq[TRACKER]?.next({ name, kind: 'filters', isLast: true });
  const pass = (tracker?.observe(start) ?? start)(OUTERMOST);
  const result = await pass.next();
  if (!result.done) await pass.close();
  return result;
}
