import { checkAsyncSource } from '../core/arguments/sources.js';
import type { Drops } from '../core/sources/drops.js';
import type { AsyncSource } from '../core/sources/source-types.js';
import type { Step } from '../core/steps/step.js';
import { accounted } from './passes/accounted.js';
import type { BasePass } from './passes/base.js';
import { open } from './passes/open.js';
import { StepPass } from './passes/step.js';
import { AsyncSeq } from './seq.js';

/** Checks `source`, and wraps it in an `AsyncSeq` that opens it on behalf of the function `name`. */
export function seqOf<T>(name: string, source: AsyncSource<T>): AsyncSeq<T> {
  return through(name, source, (items) => items);
}

/** A lazy function of one source, whose pass is `stage` over the open source. */
export function through<T, U>(
  name: string,
  source: AsyncSource<T>,
  stage: (items: BasePass<T>) => BasePass<U>,
  drops?: Drops<U>,
): AsyncSeq<U> {
  checkAsyncSource(name, source);
  return new AsyncSeq([source], (opening) => {
    const items = open(name, source, opening);
    return drops ? accounted([items], drops, ([recorded]) => stage(recorded)) : stage(items);
  });
}

/** A lazy function of one source, which makes a `Step` for each pass. */
export function stepwise<T, U>(
  name: string,
  source: AsyncSource<T>,
  start: () => Step<T, U>,
  drops?: Drops<U>,
): AsyncSeq<U> {
  return through(name, source, (items) => new StepPass(items, start()), drops);
}
