import { Side } from '../../core/collect/partition.js';
import { after } from '../passes/after.js';
import type { BasePass } from '../passes/base.js';
import { later } from '../passes/protocol.js';
import { shield } from '../passes/shield.js';
import { Feed } from '../replay/feed.js';
import { ReplayPass } from '../replay/replay-pass.js';
import type { AsyncSeq } from '../seq.js';

type Dealt<T> = [item: T, side: number];

/**
 * The two sides of a `partition` over one pass. A pull at the limit is refused, unless there is a
 * `makeRoom`. That may close the side that is full, and the pull goes on whether it does or not.
 */
export function deal<T>(
  items: AsyncSeq<T>,
  predicate: (item: T, index: number) => unknown,
  limit: number,
  makeRoom?: () => unknown,
): SidePass<T>[] {
  const sides = [new Side<T>(limit), new Side<T>(limit)];
  const dealt = items.map((item, index) => {
    shield(item);
    return after(predicate(item, index), (matches): Dealt<T> => [item, matches ? 0 : 1]);
  });
  const passes: SidePass<T>[] = [];
  const feed = new Feed<Dealt<T>>(
    'partition',
    dealt,
    ([item, side]) => passes[side].take(item),
    true,
  );
  passes.push(...sides.map((side, i) => new SidePass(feed, side, sides[1 - i], passes, makeRoom)));
  return passes;
}

class SidePass<T> extends ReplayPass<T> {
  constructor(
    private readonly source: Feed<Dealt<T>>,
    readonly side: Side<T>,
    private readonly other: Side<T>,
    private readonly both: SidePass<T>[],
    private readonly makeRoom: (() => unknown) | undefined,
  ) {
    super(source);
  }

  /** Takes an item of its side. Once it has stopped, that can only be the one that was on its way. */
  take(item: T): void {
    if (this.done) this.emit(item);
    else this.join().side.waiting!.push(item);
  }

  protected get ready(): boolean {
    return this.side.waiting!.size > 0;
  }

  protected read(): void {
    this.emit(this.side.waiting!.shift());
  }

  /** The other side may be about to take what fills it, so it gets its turn first. */
  protected fetch(): void {
    if (!this.blocked) return this.feed.request(this.retry);
    later(() => {
      if (this.done || this.ready || !this.blocked) return this.retry();
      if (!this.makeRoom) return this.refuse(this.side.refusal());
      this.makeRoom();
      this.feed.request(this.retry);
    });
  }

  override leave(): BasePass<unknown> | undefined {
    const { source } = this;
    const closingSource = super.leave();
    this.side.finish();
    if (this.other.waiting) return closingSource;
    // A source that was never opened has to be closed too.
    if (source.unopened) this.onClose(() => source.close());
    return source.surrender(([item, side]) => this.both[side].take(item)) ?? closingSource;
  }

  private get blocked(): boolean {
    return this.other.full && !this.feed.pulling && !this.feed.ending.reached;
  }
}
