import { checkAsyncSource, checkEach } from '../../core/arguments/sources.js';
import { links, markChain } from '../../core/sources/chained.js';
import type { AsyncItem, AsyncSource } from '../../core/sources/source-types.js';
import { Hold } from '../live/hold.js';
import { open } from '../passes/open.js';
import { INNER } from '../passes/opening.js';
import { SerialPass } from '../passes/serial.js';
import { AsyncSeq } from '../seq.js';

/**
 * The items of each source in turn. A source is opened only when the pass reaches it. Until then
 * the pass holds a live one, and it lets go of one that it never reaches.
 *
 * @example
 * await chain('ab', [1]).toArray(); // => ['a', 'b', 1]
 */
export function chain<S extends AsyncSource<unknown>[]>(
  ...sources: S
): AsyncSeq<AsyncItem<S[number]>>;
export function chain(...sources: AsyncSource<unknown>[]): AsyncSeq<unknown> {
  checkEach('chain', sources, checkAsyncSource);
  return markChain(new AsyncSeq(sources, ({ hold }) => new ChainPass(sources, hold)));
}

class ChainPass<T> extends SerialPass<T> {
  private readonly links: Iterator<AsyncSource<T>, void>;
  private readonly hold: Hold;

  constructor(sources: AsyncSource<T>[], outer: Hold | undefined) {
    super();
    this.links = links(sources);
    this.hold = new Hold('chain', sources, outer, true);
    if (this.hold.isHolding) this.onClose(() => this.hold.close());
  }

  protected begin(): void {
    const next = this.links.next();
    if (next.done) this.end();
    else this.follow(() => open('chain', next.value, { ...INNER, hold: this.hold }));
  }

  protected override onEnd(): void {
    this.begin();
  }
}
