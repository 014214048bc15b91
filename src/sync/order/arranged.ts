import { refuseAsync } from '../../core/arguments/sync-callback.js';
import type { Arranger } from '../../core/order/arrangers.js';
import type { KeyedArrangement } from '../../core/order/plans.js';
import type { Drops } from '../../core/sources/drops.js';
import { type End, isEnd } from '../../core/sources/end.js';
import { type BasePass, releaseAll } from '../passes/base.js';
import { openAll } from '../passes/open.js';
import { SuppliedPass } from '../passes/supplied.js';
import { Seq } from '../seq.js';

/** The results of any function by key. */
export function arranged<U>({ name, sources, keys, drops, start }: KeyedArrangement): Seq<U> {
  for (const key of keys) refuseAsync(name, key, 'key');
  return new Seq(sources, () => {
    const passes = openAll(name, sources);
    const arranger = start();
    const leftovers = { release: () => drops && handBack(arranger, drops) };
    const supply = (): U | End => (fill(arranger, passes), arranger.take() as U | End);
    return new SuppliedPass(supply, [leftovers, ...passes]);
  });
}

/** Pulls until the arranger wants no more. */
export function fill(arranger: Arranger, passes: readonly BasePass<unknown>[]): void {
  for (let strands; (strands = arranger.wanted()).length > 0;) {
    for (const strand of strands) {
      const { index, keyOf } = strand;
      const item = passes[index].pull();
      if (isEnd(item)) continue;
      strand.hold(item);
      arranger.add(strand, keyOf(item));
    }
  }
}

/** Rule 6. A call that fails stops no other. */
function handBack(arranger: Arranger, { onDrop }: Drops): void {
  const calls = arranger.held().map(([item, index]) => ({ release: () => onDrop(item, index) }));
  releaseAll(calls.reverse());
}
