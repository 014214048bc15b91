import { checkFunction, refuseOptions } from '../../core/arguments/check.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import { isConsumed } from '../../core/errors.js';
import type { Failure } from '../../core/replay/ending.js';
import { isAsyncSource } from '../../core/sources/kinds.js';
import type { AsyncSource, Awaitable } from '../../core/sources/source-types.js';
import { openMade } from '../passes/awaited.js';
import type { BasePass } from '../passes/base.js';
import type { Observer } from '../passes/observer.js';
import { open } from '../passes/open.js';
import { INNER, type Opening } from '../passes/opening.js';
import { SerialPass } from '../passes/serial.js';
import { AsyncSeq, trackerOf } from '../seq.js';

/**
 * The items of `source` and, if it throws, those of the source that `fallback` returns. A
 * `ConsumedError` is not recovered from, because a second pass would then look like a short one.
 *
 * @example
 * const parsed = map(['1', '{'], (text) => JSON.parse(text));
 * await recover(parsed, () => ['bad input']).toArray(); // => [1, 'bad input']
 */
export function recover<T, U = T>(
  source: AsyncSource<T>,
  fallback: (error: unknown) => Awaitable<AsyncSource<U>>,
): AsyncSeq<T | U> {
  refuseOptions('recover', arguments[2]);
  checkAsyncSource('recover', source);
  checkFunction('recover', fallback, 'fallback');
  return new AsyncSeq(
    [source],
    (opening, observer) => new RecoverPass<T | U>(source, opening, fallback, observer),
    trackerOf(source)?.next({ name: 'recover', kind: 'forwards' }),
  );
}

class RecoverPass<T> extends SerialPass<T> {
  /** Why the source could not be opened. The first pull meets it. */
  private refusal: Failure | undefined = undefined;

  constructor(
    source: AsyncSource<T>,
    opening: Opening,
    /** Gone once it has been called. */
    private fallback: ((error: unknown) => Awaitable<AsyncSource<T>>) | undefined,
    private readonly observer: Observer | undefined,
  ) {
    super();
    try {
      const items = open('recover', source, opening);
      observer?.reads(items);
      this.attach(items);
    } catch (error) {
      this.refusal = { error };
    }
  }

  protected begin(): void {
    this.onFail(this.refusal!.error);
  }

  protected override onFail(error: unknown): void {
    const { fallback, observer } = this;
    if (!fallback || isConsumed(error)) return this.fail(error);
    this.fallback = undefined;
    const call = (): Awaitable<AsyncSource<T>> => this.run(() => fallback(error));
    this.follow(() => openMade(observer ? observer.time(call, isAsyncSource) : call(), start<T>));
  }
}

function start<T>(rest: AsyncSource<T>): BasePass<T> {
  checkAsyncSource('recover', rest, 'fallback result');
  return open('recover', rest, INNER);
}
