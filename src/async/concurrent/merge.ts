import { popOptions } from '../../core/arguments/check.js';
import type { SourceDropOptions } from '../../core/arguments/option-types.js';
import { checkAsyncSource, checkEach } from '../../core/arguments/sources.js';
import type { Failure } from '../../core/replay/ending.js';
import { Queue } from '../../core/replay/queue.js';
import { dropsOfSeveral } from '../../core/sources/drops.js';
import type { AsyncItem, AsyncSource } from '../../core/sources/source-types.js';
import { accounted } from '../passes/accounted.js';
import type { BasePass } from '../passes/base.js';
import { openAll } from '../passes/open.js';
import { type Inlet, PumpedPass } from '../passes/pumped.js';
import { AsyncSeq } from '../seq.js';

/**
 * The items of all sources, in the order in which they arrive. It has at most one pull out to each
 * source, so a fast one cannot starve another. If one fails, the items that have arrived come
 * before its error.
 *
 * @example
 * await merge('abc', [1, 2]).toArray(); // => ['a', 1, 'b', 2, 'c']
 * await merge(new ReadableStream(), [1, 2]).take(2).toArray(); // => [1, 2]
 */
export function merge<S extends AsyncSource<unknown>[]>(
  ...sources: S
): AsyncSeq<AsyncItem<S[number]>>;
export function merge<S extends AsyncSource<unknown>[]>(
  ...args: [...S, SourceDropOptions<AsyncItem<S[number]>>]
): AsyncSeq<AsyncItem<S[number]>>;
export function merge(...sources: unknown[]): AsyncSeq<unknown> {
  const { onDrop } = popOptions<SourceDropOptions>('merge', sources, ['onDrop']) ?? {};
  const several = dropsOfSeveral('merge', onDrop);
  const drops = several && { ...several, given: () => 1 };
  checkEach('merge', sources, checkAsyncSource);
  return new AsyncSeq(sources, (opening) =>
    accounted(openAll('merge', sources, opening), drops, (passes) => new MergePass(passes)),
  );
}

/** Each source that is not over has a pull out, or is in `ready`, or is in `toPull`. */
class MergePass<T> extends PumpedPass<T> {
  private readonly toPull = new Queue<Inlet<T>>();
  private readonly ready = new Queue<{ item: T; inlet: Inlet<T> }>();
  private unfinished: number;
  private failure: Failure | undefined = undefined;

  constructor(sources: BasePass<T>[]) {
    super();
    this.unfinished = sources.length;
    for (const source of sources) {
      const inlet: Inlet<T> = this.inletOf(
        source,
        (item) => this.arrived(item, inlet),
        () => this.ended(inlet),
        true,
      );
      this.toPull.push(inlet);
    }
    // A source that answers from memory must not starve the others.
    if (sources.length > 1) this.keepTime();
  }

  override get held(): number {
    return this.ready.size;
  }

  protected move(): boolean {
    const { failure, ready, toPull } = this;
    if (this.requests.current === undefined) return false;
    if (toPull.size > 0 && !failure) toPull.shift().pull();
    else if (ready.size > 0) this.give();
    else if (failure || this.unfinished === 0) this.finish(failure);
    else return false;
    return true;
  }

  private give(): void {
    const { item, inlet } = this.ready.shift();
    if (inlet.idle) this.toPull.push(inlet);
    this.emit(item);
  }

  private arrived(item: T, inlet: Inlet<T>): void {
    if (this.done) return this.emit(item);
    this.ready.push({ item, inlet });
    this.advance();
  }

  private ended(inlet: Inlet<T>): void {
    this.unfinished--;
    this.failure ??= inlet.failure;
    this.advance();
  }
}
