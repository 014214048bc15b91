import {
  findOptions,
  readCallback,
  refuseCallback,
  refuseOptions,
} from '../../core/arguments/check.js';
import type { FromOptions, MapIndex } from '../../core/arguments/option-types.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { through } from '../build.js';
import { checkTime } from '../clock/checks.js';
import type { BasePass } from '../passes/base.js';
import { AsyncContext } from '../passes/context.js';
import { openOutermost } from '../passes/open.js';
import { Conduit } from '../passes/stage.js';
import type { AsyncSeq } from '../seq.js';
import type { AsyncPass } from '../types.js';

/**
 * The options of the async `from`.
 *
 * @example
 * const unread: string[] = [];
 * const slow = from(['a']).map((letter) => new Promise<string>((give) => setTimeout(give, 300, letter)));
 * const options: AsyncFromOptions = { grace: 5000 };
 * const onDrop = (letter: string) => unread.push(letter);
 * await timeout(from(slow, options), 1, { onDrop }).toArray(); // throws TimeoutError
 * unread; // => ['a']
 */
export interface AsyncFromOptions extends FromOptions {
  /**
   * The ms for which closing waits for a pull that is out, and for the source's clean-up. Within
   * that time, every `onDrop` is called and a failed clean-up is reported before the loop is left.
   */
  grace?: number | undefined;
}

/**
 * An `AsyncSeq` over `source`. Where a second loop over a generator or a stream would be
 * empty, it throws. `close` runs at the end of each pass, after the source has been closed.
 *
 * @example
 * const numbers = from([1, 2].values());
 * await from(numbers).toArray(); // => [1, 2]
 * await from(numbers).toArray(); // throws ConsumedError
 */
export function from<T>(
  source: AsyncSource<T>,
  options?: AsyncFromOptions | MapIndex,
): AsyncSeq<T> {
  refuseCallback('from', options);
  const { close, grace } = findOptions('from', options, ['close', 'grace']) ?? {};
  readCallback('from', 'close', close);
  if (grace !== undefined) checkTime('from', 'grace', grace);
  const stage = (items: BasePass<T>): BasePass<T> => {
    const pass = close ? new CleanUpPass(items, close) : items;
    if (grace !== undefined) pass.link.impose({ grace: { ms: grace } });
    return pass;
  };
  return through('from', source, stage, 'forwards');
}

class CleanUpPass<T> extends Conduit<T> {
  constructor(items: BasePass<T>, cleanUp: () => unknown) {
    super(items);
    const context = new AsyncContext();
    this.onClose((closing) => closing.wait(context.run(cleanUp), this.terms.grace));
  }
}

/**
 * Opens `source` now, to step through it by hand.
 *
 * @example
 * const lines = iter(['title', 'one', 'two']);
 * (await lines.next()).value; // => 'title'
 * await from(lines).toArray(); // => ['one', 'two']
 */
export function iter<T>(source: AsyncSource<T>): AsyncPass<T> {
  refuseOptions('iter', arguments[1]);
  checkAsyncSource('iter', source);
  return openOutermost('iter', source);
}
