import type { LimitOptions } from '../../core/arguments/option-types.js';
import { checkSyncFunction, type SyncCallback } from '../../core/arguments/sync-callback.js';
import { Side, Tally } from '../../core/collect/partition.js';
import { readLimit } from '../../core/replay/limit.js';
import { type End, END, isEnd } from '../../core/sources/end.js';
import { isOneShot } from '../../core/sources/one-shot.js';
import type { Source } from '../../core/sources/source-types.js';
import { seqOf, stepwise } from '../build.js';
import { abort, BasePass } from '../passes/base.js';
import { Feed } from '../replay/feed.js';
import { Seq } from '../seq.js';

/**
 * `[matching, rest]`, both lazy. A type guard narrows both. A re-iterable source is read again for
 * each side, so its work is done twice; `iter(source)` has it done once. A one-shot source is shared:
 * `predicate` runs once for an item, and the items of one side wait while the other is read, at most
 * `limit` of them.
 *
 * @example
 * const [even, odd] = partition([1, 2, 3].values(), (n) => n % 2 === 0);
 * even.toArray(); // => [2]
 * odd.toArray(); // => [1, 3]
 */
export function partition<T, U extends T>(
  source: Source<T>,
  predicate: (item: T, index: number) => item is U,
  options?: LimitOptions,
): [matching: Seq<U>, rest: Seq<Exclude<T, U>>];
export function partition<T>(
  source: Source<T>,
  predicate: SyncCallback<[item: T, index: number]>,
  options?: LimitOptions,
): [matching: Seq<T>, rest: Seq<T>];
export function partition<T>(
  source: Source<T>,
  predicate: SyncCallback<[item: T, index: number]>,
  options?: LimitOptions,
): Seq<T>[] {
  const items = seqOf('partition', source);
  checkSyncFunction('partition', predicate);
  const limit = readLimit('partition', options);
  if (!isOneShot(source)) return rereadSides(source, predicate);
  const sides = [new Side<T>(limit), new Side<T>(limit)];
  const dealt = items.map((item, index) =>
    sides[predicate(item, index) ? 0 : 1].waiting?.push(item),
  );
  const feed = new Feed('partition', dealt);
  return sides.map((side, i) => {
    const pass = new SidePass(feed, side, sides[1 - i]);
    return new Seq([pass], () => (side.claim(), pass));
  });
}

function rereadSides<T>(
  source: Source<T>,
  predicate: (item: T, index: number) => unknown,
): Seq<T>[] {
  const tally = new Tally();
  return [true, false].map((matching) =>
    stepwise('partition', source, () => tally.side(predicate, matching)),
  );
}

class SidePass<T> extends BasePass<T> {
  constructor(
    private readonly feed: Feed<void>,
    private readonly side: Side<T>,
    private readonly other: Side<T>,
  ) {
    super();
  }

  /** Only the ending of the source finishes this side; the limit does not. */
  pull(): T | End {
    const { feed, other, side } = this;
    while (side.waiting?.size === 0) {
      if (other.full && !feed.ending.reached) throw side.refusal();
      try {
        if (isEnd(feed.pull())) this.release();
      } catch (error) {
        abort([this], error);
      }
    }
    return side.waiting ? side.waiting.shift() : END;
  }

  release(): void {
    if (!this.side.waiting) return;
    this.side.finish();
    if (!this.other.waiting) this.feed.close();
  }
}
