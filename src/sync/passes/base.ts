import { DISPOSE } from '../../core/sources/dispose-symbols.js';
import { type End, END, isEnd } from '../../core/sources/end.js';
import { INSPECT, unread } from '../../core/sources/inspect.js';
import { iteratorPrototype } from '../../core/sources/prototypes.js';
import { suppressOrPrint } from '../../core/suppressed.js';
import type { BuiltinIterator, Pass } from '../types.js';

/** One literal, in the engine's own key order, so the JIT can drop it from a loop (benchmark "range"). */
export function toResult<T>(item: T | End): IteratorResult<T, undefined> {
  const done = isEnd(item);
  return { value: done ? undefined : item, done } as IteratorResult<T, undefined>;
}

/** Declares the standard helpers, which `BasePass` inherits or is given by `Seq`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface BasePass<T> extends BuiltinIterator<T> {}

/**
 * An open sequence. Inside the library a pass is read with `pull` and closed with `release`, which
 * need no result objects; the iterator protocol is a layer on top.
 *
 * Every pass keeps two invariants, and rule 3 follows from them: one that has ended or thrown has
 * released what it opened and gives `END` from then on, and `release` may be called at any time,
 * any number of times.
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export abstract class BasePass<T> implements Pass<T> {
  abstract pull(): T | End;
  abstract release(): void;

  /** Hot passes repeat this, for a call site of their own that the JIT can inline (benchmark "pipeline"). */
  next(): IteratorResult<T, undefined> {
    return toResult(this.pull());
  }

  return(): IteratorResult<T, undefined> {
    this.release();
    return toResult<T>(END);
  }

  [Symbol.iterator](): this {
    return this;
  }

  [DISPOSE](): void {
    this.release();
  }

  [INSPECT](): string {
    return '[Pass]';
  }

  toJSON(): string {
    return unread('Iterator');
  }

  /** Reads to the end, as `reduce` does. It is the last use of a pass, which may own the loop. */
  fold<U>(fn: (total: U, item: T, index: number) => U, total: U, index: number): U {
    try {
      for (let item; !isEnd((item = this.pull()));) total = fn(total, item, index++);
      return total;
    } catch (error) {
      return abort([this], error);
    }
  }
}

Object.setPrototypeOf(BasePass.prototype, iteratorPrototype());

/** A pass that reads one other pass, and is done when that one is. */
export abstract class Stage<T, U> extends BasePass<U> {
  constructor(protected readonly source: BasePass<T>) {
    super();
  }

  release(): void {
    this.source.release();
  }
}

export type Releasable = Pick<BasePass<unknown>, 'release'>;

/** Releases the last pass first. A failure does not stop the others, and the first error wins. */
export function releaseAll(passes: readonly Releasable[]): void {
  for (let i = passes.length - 1; i >= 0; i--) {
    try {
      passes[i].release();
    } catch (error) {
      abort(passes.slice(0, i), error);
    }
  }
}

/** Releases the last pass first, and throws `error`, with any failure to release listed on it. */
export function abort(passes: readonly Releasable[], error: unknown): never {
  for (let i = passes.length - 1; i >= 0; i--) {
    try {
      passes[i].release();
    } catch (later) {
      suppressOrPrint(error, later);
    }
  }
  throw error;
}
