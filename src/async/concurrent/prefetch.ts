import { checkBound } from '../../core/arguments/check.js';
import type { DropOptions } from '../../core/arguments/option-types.js';
import { Queue } from '../../core/replay/queue.js';
import { readDrops } from '../../core/sources/drops.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { through } from '../build.js';
import type { BasePass } from '../passes/base.js';
import { type Inlet, PumpedPass } from '../passes/pumped.js';
import type { AsyncSeq } from '../seq.js';

/**
 * The items of `source`, read up to `n` ahead from the first pull on, so that the source works
 * while the loop does. If the source fails, the items that were read ahead come before its error.
 *
 * @example
 * const unread: number[] = [];
 * await prefetch(range(9), 2, { onDrop: (n) => unread.push(n) }).find((n) => n === 3); // => 3
 * unread; // => [4, 5]
 */
export function prefetch<T>(
  source: AsyncSource<T>,
  n: number,
  options?: DropOptions<T>,
): AsyncSeq<T> {
  checkBound('prefetch', 'n', n);
  const drops = readDrops('prefetch', options, one);
  return through('prefetch', source, (items) => new PrefetchPass(items, n), 'gathers', drops, one);
}

const one = (): number => 1;

class PrefetchPass<T> extends PumpedPass<T> {
  private readonly inlet: Inlet<T>;
  private readonly ready = new Queue<T>();

  constructor(
    source: BasePass<T>,
    private readonly ahead: number,
  ) {
    super();
    this.inlet = this.inletOf(source, (item) => this.arrived(item));
  }

  override get held(): number {
    return this.ready.size;
  }

  protected move(): boolean {
    const { asked, inlet, ready } = this;
    if (asked && ready.size > 0) this.emit(ready.shift());
    else if (asked && inlet.over) this.finish(inlet.failure);
    else if (inlet.idle && (asked || ready.size < this.ahead)) inlet.pull(ready.size);
    else return false;
    return true;
  }

  private arrived(item: T): void {
    if (this.done) return this.emit(item);
    this.ready.push(item);
    this.advance();
  }
}
