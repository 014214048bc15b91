import { checkSource } from '../core/arguments/sources.js';
import type { Drops } from '../core/sources/drops.js';
import type { Source } from '../core/sources/source-types.js';
import type { Step } from '../core/steps/step.js';
import { accounted } from './passes/accounted.js';
import type { BasePass } from './passes/base.js';
import { open } from './passes/open.js';
import { StepPass } from './passes/step.js';
import { Seq } from './seq.js';

/** Checks `source`, and wraps it in a `Seq` that opens it on behalf of the function `name`. */
export function seqOf<T>(name: string, source: Source<T>): Seq<T> {
  return through(name, source, (items) => items);
}

/** A lazy function of one source, whose pass is `stage` over the open source. */
export function through<T, U>(
  name: string,
  source: Source<T>,
  stage: (items: BasePass<T>) => BasePass<U>,
  drops?: Drops<U>,
): Seq<U> {
  checkSource(name, source);
  return new Seq([source], () => {
    const items = open(name, source);
    return drops ? accounted([items], drops, ([recorded]) => stage(recorded)) : stage(items);
  });
}

/** A lazy function of one source, which makes a `Step` for each pass. */
export function stepwise<T, U>(
  name: string,
  source: Source<T>,
  start: () => Step<T, U>,
  drops?: Drops<U>,
): Seq<U> {
  return through(name, source, (items) => new StepPass(items, start()), drops);
}
