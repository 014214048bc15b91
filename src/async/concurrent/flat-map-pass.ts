import { isThenable } from '../../core/arguments/check.js';
import { isAsyncSource, isPlainArray } from '../../core/sources/kinds.js';
import { checkAsyncSource, checkInner } from '../../core/arguments/sources.js';
import type { Failure } from '../../core/replay/ending.js';
import { Queue } from '../../core/replay/queue.js';
import type { AsyncSource, Awaitable } from '../../core/sources/source-types.js';
import { CallSignals } from '../calls/signals.js';
import { openMade } from '../passes/awaited.js';
import type { BasePass } from '../passes/base.js';
import type { Closing } from '../passes/closing.js';
import { Handovers } from '../passes/handovers.js';
import type { Observer } from '../passes/observer.js';
import { open } from '../passes/open.js';
import { INNER } from '../passes/opening.js';
import { type Inlet, PumpedPass } from '../passes/pumped.js';
import type { Flattening } from './flat-map-options.js';
import { shieldAll } from '../passes/shield.js';
import { young } from '../passes/young.js';

/** What the callback returns. */
type Made<U> = Awaitable<AsyncSource<U>>;

/** An item of the source, and how far its inner source has been read. */
class Inner<T, U> {
  inlet: Inlet<U> | undefined = undefined;
  /** An array is read by index, with no pass, up to its first promise (benchmark "async.flatMap"). */
  array: readonly U[] | undefined = undefined;
  controller: AbortController | undefined = undefined;
  given = 0;
  /** What it has answered that has not been given yet. */
  answer: 'none' | 'item' | 'end' | Failure = 'none';
  value: U | undefined = undefined;

  constructor(readonly item: T) {}
}

/** `flatMap`, with or without options. */
export class FlatMapPass<T, U> extends PumpedPass<U> {
  readonly opensNext = true;
  private readonly inlet: Inlet<T>;
  /** Those that have not been seen to their end, in source order. */
  private readonly unfinished = new Set<Inner<T, U>>();
  /** The order in which answers are given. One joins as it opens or, unordered, at each answer. */
  private readonly line = new Queue<Inner<T, U>>();
  private readonly toPull = new Queue<Inner<T, U>>();
  private pulled = 0;
  private finished = 0;
  private anyFailed = false;
  readonly signals: CallSignals | undefined;
  private readonly handovers: Handovers | undefined;

  constructor(
    source: BasePass<T>,
    private readonly plan: Flattening<T, U>,
    private readonly observer: Observer | undefined,
  ) {
    super();
    if (plan.readsSignal) this.signals = new CallSignals('flatMap', true);
    this.onStop((closing) => this.dropAll(closing));
    this.handovers = plan.onDrop && new Handovers(this);
    this.inlet = this.inletOf(source, (item) => this.arrived(item));
    // An inner source that answers from memory must not starve the others.
    if (plan.concurrency > 1) this.keepTime();
  }

  private readonly start = young((source: AsyncSource<U>): BasePass<U> => {
    checkInner(source, this.plan.allowStrings, checkAsyncSource);
    return open('flatMap', source, INNER);
  });

  override get held(): number {
    return this.pulled - this.finished;
  }

  protected move(): boolean {
    const { inlet, line, plan, toPull } = this;
    const asked = this.requests.current !== undefined;
    const held = this.pulled - this.finished;
    if (!asked && !plan.readsAhead) return false;
    if (inlet.idle && held < plan.concurrency && !this.anyFailed && this.mayOpen) inlet.pull(held);
    else if (asked && line.size > 0 && line.at(0).answer !== 'none') this.give(line.at(0));
    else if (toPull.size > 0 && (plan.ordered || !this.anyFailed)) this.pullInner(toPull.shift());
    else if (asked && inlet.over && held === 0) this.finish(inlet.failure);
    else return false;
    return true;
  }

  /** With no bound on the inner sources, an endless source would never let an item through. */
  private get mayOpen(): boolean {
    const { line, plan } = this;
    return plan.concurrency < Infinity || !this.asked || !line.size || line.at(0).answer === 'none';
  }

  override get wantsLate(): boolean {
    return this.plan.onDrop !== undefined || this.terms.late;
  }

