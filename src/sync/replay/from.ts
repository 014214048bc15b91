import { refuseOptions } from '../../core/arguments/check.js';
import type { FromOptions, MapIndex } from '../../core/arguments/option-types.js';
import { checkSource } from '../../core/arguments/sources.js';
import { readClose } from '../../core/replay/from.js';
import type { Source } from '../../core/sources/source-types.js';
import { through } from '../build.js';
import { open } from '../passes/open.js';
import { scoped } from '../passes/supplied.js';
import type { Seq } from '../seq.js';
import type { Pass } from '../types.js';

/**
 * A `Seq` over `source`. Where a second loop over a generator would be empty, it throws. `close` runs
 * at the end of each pass, after the source has been closed.
 *
 * @example
 * const numbers = from([1, 2].values());
 * [...numbers]; // => [1, 2]
 * [...numbers]; // throws ConsumedError
 */
export function from<T>(source: Source<T>, options?: FromOptions | MapIndex): Seq<T> {
  const close = readClose(options);
  return through('from', source, (items) =>
    close ? scoped([{ release: () => close() }], items) : items,
  );
}

/**
 * Opens `source` now, to step through it by hand.
 *
 * @example
 * const lines = iter(['title', 'one', 'two']);
 * lines.next().value; // => 'title'
 * [...lines]; // => ['one', 'two']
 */
export function iter<T>(source: Source<T>): Pass<T> {
  refuseOptions('iter', arguments[1]);
  checkSource('iter', source);
  return open('iter', source);
}
