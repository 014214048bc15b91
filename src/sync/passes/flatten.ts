import { checkFunction, findOptions, readCallback } from '../../core/arguments/check.js';
import type { FlatMapOptions } from '../../core/arguments/option-types.js';
import { checkInner, checkSource } from '../../core/arguments/sources.js';
import { isEnd } from '../../core/sources/end.js';
import type { Source } from '../../core/sources/source-types.js';
import type { BasePass } from './base.js';
import { open } from './open.js';
import { generated, ScopedPass } from './scoped.js';

/** Checks a call of `flatMap`, and gives the stage that it makes of an open source. */
export function flattener<T, U>(
  fn: (item: T, index: number) => Source<U>,
  options: FlatMapOptions<T, U> | undefined,
  allowStrings: boolean,
): (items: BasePass<T>) => BasePass<U> {
  checkFunction('flatMap', fn);
  const option = findOptions('flatMap', options, ['onDrop'])?.onDrop;
  const onDrop = readCallback('flatMap', 'onDrop', option);
  return (items) => {
    let unfinished: { item: T; given: number } | undefined;
    function* results(): Generator<U> {
      let index = 0;
      for (let item; !isEnd((item = items.pull())); unfinished = undefined) {
        unfinished = { item, given: 0 };
        const source = fn(item, index++);
        checkInner(source, allowStrings, checkSource);
        for (const result of open('flatMap', source)) {
          unfinished.given++;
          yield result;
        }
      }
    }
    // Rule 6. An inner item is given by the pull that takes it, so none is ever in `pulled`.
    const release = (): unknown => unfinished && onDrop?.(unfinished.item, unfinished.given, []);
    return new ScopedPass([{ release }], generated('flatMap', [items], results()));
  };
}
