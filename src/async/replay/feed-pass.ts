import { BasePass } from '../passes/base.js';
import type { SignalGroup } from '../passes/signal-group.js';
import type { Feed } from './feed.js';

/** A feed, as a reader sees it. */
export type AnyFeed = Omit<Feed<unknown>, 'item' | 'surrender'>;

/** A pass over a feed that may have other readers. */
export abstract class FeedPass<T> extends BasePass<T> {
  signals: SignalGroup | undefined = undefined;
  private hasJoined = false;

  constructor(protected readonly feed: AnyFeed) {
    super();
  }

  /** Makes this pass a user of the source's signals. A pass joins at its first pull, or sooner. */
  join(): this {
    if (!this.hasJoined && !this.done) this.signals = this.feed.join();
    this.hasJoined = true;
    return this;
  }

  waitsForCaller(): string | undefined {
    return this.asked && this.feed.calling ? this.feed.name : undefined;
  }

  leave(): BasePass<unknown> | undefined {
    return this.hasJoined ? this.feed.leave() : undefined;
  }
}
