import type { ZipOptions } from '../../core/arguments/option-types.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import type { AsyncRow } from '../../core/lockstep/row-types.js';
import { planZipWith } from '../../core/lockstep/zip-forms.js';
import type { AsyncItem, AsyncSource } from '../../core/sources/source-types.js';
import { mapping } from '../../core/steps/transform.js';
import { StepPass } from '../passes/step.js';
import type { AsyncSeq } from '../seq.js';
import { lockstepThen } from './zip-pass.js';

/**
 * The result of `fn` for each row of a zip: Python's `map` over several iterables.
 *
 * @example
 * await zipWith([[2, 3], count(10)], async (x, y) => x * y).toArray(); // => [20, 33]
 */
export function zipWith<S extends readonly AsyncSource<unknown>[], U>(
  sources: readonly [...S],
  fn: (...items: AsyncRow<S>) => U,
  options?: ZipOptions<AsyncItem<S[number]>>,
): AsyncSeq<Awaited<U>> {
  const call = fn as (...items: unknown[]) => Awaited<U>;
  const plan = planZipWith(sources, fn, options, checkAsyncSource);
  return lockstepThen(
    plan,
    (rows) =>
      new StepPass(
        rows,
        mapping<unknown[], Awaited<U>>((row) => call(...row)),
      ),
  );
}
