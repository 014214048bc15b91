import { Queue } from '../../core/replay/queue.js';
import type { Closing, Wait } from './closing.js';
import { type Resume, resumeHere } from './context.js';
import { Promised } from './promised.js';
import type { Receiver } from './protocol.js';
import { NO_TERMS } from './terms.js';

/**
 * Where a pass stands. It only moves forward; docs/architecture.md has the diagram.
 *
 * - `open`: it serves requests.
 * - `ending`: it has stopped, and has not said so yet.
 * - `draining`: it has said so, and still gives the one item that was on its way.
 * - `stopped`: it gives nothing.
 */
export type PassState = 'open' | 'ending' | 'draining' | 'stopped';

/** Tells a request how the pass has ended. */
export type Verdict = (receiver: Receiver<never>) => void;

/** Sees the items that leave a pass, and changes nothing. Only `closed` may run a user's code. */
export interface Watcher<T> {
  /** The pass is asked for an item. */
  asked(): void;
  /** The reader gets `item` next. A late item comes after the end. */
  gives(item: T, isLate: boolean): void;
  /** A late item has to wait for the verdict. `gives` or `loses` follows. */
  delays(): void;
  /** Nobody wants this late item. */
  loses(item: T): void;
  /** The pass has closed, and its grace is over. Closing waits for the result. */
  closed(closing: Closing): Wait;
}

export const ENDED: Verdict = (receiver) => receiver.end();

/**
 * The state of one pass, and the requests to it: the one that it is working on, and those that
 * overlap it. As one class for all passes, its fields are fast to reach (benchmark "asyncPipeline").
 */
export class Requests<T> {
  state: PassState = 'open';
  terms = NO_TERMS;
  current: Receiver<T> | undefined = undefined;
  watcher: Watcher<T> | undefined = undefined;
  /** In call order, each with the way back into its async context. It is never empty. */
  private queue: Queue<[Receiver<T>, Resume]> | undefined = undefined;
  /** True while the pass is inside its own `step`. */
  stepping = false;
  private wanted = false;
  /** While `ending`: the verdict, if nobody has asked for it, and an item that has to follow it. */
  private verdict: Verdict | undefined = undefined;
  overdue: [T] | undefined = undefined;

  constructor(private readonly advance: () => void) {}

  /** True if the request that is out would still take its item after the end. */
  get takesLate(): boolean {
    const { current, terms } = this;
    // The promise of a `next()` takes one answer.
    return (terms.late || terms.salvage) && current !== undefined && !(current instanceof Promised);
  }

  /** Takes in a request, and says whether to work on it now. */
  admit(receiver: Receiver<T>): boolean {
    if (this.watcher !== undefined) this.watcher.asked();
    if (this.state !== 'open' || this.current !== undefined || this.queue !== undefined) {
      this.putOff(receiver);
      return false;
    }
    this.current = receiver;
    const { turns } = this.terms;
    if (turns === undefined || !turns.owed()) return true;
    void turns.wait().then(this.advance);
    return false;
  }

  /** Says whether to take a step now. Inside a step, it has another follow. */
  enter(): boolean {
    this.wanted = this.stepping;
    return !this.wanted && (this.stepping = this.state === 'open');
  }

  /** After a step: says whether to take another. */
  again(): boolean {
    const { wanted } = this;
    this.wanted = false;
    return (this.stepping = wanted && this.state === 'open');
  }

  /** A step that has looked again by itself needs no other (benchmark "map of an array"). */
  caughtUp(): void {
    this.wanted = false;
  }

  give(item: T): void {
    if (this.state !== 'open') return this.giveLate(item);
    if (this.watcher !== undefined) this.watcher.gives(item, false);
    this.take().item(item);
  }

  /** Hands over the current request of an open pass, to be answered. */
  take(): Receiver<T> {
    const { current, queue } = this;
    this.current = undefined;
    if (queue !== undefined) this.serveNext(queue);
    return current!;
  }

  /** Gives `verdict` to the request that is waiting, or else to the next one. */
  conclude(verdict: Verdict): void {
    if (this.current ?? this.queue) this.settle(verdict);
    else this.verdict = verdict;
  }

  /** Leaves `ending`. The first request that is waiting gets `verdict`, and every other the end. */
  settle(verdict: Verdict): void {
    if (this.state !== 'ending') return;
    const { current, queue, overdue } = this;
    const drains = this.takesLate;
    this.state = drains ? 'draining' : 'stopped';
    this.current = drains ? current : undefined;
    this.queue = this.verdict = undefined;
    const first = current ?? queue?.shift()[0];
    if (first) verdict(first);
    while (queue?.size) queue.shift()[0].end();
    this.overdue = undefined;
    if (overdue) this.giveLate(overdue[0]);
  }

  private putOff(receiver: Receiver<T>): void {
    if (this.state === 'draining' || this.state === 'stopped') return receiver.end();
    (this.queue ??= new Queue()).push([receiver, resumeHere()]);
    if (this.verdict) this.settle(this.verdict);
  }

  private giveLate(item: T): void {
    const { current, watcher } = this;
    // The watcher is told before the verdict, so that closing can wait for an `onDrop`.
    if (watcher && !this.takesLate) return watcher.loses(item);
    if (this.state === 'ending') {
      this.overdue = [item];
      return watcher?.delays();
    }
    this.state = 'stopped';
    this.current = undefined;
    watcher?.gives(item, true);
    current?.item(item);
  }

  /** In a microtask: the stack stays flat, and other readers of a shared source get their turn. */
  private serveNext(queue: Queue<[Receiver<T>, Resume]>): void {
    queue.at(0)[1](() => {
      if (this.state !== 'open') return;
      [this.current] = queue.shift();
      if (queue.size === 0) this.queue = undefined;
      this.advance();
    });
  }
}
