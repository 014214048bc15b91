import type { AsyncSource } from '../../core/sources/source-types.js';
import { markShared } from '../../core/suppressed.js';
import { Turns } from '../clock/turns.js';
import { Closing } from '../passes/closing.js';
import { Handovers } from '../passes/handovers.js';
import { onAbort } from '../passes/on-abort.js';
import { ignore } from '../passes/protocol.js';
import { trace } from '../passes/trace.js';
import { Hub } from '../replay/hub.js';
import type { AsyncSeq } from '../seq.js';
import type { Signal } from '../types.js';
import { Share } from './share.js';

export type Consumer<T> = (seq: AsyncSeq<T>) => unknown;

interface Settings<T> {
  readonly limit: number;
  readonly onDrop: ((item: T, consumer: PropertyKey) => unknown) | undefined;
  readonly signal: Signal | undefined;
}

/** One call of `broadcast`: its consumers, and what becomes of each. */
export class BroadcastRun<T> {
  private readonly hub: Hub<T>;
  private readonly shares: Share<T>[];
  /** Consumers that answer from memory must not starve one that waits for a socket. */
  private readonly turns = new Turns();
  private readonly errors = new Closing();
  private awaitHandovers: ((closing: Closing) => unknown) | undefined;
  private readonly handovers = new Handovers({
    onStop: ignore,
    onClose: (task) => (this.awaitHandovers = task),
  });
  /** The items that each consumer has missed. Until it has settled, a consumer may yet fail. */
  private readonly missed: (T[] | 'owed' | 'unwanted')[];

  constructor(
    source: AsyncSource<T>,
    private readonly consumers: [PropertyKey, Consumer<T>][],
    private readonly settings: Settings<T>,
  ) {
    const onItem = (item: T): void => this.shares.forEach((share) => share.offer(item));
    const wantsLate = (): boolean =>
      !!settings.onDrop || this.shares.some(({ terms }) => terms.late);
    const pace = { limit: settings.limit, wait: true };
    this.hub = new Hub('broadcast', source, pace, { onItem, wantsLate });
    // All errors of the consumers are listed on one, which may be the source's.
    this.hub.ending.hasOneCaller = true;
    this.missed = consumers.map(() => (settings.onDrop ? [] : 'unwanted'));
    this.shares = consumers.map(
      (_, index) => new Share(this.hub, this.turns, (item) => this.miss(index, item)),
    );
  }

  private readonly onAbort = (): void => {
    if (this.hub.openBranches > 0) this.cut(markShared(this.settings.signal!.reason));
    this.hub.feed.signals.evictReaders();
  };

  async results(): Promise<unknown[]> {
    const { errors, hub, shares } = this;
    const { signal } = this.settings;
    if (signal?.aborted) this.onAbort();
    const stopListening = signal && onAbort(signal, this.onAbort);
    const results = await Promise.all(shares.map((share, index) => this.run(share, index)));
    stopListening?.();
    this.turns.stop();
    hub.feed.signals.evictReaders();
    if (shares.length === 0) await hub.close().catch((error) => errors.fail(error));
    for (const { closedBy } of shares) await closedBy!.finished;
    for (const { closedBy } of shares) errors.absorb(closedBy!);
    await this.awaitHandovers!(errors);
    errors.heard = true;
    if (errors.failure) throw trace(errors.failure.error);
    return results;
  }

  private async run(share: Share<T>, index: number): Promise<unknown> {
    let failed = false;
    try {
      return await this.consumers[index][1](share.seq);
    } catch (error) {
      failed = true;
      // The source's error reaches the others by itself, after the items that they are owed.
      if (share.sourceFailed) this.errors.fail(error);
      else this.cut(error);
    } finally {
      const missed = this.missed[index];
      if (Array.isArray(missed)) {
        this.missed[index] = failed || share.wasCut ? 'owed' : 'unwanted';
        for (const item of missed) this.miss(index, item);
      }
      share.expire();
      share.stopPacing();
    }
  }

  private miss(index: number, item: T): void {
    const missed = this.missed[index];
    const [key] = this.consumers[index];
    if (missed === 'owed') this.handovers.make(() => this.settings.onDrop!(item, key));
    else if (missed !== 'unwanted') missed.push(item);
  }

  private cut(error: unknown): void {
    if (this.errors.failure) this.errors.failCleanUp(error);
    else this.errors.fail(error);
    if (this.hub.openBranches > 0) for (const share of this.shares) share.cutOff(error);
  }
}
