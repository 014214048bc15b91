import { Backlog, type Cursor } from '../../core/backlog.js';
import { END, type End, isEnd } from '../../core/end.js';
import { backlogFull, type Ending, finishedBranch } from '../../core/replay.js';
import type { Source } from '../../core/types.js';
import { BasePass, toResult } from '../passes/base.js';
import type { Branch } from '../types.js';
import { Feed } from './feed.js';

/** What the branches of one `tee`, or of one run of a `multicast`, have in common. */
export class Hub<T> {
  readonly backlog = new Backlog<T>();
  readonly feed: Feed<T>;
  readonly ending: Ending;

  constructor(
    readonly name: string,
    source: Source<T>,
    readonly limit: number,
    private readonly onDeserted?: () => void,
  ) {
    this.feed = new Feed(name, source);
    this.ending = this.feed.ending;
  }

  branch(from?: Cursor<T>): HubBranch<T> {
    return new HubBranch(this, this.backlog.attach(from));
  }

  leave(cursor: Cursor<T>): void {
    this.backlog.detach(cursor);
    if (this.backlog.cursors > 0) return;
    this.onDeserted?.();
    this.feed.close();
  }
}

export class HubBranch<T> extends BasePass<T> implements Branch<T> {
  constructor(
    private readonly hub: Hub<T>,
    /** Gone once the branch has finished. */
    private cursor: Cursor<T> | undefined,
  ) {
    super();
  }

  pull(): T | End {
    const { cursor, hub } = this;
    if (cursor === undefined) return END;
    hub.ending.checkOpen();
    return hub.backlog.has(cursor) || this.fetch() ? hub.backlog.read(cursor) : END;
  }

  override next(): IteratorResult<T, undefined> {
    return toResult(this.pull());
  }

  release(): void {
    const { cursor } = this;
    this.cursor = undefined;
    if (cursor) this.hub.leave(cursor);
  }

  fork(): Branch<T> {
    this.checkUnfinished();
    this.hub.ending.checkOpen();
    return this.hub.branch(this.cursor);
  }

  override [Symbol.iterator](): this {
    this.checkUnfinished();
    return this;
  }

  private checkUnfinished(): void {
    if (!this.cursor) throw finishedBranch(this.hub.name);
  }

  /** Adds the source's next item to the backlog. Only the source's ending finishes the branch. */
  private fetch(): boolean {
    const { backlog, ending, feed, limit, name } = this.hub;
    if (backlog.size >= limit && backlog.cursors > 1 && !ending.reached) {
      throw backlogFull(name, limit);
    }
    try {
      const item = feed.pull();
      if (!isEnd(item)) backlog.add(item);
    } finally {
      if (ending.reached && !ending.closed) this.release();
    }
    return this.cursor !== undefined;
  }
}
