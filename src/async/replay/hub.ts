import { Backlog, type Cursor } from '../../core/replay/backlog.js';
import type { Ending } from '../../core/replay/ending.js';
import { backlogFull, type Pace } from '../../core/replay/limit.js';
import { finishedBranch } from '../../core/replay/tee.js';
import { INSPECT } from '../../core/sources/inspect.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import type { BasePass } from '../passes/base.js';
import { later } from '../passes/protocol.js';
import type { AsyncBranch } from '../types.js';
import { Feed } from './feed.js';
import { ReplayPass } from './replay-pass.js';

interface HubEvents<T> {
  /** The last branch has stopped. */
  readonly onDeserted?: () => void;
  /** Takes each item, once the backlog has it. With this, a late item is not the last branch's. */
  readonly onItem?: (item: T) => void;
  /** Says, as the last branch stops, whether `onItem` wants a late item. */
  readonly wantsLate?: () => boolean;
}

/** What the branches of one `tee`, `broadcast` or run of a `multicast` have in common. */
export class Hub<T> {
  readonly backlog = new Backlog<T>();
  readonly feed: Feed<T>;
  readonly ending: Ending;
  /** How many branches have not stopped. */
  openBranches = 0;
  /** How to wake each branch that is waiting at the limit. */
  readonly blockedReaders = new Set<() => void>();

  constructor(
    name: string,
    source: AsyncSource<T>,
    readonly pace: Pace,
    private readonly events: HubEvents<T> = {},
  ) {
    this.feed = new Feed(name, source, this.store);
    this.ending = this.feed.ending;
  }

  private readonly store = (item: T): void => {
    if (this.backlog.cursors > 0) this.backlog.add(item);
    this.events.onItem?.(item);
  };

  /** True if one more pull would pass the limit. An item that all are waiting for is not kept. */
  get full(): boolean {
    const { backlog, blockedReaders, feed, pace } = this;
    return backlog.size >= pace.limit && backlog.cursors > blockedReaders.size + 1 && !feed.pulling;
  }

  branch(from?: Cursor<T>): HubBranch<T> {
    return new HubBranch(this, from).join();
  }

  /** For the last branch, as it stops: gives the pass over the source, if one is open. */
  desert(onLate: (item: T) => void): BasePass<T> | undefined {
    const { onDeserted, onItem, wantsLate } = this.events;
    onDeserted?.();
    const source = this.feed.surrender(onItem ? this.store : onLate);
    if (wantsLate?.()) source?.link.impose({ late: true });
    return source;
  }

  close(): Promise<void> {
    this.wakeBlocked();
    return this.feed.close();
  }

  /** Lets the branches that are waiting at the limit look again. */
  wakeBlocked(): void {
    if (this.blockedReaders.size === 0) return;
    for (const wake of this.blockedReaders) later(wake);
    this.blockedReaders.clear();
  }
}

export class HubBranch<T> extends ReplayPass<T> implements AsyncBranch<T> {
  /** Gone once the branch has left the backlog. */
  protected cursor: Cursor<T> | undefined;

  constructor(
    private readonly hub: Hub<T>,
    from?: Cursor<T>,
  ) {
    super(hub.feed);
    this.cursor = hub.backlog.attach(from);
    hub.openBranches++;
  }

  fork(): AsyncBranch<T> {
    this.checkUnfinished();
    this.hub.ending.checkOpen();
    return this.hub.branch(this.cursor);
  }

  override [Symbol.asyncIterator](): this {
    this.checkUnfinished();
    return this;
  }

  override [INSPECT](): string {
    return '[AsyncBranch]';
  }

  protected get ready(): boolean {
    return this.cursor !== undefined && this.hub.backlog.has(this.cursor);
  }

  protected read(): void {
    this.emit(this.take());
  }

  protected take(): T {
    const { backlog, pace } = this.hub;
    const item = backlog.read(this.cursor!);
    if (backlog.size < pace.limit) this.hub.wakeBlocked();
    return item;
  }

  protected fetch(): void {
    const { feed, hub } = this;
    if (!hub.full) {
      hub.wakeBlocked();
      feed.request(this.retry);
    } else if (hub.pace.wait) {
      hub.blockedReaders.add(this.retry);
    } else {
      this.refuse(backlogFull(feed.name, hub.pace.limit));
    }
  }

  override leave(): BasePass<unknown> | undefined {
    const { feed, hub } = this;
    const closingSource = super.leave();
    this.giveOverdue();
    hub.blockedReaders.delete(this.retry);
    this.detach();
    if (--hub.openBranches > 0) return closingSource;
    // A source that was never opened has to be closed too.
    if (feed.unopened) this.onClose(() => hub.close());
    return hub.desert((item) => this.emit(item)) ?? closingSource;
  }

  protected detach(): void {
    this.hub.backlog.detach(this.cursor!);
    this.cursor = undefined;
    this.hub.wakeBlocked();
  }

  private checkUnfinished(): void {
    if (this.done) throw finishedBranch(this.feed.name);
  }
}
