import { refuseOptions } from '../../core/arguments/check.js';
import { isOneShot } from '../../core/sources/one-shot.js';
import type { Source } from '../../core/sources/source-types.js';
import { through } from '../build.js';
import type { BasePass } from '../passes/base.js';
import { open } from '../passes/open.js';
import { generated } from '../passes/scoped.js';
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
  return through('cycle', source, (items) => generated('cycle', [items], laps(source, items)));
}

function* laps<T>(source: Source<T>, firstLap: BasePass<T>): Generator<T, void> {
  const kept: T[] | undefined = isOneShot(source) ? [] : undefined;
  for (let lap = firstLap; ; lap = open('cycle', kept ?? source)) {
    let empty = true;
    for (const item of lap) {
      empty = false;
      if (lap === firstLap) kept?.push(item);
      yield item;
    }
    if (empty) return;
  }
}
