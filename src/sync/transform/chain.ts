import { checkEach, checkSource } from '../../core/arguments/sources.js';
import { links, markChain } from '../../core/sources/chained.js';
import { isEnd } from '../../core/sources/end.js';
import type { Item, Source } from '../../core/sources/source-types.js';
import type { BasePass } from '../passes/base.js';
import { NOTHING, open } from '../passes/open.js';
import { SuppliedPass } from '../passes/supplied.js';
import { Seq } from '../seq.js';

/**
 * The items of each source in turn. A source is opened only when the pass reaches it.
 *
 * @example
 * chain('ab', [1]).toArray(); // => ['a', 'b', 1]
 */
export function chain<S extends Source<unknown>[]>(...sources: S): Seq<Item<S[number]>>;
export function chain(...sources: Source<unknown>[]): Seq<unknown> {
  checkEach('chain', sources, checkSource);
  const start = (): BasePass<unknown> => {
    const rest = links(sources);
    let current = open<unknown>('chain', NOTHING);
    const supply = (): unknown => {
      let item;
      for (let link; isEnd((item = current.pull())) && !(link = rest.next()).done;) {
        current = open('chain', link.value);
      }
      return item;
    };
    return new SuppliedPass(supply, [{ release: () => current.release() }]);
  };
  return markChain(new Seq(sources, start));
}
