import type { BatchedOptions } from '../../core/arguments/option-types.js';
import { refuseAsync } from '../../core/arguments/sync-callback.js';
import { incompleteBatch, readBatching } from '../../core/cut/batched.js';
import { type End, END, isEnd } from '../../core/sources/end.js';
import type { Source } from '../../core/sources/source-types.js';
import { batchingByWeight } from '../../core/steps/batched.js';
import { stepwise, through } from '../build.js';
import { type BasePass, Stage } from '../passes/base.js';
import type { Seq } from '../seq.js';

/**
 * The items in arrays of `size`. The last may be shorter; with `strict` that is a
 * `LengthMismatchError`, whose `pulled` holds the items. With `weight` and `maxWeight`, a batch also
 * ends before it would be too heavy.
 *
 * @example
 * batched('abcde', 2).toArray(); // => [['a', 'b'], ['c', 'd'], ['e']]
 * batched([2, 3, 4], 10, { weight: (n) => n, maxWeight: 5 }).toArray(); // => [[2, 3], [4]]
 */
export function batched<T>(source: Source<T>, size: number, options?: BatchedOptions<T>): Seq<T[]> {
  const plan = readBatching(size, options);
  const { strict, weight, drops } = plan;
  refuseAsync('batched', weight, 'weight');
  if (weight) return stepwise('batched', source, () => batchingByWeight(plan), drops);
  return through('batched', source, (items) => new BatchPass(items, size, strict), drops);
}

class BatchPass<T> extends Stage<T, T[]> {
  private batches = 0;

  constructor(
    source: BasePass<T>,
    private readonly size: number,
    private readonly strict: boolean,
  ) {
    super(source);
  }

  pull(): T[] | End {
    const { size, source } = this;
    const batch: T[] = [];
    for (let item; batch.length < size && !isEnd((item = source.pull()));) batch.push(item);
    if (batch.length === 0) return END;
    if (this.strict && batch.length < size) throw incompleteBatch(size, this.batches, batch);
    this.batches++;
    return batch;
  }
}
