import { complaint, isObject, isThenable, selfPull } from '../../core/arguments/check.js';
import { ASYNC_HINT } from '../../core/arguments/sources.js';
import { claimIterator } from '../../core/sources/claims.js';
import { isPlainArray } from '../../core/sources/kinds.js';
import { type End, END } from '../../core/sources/end.js';
import type { Source } from '../../core/sources/source-types.js';
import { abort, BasePass, toResult } from './base.js';

/** The key of the function with which a `Seq` starts a pass. */
export const OPEN: unique symbol = Symbol();

/** What a finished pass reads in place of its array, so that it stays done if the array grows. */
export const NOTHING: never[] = [];

/** The `next` of every generator. */
export const { next: resume } = (function* () {})() as { next: () => IteratorResult<unknown> };

/** Starts a pass over any source on behalf of the function `name`, and claims a one-shot one. */
export function open<T>(name: string, source: Source<T>): BasePass<T> {
  if (isPlainArray(source)) return new ArrayPass(source as readonly T[]);
  const known = source as { [OPEN]?: () => BasePass<T> } & Partial<Iterable<T, unknown, undefined>>;
  if (known[OPEN]) return known[OPEN]();
  const iterator = known[Symbol.iterator]
    ? known[Symbol.iterator]!()
    : (source as Iterator<T, unknown, undefined>);
  claimIterator(name, iterator);
  return new IteratorPass(name, iterator);
}

/** Opens sources left to right, or none. With `share`, an iterator given twice is opened once. */
export function openAll<T>(
  name: string,
  sources: readonly unknown[],
  share?: boolean,
): BasePass<T>[] {
  const passes: BasePass<T>[] = [];
  let opened: Map<unknown, BasePass<T>> | undefined;
  try {
    for (const source of sources) {
      const pass = opened?.get(source) ?? open(name, source as Source<T>);
      if (share && pass instanceof IteratorPass) (opened ??= new Map()).set(pass.iterator, pass);
      passes.push(pass);
    }
  } catch (error) {
    abort(passes, error);
  }
  return passes;
}

class ArrayPass<T> extends BasePass<T> {
  private index = 0;

  constructor(private array: readonly T[]) {
    super();
  }

  pull(): T | End {
    try {
      if (this.index < this.array.length) return this.array[this.index++];
    } catch (error) {
      abort([this], error);
    }
    this.release();
    return END;
  }

  override next(): IteratorResult<T, undefined> {
    return toResult(this.pull());
  }

  release(): void {
    this.array = NOTHING;
  }
}

/** Where a foreign iterator is called. Only a zip of two generators does so itself. */
export class IteratorPass<T> extends BasePass<T> {
  done = false;
  private running = false;
  /** Read once, as `for…of` does. */
  readonly step: () => IteratorResult<T>;

  constructor(
    private readonly name: string,
    readonly iterator: Iterator<T>,
  ) {
    super();
    // eslint-disable-next-line @typescript-eslint/unbound-method
    this.step = iterator.next;
  }

  pull(): T | End {
    if (this.done) return END;
    if (this.running) throw selfPull();
    try {
      const { iterator, step } = this;
      // A generator needs no guard, and the JIT makes this call a direct one (benchmark "generators").
      const result = step === resume ? resume.call(iterator) : this.guard();
      return this.hasItem(result) ? (result.value as T) : END;
    } catch (error) {
      this.done = true;
      throw error;
    }
  }

  /** If the iterator's answer has none, the pass is done. */
  hasItem(result: IteratorResult<unknown>): boolean {
    const done = result?.done;
    return done === false || this.isItem(result, done);
  }

  release(): void {
    if (this.done) return;
    this.done = true;
    this.iterator.return?.();
  }

  /** An iterator that pulled from its own pass would do so until the stack overflowed. */
  private guard(): IteratorResult<T> {
    this.running = true;
    const result = this.step.call(this.iterator);
    this.running = false;
    return result;
  }

  /** A promise has no `done`, and would pass for an endless run of `undefined`. */
  private isItem(result: unknown, done: unknown): boolean {
    const promised = isThenable(result);
    if (done) this.done = true;
    if (isObject(result) && !promised) return !done;
    const hint = promised ? ASYNC_HINT : '';
    throw new TypeError(complaint(this.name, 'next() must return { done, value }', result) + hint);
  }
}
