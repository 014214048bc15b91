import type { Drops } from '../../core/sources/drops.js';
import { type BasePass, type Releasable, releaseAll } from './base.js';
import { MapPass } from './helpers.js';
import { scoped } from './supplied.js';

/**
 * Rule 6. Gives the pass that `build` makes of `inputs`. With `drops`, each item that goes in is
 * held until a result comes out, and what is held at the end is handed back.
 * So the pass in between needs to know nothing of `onDrop`, and costs no more without it.
 */
export function accounted<T, U>(
  inputs: BasePass<T>[],
  drops: Drops<U> | undefined,
  build: (inputs: BasePass<T>[]) => BasePass<U>,
): BasePass<U> {
  if (!drops) return build(inputs);
  // Releasing one of these hands its item back.
  const held: Releasable[] = [];
  const recorded = inputs.map(
    (input, index) =>
      new MapPass(input, (item) => {
        held.push({ release: () => drops.onDrop(item, index) });
        return item;
      }),
  );
  const results = new MapPass(build(recorded), (result) => {
    held.splice(0, drops.given?.(result) ?? Infinity);
    return result;
  });
  return scoped([{ release: () => releaseAll(held.reverse()) }], results);
}
