import { readOptions } from '../../core/arguments/check.js';
import type { AsyncMulticastOptions } from '../../core/arguments/option-types.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import { readPace } from '../../core/replay/limit.js';
import { Runs } from '../../core/replay/multicast.js';
import { ASYNC_DISPOSE } from '../../core/sources/dispose-symbols.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import type { AsyncBranch } from '../types.js';
import { Hub } from './hub.js';

/**
 * One source for readers that come and go.
 *
 * @example
 * await using news: AsyncMulticast<string> = multicast('abc');
 * await from(news.subscribe()).toArray(); // => ['a', 'b', 'c']
 */
export interface AsyncMulticast<T> extends AsyncDisposable {
  /**
   * A branch that starts at the next item nobody has pulled. A run ends with its source or with its
   * last branch; after that this throws a `ConsumedError` or, with `restart`, starts a new run.
   *
   * @example
   * const news = multicast('ab', { restart: true });
   * await from(news.subscribe()).toArray(); // => ['a', 'b']
   * await from(news.subscribe()).toArray(); // => ['a', 'b']
   */
  subscribe(): AsyncBranch<T>;
  /**
   * Closes the source. From then on `subscribe()` and every unfinished branch throw.
   *
   * @example
   * const news = multicast('ab');
   * const branch = news.subscribe();
   * await news.close();
   * await branch.next(); // throws ConsumedError
   */
  close(): Promise<void>;
}

/**
 * Shares one pass over `source` among branches that may join at any time. It keeps the items
 * between the slowest branch and the fastest, at most `limit` of them. With `overflow: 'wait'`
 * the fastest waits at `limit` in place of throwing.
 *
 * @example
 * const news = multicast('abc');
 * const early = news.subscribe();
 * await early.next();
 * const late = news.subscribe();
 * await from(late).toArray(); // => ['b', 'c']
 */
export function multicast<T>(
  source: AsyncSource<T>,
  options?: AsyncMulticastOptions,
): AsyncMulticast<T> {
  checkAsyncSource('multicast', source);
  const given = readOptions('multicast', options, ['limit', 'overflow', 'restart']);
  const pace = readPace('multicast', given);
  const runs = new Runs(
    given.restart,
    (onDeserted) => new Hub('multicast', source, pace, { onDeserted }),
  );
  const close = async (): Promise<void> => {
    await Promise.all(runs.close().map((hub) => hub.close()));
  };
  return { subscribe: () => runs.join().branch(), close, [ASYNC_DISPOSE]: close };
}