  /** The items that an inner source has given may hang on its signal, and so may its clean-up. */
  private dropAll(closing: Closing): void {
    for (const { item, given, answer, value, controller } of this.unfinished) {
      this.drop(item, given, answer === 'item' ? [value as U] : []);
      if (given === 0) this.signals?.abort(controller);
      else this.signals?.keep(controller);
      closing.needsSignals = true;
    }
  }

  private arrived(item: T): void {
    if (this.done || this.inlet.over) return this.drop(item, 0, []);
    const inner = new Inner<T, U>(item);
    const index = this.pulled++;
    this.unfinished.add(inner);
    if (this.plan.ordered) this.line.push(inner);
    if (this.anyFailed) return;
    try {
      const made = this.observer
        ? this.makeTimed(inner, index, this.observer)
        : this.make(inner, index);
      if (isPlainArray(made) && !(Symbol.asyncIterator in made))
        shieldAll((inner.array = made as U[]));
      else this.openInner(inner, made);
    } catch (error) {
      return this.answered(inner, { error });
    }
    this.pullInner(inner);
    this.advance();
  }

  private openInner(inner: Inner<T, U>, made: Made<U>): void {
    inner.array = undefined;
    inner.inlet = this.inletOf(
      openMade(made, this.start),
      (value) => this.received(inner, value),
      () => this.answered(inner, inner.inlet!.failure ?? 'end'),
      true,
    );
    if (this.observer) inner.inlet.source.link.impose({ salvage: true });
  }

  private pullInner(inner: Inner<T, U>): void {
    const { array, given } = inner;
    try {
      if (array && given >= array.length) return this.answered(inner, 'end');
      if (array && !isThenable((inner.value = array[given]))) return this.answered(inner, 'item');
      if (array) this.openInner(inner, array.slice(given));
    } catch (error) {
      return this.answered(inner, { error });
    }
    inner.inlet!.pull();
  }

  private make(inner: Inner<T, U>, index: number): Made<U> {
    const { fn } = this.plan;
    if (!this.signals) return this.call(fn as (item: T, index: number) => never, inner.item, index);
    const { signal } = (inner.controller = this.signals.create()!);
    return this.run(() => fn(inner.item, index, signal));
  }

  private makeTimed(inner: Inner<T, U>, index: number, observer: Observer): Made<U> {
    return observer.time(() => this.make(inner, index), isAsyncSource);
  }

  private received(inner: Inner<T, U>, value: U): void {
    if (!this.done && !inner.inlet!.over) {
      inner.value = value;
      this.answered(inner, 'item');
    } else if (!this.plan.onDrop && this.done && this.givesLate) this.emit(value);
    else {
      this.observer?.handBack(inner.item, inner.given, [value]);
      this.handBack(inner.item, inner.given, [value]);
    }
  }

  private answered(inner: Inner<T, U>, answer: Inner<T, U>['answer']): void {
    if (this.done) return;
    inner.answer = answer;
    if (answer === 'end') {
      this.unfinished.delete(inner);
      this.observer?.settle(inner.given > 0 ? 'passed' : 'skipped');
      if (inner.inlet) this.link.dismiss(inner.inlet.source.link);
      this.signals?.keep(inner.controller);
    } else if (answer !== 'item') this.anyFailed = true;
    if (!this.plan.ordered) this.line.push(inner);
    this.advance();
  }

  private give(inner: Inner<T, U>): void {
    const { answer, value } = inner;
    if (typeof answer === 'object') return this.finish(answer);
    if (answer === 'end' || !this.plan.ordered) this.line.shift();
    if (answer === 'end') return void this.finished++;
    inner.answer = 'none';
    inner.value = undefined;
    inner.given++;
    this.toPull.push(inner);
    this.emit(value as U);
  }

  private drop(item: T, given: number, pulled: U[]): void {
    this.observer?.drop(item, given, pulled);
    this.handBack(item, given, pulled);
  }

  private handBack(item: T, given: number, pulled: U[]): void {
    const { onDrop } = this.plan;
    this.handovers?.make(() => onDrop!(item, given, pulled));
  }
}
