import { refuseOptions } from '../../core/arguments/check.js';
import { type End, isEnd } from '../../core/sources/end.js';
import { isOneShot } from '../../core/sources/one-shot.js';
import type { Source } from '../../core/sources/source-types.js';
import { through } from '../build.js';
import { open } from '../passes/open.js';
import { SuppliedPass } from '../passes/supplied.js';
import type { Seq } from '../seq.js';

/**
 * The items of `source`, over and over, until a lap is empty. A re-iterable source is read afresh
 * for each lap; the items of a one-shot source are kept.
 *
 * @example
 * cycle('ab').take(5).toArray(); // => ['a', 'b', 'a', 'b', 'a']
 */
export function cycle<T>(source: Source<T>): Seq<T> {
  refuseOptions('cycle', arguments[1]);
  return through('cycle', source, (firstLap) => {
    const kept: T[] | undefined = isOneShot(source) ? [] : undefined;
    let lap = firstLap;
    let isEmpty = true;
    const supply = (): T | End => {
      let item = lap.pull();
      if (isEnd(item) && !isEmpty) item = (lap = open('cycle', kept ?? source)).pull();
      else if (lap === firstLap && !isEnd(item)) kept?.push(item);
      isEmpty = false;
      return item;
    };
    return new SuppliedPass(supply, [{ release: () => lap.release() }]);
  });
}
