import type { FillOptions, PaddingOptions } from '../../core/arguments/option-types.js';
import { checkSource } from '../../core/arguments/sources.js';
import type { Filled, Padded, Row } from '../../core/lockstep/row-types.js';
import { planZipLongest } from '../../core/lockstep/zip-forms.js';
import type { Lockstep } from '../../core/lockstep/zip.js';
import { type End, END, isEnd } from '../../core/sources/end.js';
import type { Item, Source } from '../../core/sources/source-types.js';
import type { BasePass } from '../passes/base.js';
import { SuppliedPass } from '../passes/supplied.js';
import { Seq } from '../seq.js';
import { openLockstep } from './zip-pass.js';

/**
 * A zip that runs to the end of the longest source. `fill` (by default `undefined`) stands in for
 * any source that has ended; `padding` gives each source a value of its own.
 *
 * @example
 * zipLongest('ab', [1]).toArray(); // => [['a', 1], ['b', undefined]]
 * zipLongest('ab', [1], { padding: ['', 0] }).toArray(); // => [['a', 1], ['b', 0]]
 */
export function zipLongest<S extends Source<unknown>[]>(
  ...sources: S
): Seq<Filled<Row<S>, undefined>>;
export function zipLongest<S extends Source<unknown>[], P extends readonly unknown[] | []>(
  ...args: [...S, PaddingOptions<P, Item<S[number]>>]
): Seq<Padded<Row<S>, P>>;
export function zipLongest<S extends Source<unknown>[], F>(
  ...args: [...S, FillOptions<F, Item<S[number]>>]
): Seq<Filled<Row<S>, F>>;
export function zipLongest<S extends Source<unknown>[], F = undefined>(
  ...args: [...S, Partial<FillOptions<F, Item<S[number]>>>]
): Seq<Filled<Row<S>, F | undefined>>;
export function zipLongest(...args: unknown[]): Seq<unknown> {
  return longest(planZipLongest(args, checkSource));
}

export function longest(plan: Lockstep): Seq<unknown[]> {
  return new Seq(plan.sources, () =>
    openLockstep(
      plan,
      (passes) => new SuppliedPass(() => paddedRow(passes, plan.padding!), [...passes]),
    ),
  );
}

function paddedRow(passes: BasePass<unknown>[], padding: readonly unknown[]): unknown[] | End {
  const row = padding.slice();
  let found = false;
  for (let i = 0; i < passes.length; i++) {
    const item = passes[i].pull();
    if (isEnd(item)) continue;
    row[i] = item;
    found = true;
  }
  return found ? row : END;
}
