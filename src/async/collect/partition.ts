import { checkFunction } from '../../core/arguments/check.js';
import type { LimitOptions } from '../../core/arguments/option-types.js';
import { Tally } from '../../core/collect/partition.js';
import { readLimit } from '../../core/replay/limit.js';
import { isKnownReiterable } from '../../core/sources/one-shot.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { END, type Step } from '../../core/steps/step.js';
import { stepwise, untracked } from '../build.js';
import { StepPass } from '../passes/step.js';
import { FirstReading, isCostly } from '../replay/first-reading.js';
import { AsyncSeq } from '../seq.js';
import { deal } from './sides.js';

/**
 * `[matching, rest]`, both lazy. A type guard narrows both. A source known to be re-iterable is
 * read again for each side, so its work is done twice; `iter(source)` has it done once. Any other is
 * shared: `predicate` runs once for an item, and the items of one side wait while the other is read,
 * at most `limit` of them. The first reading of a recipe that has a `map` with options is shared too.
 * There `limit` bounds only a side that is not open yet.
 *
 * @example
 * const [even, odd] = partition([1, 2, 3].values(), (n) => n % 2 === 0);
 * await even.toArray(); // => [2]
 * await odd.toArray(); // => [1, 3]
 */
export function partition<T, U extends T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => item is U,
  options?: LimitOptions,
): [matching: AsyncSeq<U>, rest: AsyncSeq<Exclude<T, U>>];
export function partition<T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => unknown,
  options?: LimitOptions,
): [matching: AsyncSeq<T>, rest: AsyncSeq<T>];
export function partition<T>(
  source: AsyncSource<T>,
  predicate: (item: T, index: number) => unknown,
  options?: LimitOptions,
): AsyncSeq<T>[] {
  const items = untracked('partition', source);
  checkFunction('partition', predicate);
  const limit = readLimit('partition', options);
  if (!isKnownReiterable(source)) {
    return deal(items, predicate, limit).map(
      (pass) => new AsyncSeq([pass], () => (pass.side.claim(), pass)),
    );
  }
  const tally = new Tally();
  const alone = [true, false].map((matching) =>
    stepwise('partition', items, () => tally.side(predicate, matching)),
  );
  return isCostly(source) ? sharedOnce(items, predicate, limit, alone, tally) : alone;
}

type Predicate<T> = (item: T, index: number) => unknown;

/**
 * A side that nobody has opened gives way at the limit. It is then read alone, and so tallied. One
 * that is open keeps its items: a new reading may come in another order, so it has no place to go on
 * from, and to hold the other side back would hang a `zip` of the two.
 */
function sharedOnce<T>(
  items: AsyncSeq<T>,
  predicate: Predicate<T>,
  limit: number,
  alone: AsyncSeq<T>[],
  tally: Tally,
): AsyncSeq<T>[] {
  const reading: FirstReading<T> = new FirstReading(alone, () => {
    let read = 0;
    let parted = false;
    const makeRoom = (): unknown => (parted ||= reading.dropUnopened());
    return deal(items, (item) => predicate(item, read++), limit, makeRoom).map(
      (side, i) =>
        new StepPass(
          side,
          counting((given) => parted && tally.finish(i === 0, read, given)),
        ),
    );
  });
  return reading.parts;
}

/** Tells `onEnd` how many items its source gave, if that is read to its end. `onEnd` may throw. */
function counting<T>(onEnd: (given: number) => unknown): Step<T, T> {
  let given = 0;
  return { take: (item) => (given++, item), flush: () => (onEnd(given), END) };
}
