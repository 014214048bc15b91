import { ConsumedError } from '../../core/errors.js';
import { Ending } from '../../core/replay/ending.js';
import { isKnownReiterable } from '../../core/sources/one-shot.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { Turns } from '../clock/turns.js';
import { Hold } from '../live/hold.js';
import type { BasePass } from '../passes/base.js';
import { open } from '../passes/open.js';
import { ignore, type Receiver } from '../passes/protocol.js';
import { shield, shieldAll } from '../passes/shield.js';
import { SharedSignals } from '../passes/signal-group.js';
import { unstacked } from '../passes/stack.js';
import { combine, NO_TERMS, type Terms } from '../passes/terms.js';

/** The waiters while no pull is under way. Nothing is ever added to it. */
const NOBODY: never[] = [];

/**
 * One pass over a source, on behalf of all who replay it. It holds the source from the start, opens
 * it at the first request, and has one pull under way however many are waiting. Each item goes to
 * `store`, even if nobody waits any more, so a reader that gives up loses nothing for the others.
 */
export class Feed<T> implements Receiver<T> {
  readonly ending: Ending;
  /** Whether a pull is under way. */
  pulling = false;
  /** Whether the source's own code is running, up to its first `await`. */
  calling = false;
  private terms = NO_TERMS;
  private pass: BasePass<T> | undefined = undefined;
  private readonly hold: Hold;
  private waiters: (() => void)[] = NOBODY;
  private closed: Promise<void> | undefined = undefined;
  readonly signals: SharedSignals;
  private readers = 0;
  /** The waiters that have withdrawn from the pull that is under way. */
  private withdrawn: Set<() => void> | undefined = undefined;

  /** If `exclusive`, each item goes to one reader only. */
  constructor(
    readonly name: string,
    private source: AsyncSource<T> | undefined,
    private store: (item: T) => unknown,
    exclusive = false,
  ) {
    this.signals = new SharedSignals(exclusive);
    this.ending = new Ending(name);
    this.hold = new Hold(name, [source]);
    shieldAll(source);
  }

  get unopened(): boolean {
    return this.source !== undefined;
  }

  private readonly pull = (): void => {
    if (this.ending.reached) return;
    this.calling = true;
    try {
      this.pass ??= this.open();
    } catch (error) {
      return this.fail(error);
    }
    const { pass, terms } = this;
    if (terms !== NO_TERMS && combine(pass.terms, terms) !== pass.terms) pass.link.impose(terms);
    pass.request(this);
    this.calling = false;
  };

  private readonly wake = (): void => {
    const { waiters } = this;
    this.waiters = NOBODY;
    this.withdrawn = undefined;
    this.pulling = this.calling = false;
    for (const wake of waiters) wake();
  };

  /**
   * Takes on what a reader asks of the source, but for a late item: that is stored in any case.
   * The turns are its own, since a pull goes on when the reader has left.
   */
  accept({ turns, grace }: Terms): void {
    if (turns && !this.terms.turns) this.terms = combine(this.terms, { turns: new Turns() });
    if (grace) this.terms = combine(this.terms, { grace });
  }

  /** Calls `wake` once the next item has been stored or the ending, not reached yet, has been. */
  request(wake: () => void): void {
    if (this.pulling) return void this.waiters.push(wake);
    this.waiters = [wake];
    this.pulling = true;
    void unstacked(this.pull);
  }

  /** Withdraws a request, whose `wake` may still be called. The list is swept once half has gone. */
  forget(wake: () => void): void {
    if (!this.pulling) return;
    const withdrawn = (this.withdrawn ??= new Set()).add(wake);
    if (2 * withdrawn.size <= this.waiters.length) return;
    this.waiters = this.waiters.filter((each) => !withdrawn.has(each));
    this.withdrawn = undefined;
  }

  /** Counts a reader in, and gives the signals that the reader has to release. */
  join(): SharedSignals | undefined {
    this.readers++;
    return this.signals.share();
  }

  /** Counts a reader out. The last one is given a source that has ended and is still closing. */
  leave(): BasePass<T> | undefined {
    const { ending, pass } = this;
    if (--this.readers > 0 || !ending.reached || ending.closed) return undefined;
    this.pass = undefined;
    return pass;
  }

  item(item: T): void {
    shield(item);
    this.store(item);
    void unstacked(this.wake);
  }

  end(): void {
    this.ending.end();
    this.terms.turns?.stop();
    if (!this.pass?.link.isClosing) this.pass = undefined;
    this.source = undefined;
    this.signals.seal();
    this.wake();
  }

  fail(error: unknown): void {
    this.ending.fail(error);
    this.end();
  }

  /**
   * For the last reader, as it stops: gives the pass over the source, if one is open, to stop and
   * close with it. An item that was on its way goes to `onLate`.
   */
  surrender(onLate: (item: T) => void): BasePass<T> | undefined {
    this.ending.close();
    this.store = onLate;
    this.terms.turns?.stop();
    return this.pass;
  }

  /** Only the first call can reject. */
  close(): Promise<void> {
    if (this.closed) return this.closed.catch(ignore);
    const { pass, source } = this;
    if (!this.ending.closed) this.surrender(ignore);
    this.signals.evictReaders();
    this.closed = Promise.resolve(unstacked(() => (pass ? pass.close() : this.discard(source))));
    this.end();
    return this.closed;
  }

  private open(source = this.source!): BasePass<T> {
    this.source = undefined;
    const pass = this.hold.handOver((hold) => open(this.name, source, { depth: 0, hold }));
    pass.link.shareSignals(this.signals);
    return pass;
  }

  /** A source may hold a resource before it is read, and nobody else is going to close it. */
  private async discard(source: AsyncSource<T> | undefined): Promise<void> {
    try {
      if (source !== undefined && !isKnownReiterable(source)) await this.open(source).close();
    } catch (error) {
      if (!(error instanceof ConsumedError)) throw error;
    }
  }
}
