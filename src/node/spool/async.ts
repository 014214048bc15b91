import { through, untracked } from '../../async/build.js';
import { untilAborted } from '../../async/passes/abortable.js';
import type { BasePass } from '../../async/passes/base.js';
import { closeAll } from '../../async/passes/close-all.js';
import { ignore } from '../../async/passes/protocol.js';
import { Stage } from '../../async/passes/stage.js';
import { Feed } from '../../async/replay/feed.js';
import { ReplayPass } from '../../async/replay/replay-pass.js';
import { AsyncSeq } from '../../async/seq.js';
import type { Signal } from '../../async/types.js';
import { ASYNC_DISPOSE } from '../../core/sources/dispose-symbols.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { until } from '../options.js';
import { AbortWatch } from './abort-watch.js';
import type { Storage, StorageReader } from './storage.js';
import type { Store } from './store.js';
import type { AsyncSpool } from './types.js';

export class AsyncSpoolSeq<T> extends AsyncSeq<T> implements AsyncSpool<T> {
  private readonly feed: Feed<void>;
  private readonly watch: AbortWatch | undefined;

  /** A pull of `filling` stores at least one more item, or ends. */
  constructor(
    name: string,
    private readonly storage: Storage<T>,
    filling: AsyncSeq<void>,
    private readonly signal: Signal | undefined,
  ) {
    super([], () => {
      const pass = new SpoolPass(this.feed, storage.reader(), () => this.afterPass());
      return untilAborted(pass, signal);
    });
    this.feed = new Feed(name, until(signal, filling), ignore);
    this.watch = signal && new AbortWatch(signal, storage);
  }

  get size(): number {
    return this.storage.size;
  }

  get complete(): boolean {
    return this.feed.ending.clean && this.storage.whole;
  }

  async close(): Promise<void> {
    this.watch?.stop();
    this.storage.clear();
    try {
      await this.feed.close();
    } finally {
      await closeAll(this.storage.files);
    }
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.close();
  }

  /** A spool that has no file, and is not about to get one, leaves no listener on its signal. */
  private afterPass(): unknown {
    const { feed, signal, storage, watch } = this;
    // A source that was never opened has not heard the signal.
    if (signal?.aborted && feed.unopened) return feed.close();
    return !feed.ending.closed && (storage.files.length > 0 || feed.pulling) && watch?.start();
  }
}

export function storing<T>(name: string, source: AsyncSource<T>, store: Store<T>): AsyncSeq<void> {
  return through(name, untracked(name, source), (items) => new StorePass(items, store), 'gathers');
}

/** Stores one item per pull. It is upstream of the feed, so its failures are replayed (rule 4). */
class StorePass<T> extends Stage<T, void> {
  constructor(
    items: BasePass<T>,
    private readonly store: Store<T>,
  ) {
    super(items);
  }

  item(item: T): void {
    if (this.done) return;
    try {
      this.store.add(item);
    } catch (error) {
      return this.fail(error);
    }
    this.emit();
  }

  /** Flushes before the pull, so that no item is taken which cannot be kept. */
  protected override step(): void {
    const { log } = this.store;
    if (log.full) this.whenReady(log.run(), () => super.step());
    else super.step();
  }
}

class SpoolPass<T> extends ReplayPass<T> {
  constructor(
    feed: Feed<void>,
    private readonly items: StorageReader<T>,
    onEnd: () => unknown,
  ) {
    // The items come from the storage. The feed only says when there are more.
    super(feed);
    this.onClose(onEnd);
  }

  protected get ready(): boolean {
    return this.items.ready;
  }

  protected read(): void {
    let item;
    try {
      const step = this.items.prepare();
      if (step) return this.whenReady(step.run(), () => this.advance());
      item = this.items.read();
    } catch (error) {
      return this.fail(error);
    }
    this.emit(item);
  }

  protected fetch(): void {
    this.feed.request(this.retry);
  }
}
