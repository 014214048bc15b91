import { checkFunction, complaint, isThenable, refuseOptions } from '../../core/arguments/check.js';
import { isSuccessor, type Nothing } from '../../core/make/successors.js';
import { END } from '../../core/sources/end.js';
import { SuppliedPass } from '../passes/supplied.js';
import { Seq } from '../seq.js';

/**
 * `first()`, and then `next` of the last item, until one of them gives `undefined` or `null`. Each
 * is called only when its item is asked for, and each pass starts again.
 *
 * @example
 * const error = new Error('outer', { cause: new Error('inner') });
 * const causes = successors(() => error, (last) => (last.cause instanceof Error ? last.cause : null));
 * causes.map(({ message }) => message).toArray(); // => ['outer', 'inner']
 */
export function successors<T>(
  first: () => T | Nothing,
  next: (last: T) => NoInfer<T> | Nothing,
): Seq<T> {
  refuseOptions('successors', arguments[2]);
  checkFunction('successors', first, 'first');
  checkFunction('successors', next, 'next');
  return new Seq([], () => {
    let last: T | undefined;
    return new SuppliedPass<T>(() => {
      const item = last === undefined ? first() : next(last);
      if (!isSuccessor(item, last)) return END;
      if (!isThenable(item)) return (last = item);
      const hint = "; import it from 'reiterate/async'";
      throw new TypeError(complaint('successors', 'item must not be a promise', item) + hint);
    }, []);
  });
}
