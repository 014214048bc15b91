import { checkFunction, findOptions, readCallback } from '../../core/arguments/check.js';
import type { FlatMapOptions } from '../../core/arguments/option-types.js';
import { checkInner, checkSource } from '../../core/arguments/sources.js';
import { type End, END, isEnd } from '../../core/sources/end.js';
import type { Source } from '../../core/sources/source-types.js';
import type { BasePass } from './base.js';
import { open } from './open.js';
import { SuppliedPass } from './supplied.js';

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
    let index = 0;
    let item: T | End = END;
    let inner: BasePass<U> | undefined;
    let given = 0;
    const supply = (): U | End => {
      for (;;) {
        const result = inner ? inner.pull() : END;
        if (!isEnd(result)) return (given++, result);
        item = END;
        if (isEnd((item = items.pull()))) return END;
        given = 0;
        const source = fn(item, index++);
        checkInner(source, allowStrings, checkSource);
        inner = open('flatMap', source);
      }
    };
    // Rule 6. An inner item is given by the pull that takes it, so none is ever in `pulled`.
    const release = (): unknown => isEnd(item) || onDrop?.(item, given, []);
    return new SuppliedPass(supply, [{ release }, items, { release: () => inner?.release() }]);
  };
}
