import { isThenable, selfPull } from '../../core/arguments/check.js';
import type { Failure } from '../../core/replay/ending.js';
import { selfRead } from '../../core/replay/feed.js';
import { INSPECT } from '../../core/sources/inspect.js';
import type { End } from '../../core/sources/end.js';
import type { Awaitable } from '../../core/sources/source-types.js';
import { Turns } from '../clock/turns.js';
import type { AsyncPass } from '../types.js';
import { Closing } from './closing.js';
import type { AsyncContext } from './context.js';
import { Link, type Linked } from './link.js';
import { Promised } from './promised.js';
import { AsyncIteratorBase, later, type Receiver } from './protocol.js';
import { ENDED, Requests, type Watcher } from './requests.js';
import type { Scope } from './scope.js';
import { calling } from './stack.js';
import type { Grace, Terms } from './terms.js';
import { Work } from './work.js';

/** How long the next source waits for a clean-up that may hang on a signal. */
const PATIENCE: Grace = { ms: 1000 };

/**
 * An open async sequence. Inside the library a pass is read with `request`, so a stage makes no
 * promise for an item; `next()` is a layer on top.
 *
 * A subclass says in `step` how to get one item, and answers with `emit`, `end`, `fail` or `refuse`.
 */
export abstract class BasePass<T>
  extends AsyncIteratorBase
  implements AsyncPass<T>, Linked, Scope<Closing>
{
  protected readonly requests = new Requests<T>(() => this.advance());
  protected readonly work = new Work();
  readonly link: Link = new Link(this, this.requests, this.work);

  /** True once the pass has ended, failed or been closed, or its reader has. */
  get done(): boolean {
    return this.requests.state !== 'open';
  }

  get held(): number {
    return this.work.count;
  }

  get wantsLate(): boolean {
    return this.terms.late;
  }

  get forwards(): boolean {
    return false;
  }

  get terms(): Terms {
    return this.requests.terms;
  }

  /** True if the request that is out would still take its item after the end. */
  get givesLate(): boolean {
    return this.requests.takesLate;
  }

  get watcher(): Watcher<T> | undefined {
    return this.requests.watcher;
  }

  set watcher(watcher: Watcher<T>) {
    this.requests.watcher = watcher;
  }

  onStop(task: (closing: Closing) => void): void {
    this.link.onStop(task);
  }

  onClose(task: (closing: Closing) => unknown): void {
    this.link.onClose(task);
  }

  close(): Promise<void> {
    return this.link.close();
  }

  request(receiver: Receiver<T>): void {
    if (this.requests.admit(receiver)) this.advance();
  }

  /** `request` for a caller outside the pipeline, who may be one of its own callbacks. */
  pull(receiver: Receiver<T>): void {
    const caller = calling.pass as BasePass<unknown> | undefined;
    if (caller === undefined || this.done) return this.request(receiver);
    if (caller.link.leadsTo(this.link)) return receiver.fail(selfPull());
    const owner = this.asked && this.link.dependsOnCaller();
    if (owner) receiver.fail(selfRead(owner));
    else this.request(receiver);
  }

  /**
   * For a reader with no request out: the item that a request would get at once, if that takes no
   * user's code. `END` says only that there is none ready, and is all that a stopped pass gives.
   */
  takeReady?(): T | End;

  next(): Promise<IteratorResult<T, undefined>> {
    if (calling.pass !== undefined) return this.nextFromCallback();
    return new Promise((resolve, reject) => this.request(new Promised(resolve, reject)));
  }

  async return(): Promise<IteratorResult<T, undefined>> {
    this.requests.current?.onReturn?.();
    await this.close();
    return { done: true, value: undefined };
  }

  /** Closes, and then answers with the end, or with the failure to close. */
  end(): void {
    this.finish(undefined);
  }

  /** Closes, and then answers with `error`, which wins over a failure to close. */
  fail(error: unknown): void {
    this.finish({ error });
  }

  [INSPECT](): string {
    return '[AsyncPass]';
  }

  /** True while a request is waiting for its answer. */
  protected get asked(): boolean {
    return this.requests.current !== undefined;
  }

  /** Makes `source` stop and close with this pass. A source that comes too late is closed now. */
  protected reads<P extends BasePass<unknown>>(source: P, isConcurrent = false): P {
    const { link } = source;
    link.isConcurrent = isConcurrent;
    if (this.requests.state === 'open') this.link.attach(link);
    else this.work.track(link.close().catch((error) => this.failLate(error)));
    return source;
  }

  /** Takes the failure of a pull or a callback that was under way when the pass stopped. */
  protected failLate(error: unknown): void {
    this.link.failLate(error);
  }

  /** Leads to one answer for the current request, now or later. It does not throw. */
  protected abstract step(): void;

  /**
   * Calls `step`, if the pass is open. A source may answer at once and be asked again, so a call from
   * inside a step waits until that has returned: this loops where it would recurse.
   */
  protected advance(): void {
    const { link, requests } = this;
    if (link.parked !== undefined) link.checkParked();
    if (!requests.enter()) return;
    do this.step();
    while (requests.again());
  }

  protected emit(item: T): void {
    this.requests.give(item);
  }

  /** Rejects one request, and leaves the pass open for the next. */
  protected refuse(error: unknown): void {
    if (!this.done) this.requests.take().fail(error);
  }

  /** Ends or fails. */
  protected finish(failure: Failure | undefined): void {
    const { link, requests } = this;
    if (requests.state !== 'open') return failure && this.failLate(failure.error);
    if (!failure && link.endCleanly()) {
      if (requests.stepping || !link.inputs) later(() => requests.conclude(ENDED));
      else requests.conclude(ENDED);
    } else this.closeAndAnswer(new Closing(failure));
  }

  /** Fails an open pass from outside its pipeline, and answers in the pipeline's `context`. */
  protected cut(failure: Failure, context: AsyncContext | undefined): void {
    const closing = new Closing(failure);
    closing.isCut = true;
    this.closeAndAnswer(closing, context);
  }

  private closeAndAnswer(closing: Closing, context?: AsyncContext): void {
    const { link, requests } = this;
    const verdict = (receiver: Receiver<never>): void => {
      closing.heard ||= !receiver.defers && closing.failure !== undefined;
      if (closing.failure) receiver.fail(closing.failure.error);
      else receiver.end();
    };
    const conclude = (): void => requests.conclude(verdict);
    const answer = context ? (): void => void context.run(conclude) : conclude;
    const isBlocked = link.stop(closing);
    const closed = closing.run(link.closeTree(closing));
    // Only the verdict makes a later stage let go of its items. That stage then awaits this closing.
    if (closed && !isBlocked) void closed.then(answer);
    // The next source may need what this one gives back, such as a connection.
    else if (closed && link.isFollowed) void closing.wait(closed, PATIENCE)!.then(answer);
    // An end begins in a microtask, after the answers that other sources have in flight.
    else if (requests.stepping || !link.inputs) later(answer);
    else answer();
  }

  /** Lets the event loop turn while this pass and its sources are busy. */
  protected keepTime(): Turns {
    const turns = new Turns(this);
    this.link.impose({ turns });
    return turns;
  }

  /** Runs a user's callback, which would wait for ever if it pulled from this pass or a later one. */
  protected call<A, B, R>(fn: (a: A, b: B) => R, a: A, b: B): R {
    const outer = calling.pass;
    calling.pass = this;
    try {
      return fn(a, b);
    } finally {
      calling.pass = outer;
    }
  }

  /** `call` for a callback that has its arguments. */
  protected run<R>(callback: () => R): R {
    return this.call(callback, undefined, undefined);
  }

  /** Hands what a user's code returned to `use`: at once or, for a promise, when it resolves. */
  protected whenReady<V>(value: Awaitable<V>, use: (value: V) => void): void {
    if (!isThenable(value)) return use(value);
    const { work } = this;
    work.begin();
    Promise.resolve(value).then(
      (result) => (work.end(), use(result)),
      (error) => (work.end(), this.fail(error)),
    );
  }

  /** Apart from `next`, so that the compiler inlines that (benchmark "asyncTee"). */
  private nextFromCallback(): Promise<IteratorResult<T, undefined>> {
    return new Promise((resolve, reject) => this.pull(new Promised(resolve, reject)));
  }
}
