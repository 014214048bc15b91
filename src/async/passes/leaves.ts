import { complaint, isObject, isThenable } from '../../core/arguments/check.js';
import { type End, isEnd } from '../../core/sources/end.js';
import type { Awaitable } from '../../core/sources/source-types.js';
import type { Foreign, StreamIterator } from '../live/handler.js';
import { BasePass } from './base.js';
import type { Closing } from './closing.js';
import type { Receiver } from './protocol.js';
import { calling } from './stack.js';
import { young } from './young.js';

const { next: resume } = (async function* () {})() as { next: () => Promise<unknown> };

/** The one place where a foreign iterator is called. */
abstract class ForeignPass<T> extends BasePass<T> {
  /** `pulling` lasts until the iterator has answered; one that has ended or thrown is `over`. */
  protected iteratorIs: 'idle' | 'pulling' | 'over' = 'idle';
  /** True if the latest `next()` has answered with no promise. Such a pull is never stuck. */
  protected isSync = false;

  constructor(
    private readonly name: string,
    protected readonly iterator: Foreign,
  ) {
    super();
    this.onClose((closing) => this.closeIterator(closing));
  }

  protected abstract onItem(item: T): void;

  protected readonly onResult = young((result: unknown): void => {
    if (this.iteratorIs === 'pulling') this.work.end();
    this.iteratorIs = 'idle';
    let item: T;
    try {
      if (!isObject(result)) {
        throw new TypeError(complaint(this.name, 'next() must return { done, value }', result));
      }
      if (result.done) {
        this.iteratorIs = 'over';
        if (!this.done) this.link.closeTasks = undefined;
        return this.end();
      }
      item = result.value as T;
    } catch (error) {
      return this.onError(error);
    }
    this.onItem(item);
  });

  protected readonly onError = young((error: unknown): void => {
    if (this.iteratorIs === 'pulling') this.work.end();
    this.iteratorIs = 'over';
    this.fail(error);
  });

  private closeIterator(closing: Closing): unknown {
    if (this.iteratorIs === 'over') return undefined;
    const { grace } = this.terms;
    const stuck = this.iteratorIs === 'pulling' && !this.isSync;
    const closed = this.iterator.return?.();
    if (!stuck) return closing.wait(closed, grace);
    // A generator answers only after its pending `next()`, which may be never. An iterator that
    // answers at once may have done nothing: so does a cursor of postgres.js until its batch is in.
    const finished = isThenable(closed) ? closed : this.work.idle().then(() => this.returnAgain());
    if (grace) return closing.wait(finished, grace);
    return void finished.then(undefined, (error) => closing.suppress(error));
  }

  private returnAgain(): unknown {
    return this.iteratorIs === 'idle' ? this.iterator.return?.() : undefined;
  }
}

/** Over an async iterator, or a bare `{ next }` that may be either kind. */
export class IteratorPass<T> extends ForeignPass<T> {
  /** Read once, as `for await` does. */
  private readonly pullNext = this.iterator.next;

  // `request` and `onItem` repeat the base class, for call sites that see one kind of pass. This pass
  // never answers at once, and so needs no loop (benchmark "asyncZip").
  override request(receiver: Receiver<T>): void {
    if (this.requests.admit(receiver)) this.step();
  }

  protected step(): void {
    const { iterator, pullNext } = this;
    const outer = calling.pass;
    let result;
    this.iteratorIs = 'pulling';
    this.work.begin();
    calling.pass = this;
    try {
      // An async generator gets a direct call, and its promise no wrapping.
      result =
        pullNext === resume ? resume.call(iterator) : this.promiseOf(pullNext.call(iterator));
    } catch (error) {
      result = Promise.reject(error);
    }
    calling.pass = outer;
    result.then(this.onResult, this.onError);
  }

  private promiseOf(result: unknown): Promise<unknown> {
    this.isSync = !isThenable(result);
    return Promise.resolve(result);
  }

  protected onItem(item: T): void {
    const { requests } = this;
    if (requests.state === 'open') requests.take().item(item);
    else requests.give(item);
  }
}

/** Over a stream, which may have to stay open for the answers to its last items. */
export class StreamPass<T> extends IteratorPass<T> {
  declare protected readonly iterator: StreamIterator;

  onUnused(): void {
    this.iterator.onUnused?.();
  }

  /** Closing destroys the stream, and so fails the pull that is out. */
  protected override failLate(): void {}
}

/** Gives what `supply` returns, up to `END`. An item that is a promise is awaited. */
export class SuppliedPass<T> extends BasePass<T> {
  constructor(private readonly supply: () => Awaitable<T> | End) {
    super();
  }

  protected step(): void {
    try {
      const item = this.supply();
      if (isEnd(item)) this.end();
      else if (isThenable(item)) this.whenReady(item, (value) => this.emit(value));
      else this.emit(item);
    } catch (error) {
      this.fail(error);
    }
  }
}

const pullSync = (iterator: Foreign): unknown => iterator.next();

/** Over a sync iterator. As in `for await`, an item that is a promise is awaited. */
export class SyncIteratorPass<T> extends ForeignPass<T> {
  private readonly deliver = young((item: T): void => this.emit(item));

  protected step(): void {
    let result;
    try {
      result = this.call(pullSync, this.iterator, undefined);
    } catch (error) {
      return this.onError(error);
    }
    this.onResult(result);
  }

  protected onItem(item: T): void {
    this.whenReady(item, this.deliver);
  }
}
