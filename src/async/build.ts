import { checkAsyncSource } from '../core/arguments/sources.js';
import type { Drops } from '../core/sources/drops.js';
import type { AsyncSource } from '../core/sources/source-types.js';
import type { Step } from '../core/steps/step.js';
import { accounted } from './passes/accounted.js';
import type { BasePass } from './passes/base.js';
import type { Observer, StageKind } from './passes/observer.js';
import { open } from './passes/open.js';
import { StepPass } from './passes/step.js';
import { AsyncSeq, trackerOf } from './seq.js';

/**
 * Checks `source`, and wraps it in an `AsyncSeq` that opens it on behalf of the function `name`. In a
 * ledger, the method that is called next has that name, and `wrap` has no row.
 */
export function seqOf<T>(
  name: string,
  source: AsyncSource<T>,
  wrap = (items: BasePass<T>): BasePass<T> => items,
): AsyncSeq<T> {
  checkAsyncSource(name, source);
  const tracker = trackerOf(source)?.within(name);
  return new AsyncSeq([source], (opening) => wrap(open(name, source, opening)), tracker);
}

/** `seqOf` for a function at which tracking ends. */
export function untracked<T>(name: string, source: AsyncSource<T>): AsyncSeq<T> {
  checkAsyncSource(name, source);
  return new AsyncSeq([source], (opening) => open(name, source, opening));
}

/** A lazy function of one source, whose pass is `stage` over the open source. */
export function through<T, U>(
  name: string,
  source: AsyncSource<T>,
  stage: (items: BasePass<T>, observer?: Observer) => BasePass<U>,
  kind: StageKind,
  drops?: Drops<U>,
  given?: Drops<U>['given'],
): AsyncSeq<U> {
  checkAsyncSource(name, source);
  return new AsyncSeq(
    [source],
    (opening, observer) => {
      const items = open(name, source, opening);
      observer?.reads(items);
      if (!drops) return stage(items, observer);
      return accounted([items], drops, ([recorded]) => stage(recorded, observer));
    },
    trackerOf(source)?.next({ name, kind, given, hasOnDrop: drops !== undefined }),
  );
}

/** A lazy function of one source, which makes a `Step` for each pass. */
export function stepwise<T, U>(
  name: string,
  source: AsyncSource<T>,
  start: () => Step<T, U>,
  kind: StageKind = 'filters',
  drops?: Drops<U>,
  given?: Drops<U>['given'],
): AsyncSeq<U> {
  const stage = (items: BasePass<T>, observer?: Observer): BasePass<U> =>
    new StepPass(items, start(), observer);
  return through(name, source, stage, kind, drops, given);
}
