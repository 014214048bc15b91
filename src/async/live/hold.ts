import { isChain } from '../../core/sources/chained.js';
import { isClaimed } from '../../core/sources/claims.js';
import { isIterator, sourcesOf } from '../../core/sources/kinds.js';
import { streamKind } from '../../core/sources/one-shot.js';
import { closeAll } from '../passes/close-all.js';
import { ignore } from '../passes/protocol.js';
import { isLogged, iteratorFor, protectClient } from './clients.js';
import type { Foreign } from './handler.js';
import { isLive, LIVE } from './protect.js';
import { streams } from './streams.js';

/**
 * A hold on every live source behind some sources, for one who is going to open them later. It
 * pulls nothing and claims nothing, and it runs no factory, since those are not listed as sources.
 *
 * Whatever is opened with it finds the iterators that it took, through any recipes in between.
 */
export class Hold {
  private readonly taken = new Map<unknown, Foreign[]>();
  private readonly releases: (() => void)[] = [];

  /**
   * It takes over what an `outer` hold has taken. Of sources that are read `inTurn`, one that comes
   * twice is opened afresh the second time.
   */
  constructor(
    private readonly name: string,
    sources: readonly unknown[],
    outer?: Hold,
    inTurn = false,
  ) {
    const met = new Set<unknown>();
    const found = sources.map((source): [unknown, boolean] => [source, inTurn]);
    for (const [source, waits] of found) {
      if (!isLive(source) || (waits && met.has(source))) continue;
      met.add(source);
      if (!(LIVE in source)) this.take(source, outer);
      else for (const next of sourcesOf(source)!) found.push([next, waits || isChain(source)]);
    }
  }

  get isHolding(): boolean {
    return this.taken.size > 0 || this.releases.length > 0;
  }

  /** The iterator that was taken of `source`, which is the caller's from now on. */
  give(source: unknown): Foreign | undefined {
    return this.taken.get(source)?.shift();
  }

  /** Opens all that is going to be opened, and lets go of the rest. */
  handOver<R>(task: (hold: Hold) => R): R {
    try {
      return task(this);
    } finally {
      this.close().catch(ignore);
    }
  }

  /** Lets go of what was not opened. A stream is left as it was, and an iterator is closed. */
  close(): Promise<void> {
    for (const release of this.releases.splice(0)) release();
    const iterators = [...this.taken.values()].flat().filter(needsClosing);
    this.taken.clear();
    return closeAll(iterators.map((iterator) => ({ close: () => iterator.return?.() })));
  }

  private take(source: object, outer: Hold | undefined): void {
    const kind = streamKind(source);
    if (kind) return void this.releases.push(streams[kind].hold?.(source as never) ?? ignore);
    protectClient(source);
    if (isLogged(source)) return;
    const iterators = this.taken.get(source) ?? [];
    iterators.push(outer?.give(source) ?? iteratorOrFailure(this.name, source));
    this.taken.set(source, iterators);
  }
}

/** A source that refuses is not an error of the call. The pass reports it. */
function iteratorOrFailure(name: string, source: object): Foreign {
  try {
    const start = (source as Record<symbol, () => Foreign>)[Symbol.asyncIterator];
    return iteratorFor(name, source, start);
  } catch (error) {
    return { next: () => Promise.reject(error) };
  }
}

/**
 * A source may hand every caller the same iterator. One that a pass has claimed is not ours, and a
 * generator that has not started holds nothing.
 */
function needsClosing(iterator: Foreign): boolean {
  if (!isIterator(iterator) || isClaimed(iterator)) return false;
  return Object.prototype.toString.call(iterator) !== '[object AsyncGenerator]';
}
