// What the engine tells a ledger. The other side is in ../ledger, which nothing here imports.
import type { Drops } from '../../core/sources/drops.js';
import type { BasePass } from './base.js';
import type { Opening } from './opening.js';

/** Starts a pass of a stage. A tracked stage gets an observer, and shows that its source. */
export type Start<T> = (opening: Opening, observer?: Observer) => BasePass<T>;

/** What becomes of an item that a stage takes. */
export type StageKind =
  /** The stage gives a result for the item or skips it, before the stage takes another. */
  | 'filters'
  /** The stage gives each item before it takes another. */
  | 'forwards'
  /** The stage keeps the item until a result comes out, as `accounted` assumes. */
  | 'gathers'
  /** As `gathers`, but what is left at the end of the source was empty. */
  | 'buffers'
  /** The stage hands back its items by itself, and tells its observer of each. */
  | 'reports';

export interface StageInfo {
  readonly name: string;
  readonly kind: StageKind;
  /** True if the user has given the stage an `onDrop`. */
  readonly hasOnDrop?: boolean;
  readonly given?: Drops<never>['given'];
  readonly concurrency?: number;
  /** True if the stage ends the pipeline: the stage uses its items, and its results go to nobody. */
  readonly isLast?: boolean;
}

/** The place of a sequence in a tracked pipeline. */
export interface Tracker {
  /** The place of a stage that reads the sequence. There is none after a last stage. */
  next(stage: StageInfo): Tracker | undefined;
  /** The same place, inside the function `name`. The next stage gets that name. */
  within(name: string): Tracker;
  /** `start`, with an observer if the sequence is a stage. */
  observe<T>(start: Start<T>): Start<T>;
}

/** Hears what one pass of a stage does with its items. No method throws an error of its own. */
export interface Observer {
  /** The stage takes its items from `source`. */
  reads(source: BasePass<unknown>): void;
  /** Runs and times `call`. A thenable that `isValue` accepts is not a promise of the result. */
  time<R>(call: () => R, isValue?: (value: unknown) => boolean): R;
  // The next three are `time` in parts, for a pass whose calls are cheap (benchmark "ledger").
  /** What to call in place of `callback` this once. */
  sample<A, B, R>(callback: (a: A, b: B) => R): (a: A, b: B) => R;
  threw(error: unknown): void;
  /** What to await in place of `result`. */
  awaited<R>(result: PromiseLike<R>): Promise<R>;
  /** The source has ended, and what the stage has left makes no result. */
  drained?(): void;
  /** A call waits for its `rate` until `turn` settles. */
  waits(turn: Promise<void>): void;
  count(event: 'retries' | 'replayed'): void;
  /** The stage has finished with an item, other than by giving the item's one result. */
  settle(fate: 'passed' | 'skipped' | 'failed'): void;
  /** The stage drops an item. The arguments are those of its `onDrop`. */
  drop(item: unknown, ...rest: unknown[]): void;
  /** A further call of `onDrop` for an item that has been counted. */
  handBack(item: unknown, ...rest: unknown[]): void;
}
