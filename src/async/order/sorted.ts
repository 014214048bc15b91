import type { MapIndex } from '../../core/arguments/option-types.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import type { AsyncSortedOptions } from '../../core/order/option-types.js';
import { planSorted, type Sorting } from '../../core/order/plans.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import type { Tracker } from '../passes/observer.js';
import { AsyncSeq, trackerOf } from '../seq.js';
import { arranged, arranging } from './arranged.js';

/**
 * The items in order. Those with equal keys stay as they came. The first pull of each pass reads
 * the whole source into memory; `spoolSorted` in `reiterate/node` sorts more than fits there.
 * With `take(n)` straight after it and no `onDrop`, it holds only about `n` items.
 *
 * @example
 * await sorted([10, 9, 1]).toArray(); // => [1, 9, 10]
 * await sorted(['pear', 'fig'], { key: (word) => word.length }).toArray(); // => ['fig', 'pear']
 * await sorted(range(1000), { reverse: true }).take(2).toArray(); // => [999, 998]
 */
export function sorted<T, K = T>(
  source: AsyncSource<T>,
  options?: AsyncSortedOptions<T, K> | MapIndex,
): AsyncSeq<T> {
  const sorting = planSorted(source, options, checkAsyncSource);
  const hasOnDrop = sorting.drops !== undefined;
  return new SortedAsyncSeq(
    sorting,
    trackerOf(source)?.next({ name: 'sorted', kind: 'reports', hasOnDrop }),
  );
}

class SortedAsyncSeq<T> extends AsyncSeq<T> {
  constructor(
    private readonly sorting: Sorting,
    tracker: Tracker | undefined,
  ) {
    super(sorting.sources, arranging<T>(sorting), tracker);
  }

  override take(...args: [count: number]): AsyncSeq<T> {
    return arranged<T>(this.sorting.first(args[0]), trackerOf(this)).take(...args);
  }
}
