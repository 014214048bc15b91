import { complaint } from '../../core/arguments/check.js';
import type { BatchedOptions } from '../../core/arguments/option-types.js';
import { readBatching, sizeOfBatch } from '../../core/cut/batched.js';
import type { AsyncSource, Awaitable } from '../../core/sources/source-types.js';
import { batching, batchingByWeight } from '../../core/steps/batched.js';
import type { Step } from '../../core/steps/step.js';
import { stepwise, through } from '../build.js';
import { checkTime } from '../clock/checks.js';
import { TimedBatchPass } from '../concurrent/timed-batches.js';
import type { BasePass } from '../passes/base.js';
import type { Observer } from '../passes/observer.js';
import type { AsyncSeq } from '../seq.js';

/**
 * The options of the async `batched`. `W` is what `weight` returns, which may be a promise.
 *
 * @example
 * const thenSilence = chain('ab', new ReadableStream<string>());
 * const options: AsyncBatchedOptions = { maxWait: 10 };
 * await batched(thenSilence, 100, options).take(1).toArray(); // => [['a', 'b']]
 */
export interface AsyncBatchedOptions<
  T = unknown,
  W extends Awaitable<number> = number,
> extends Omit<BatchedOptions<T>, 'weight'> {
  /** What an item weighs, such as its tokens or its bytes: a number from 0 up. It is awaited. */
  weight?: ((item: T) => W) | undefined;
  /** Also give a batch once its first item has waited this many ms, and before a source's error. */
  maxWait?: number | undefined;
}

/**
 * The items in arrays of `size`. The last may be shorter; with `strict` that is a
 * `LengthMismatchError`, whose `pulled` holds the items. With `maxWait`, a batch does not wait
 * longer than that to fill. With `weight` and `maxWeight`, it also ends before it would be too heavy.
 *
 * @example
 * await batched('abcde', 2).toArray(); // => [['a', 'b'], ['c', 'd'], ['e']]
 */
export function batched<T>(
  source: AsyncSource<T>,
  size: number,
  options?: AsyncBatchedOptions<T, Awaitable<number>>,
): AsyncSeq<T[]> {
  const plan = readBatching<T, NonNullable<typeof options>>(size, options, ['maxWait']);
  const { strict, weight, drops } = plan;
  const maxWait = options?.maxWait;
  if (maxWait !== undefined) {
    checkTime('batched', 'maxWait', maxWait);
    if (strict) throw new TypeError(complaint('batched', 'with maxWait cannot be strict', strict));
    const stage = (items: BasePass<T>, observer?: Observer): BasePass<T[]> =>
      new TimedBatchPass(items, plan, maxWait, observer);
    return through('batched', source, stage, 'gathers', drops, sizeOfBatch);
  }
  const start = (): Step<T, T[]> => (weight ? batchingByWeight(plan) : batching<T>(size, strict));
  return stepwise('batched', source, start, 'gathers', drops, sizeOfBatch);
}
