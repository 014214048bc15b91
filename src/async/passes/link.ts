import { isThenable } from '../../core/arguments/check.js';
import type { Failure } from '../../core/replay/ending.js';
import { Closing, inTurn, type Wait } from './closing.js';
import { ENDED, type Requests } from './requests.js';
import { type SharedSignals, SignalGroup } from './signal-group.js';
import { combine, type Grace, NO_TERMS, type Terms } from './terms.js';
import type { Work } from './work.js';

/** The most passes that are closed one inside the other, before the stack is let go. */
const DEPTH = 256;

/** The closing of each pass that had nothing to close. */
const CLEAN = new Closing();
CLEAN.heard = true;

/** What a link asks of its pass. */
export interface Linked {
  readonly link: Link;
  /** How many items the pass has taken from its sources and still has. */
  readonly held: number;
  /** True if the pass wants the item that is on its way when the pass stops. */
  readonly wantsLate: boolean;
  /** True if the pass gives a late item as it is, and runs no callback for it. */
  readonly forwards: boolean;
  /** The signals of the results that the pass gives. They go downstream when the pass stops. */
  readonly signals?: SignalGroup | undefined;
  /** True if the pass may open another source when one has ended. */
  readonly opensNext?: boolean;
  fail(error: unknown): void;
  /** For a reader of a shared source: leaves the others. The last reader is given the source. */
  leave?(): Linked | undefined;
  /** For a reader of a shared source: the owner's name, if the source's own code is running. */
  waitsForCaller?(): string | undefined;
  /** The pipeline that read the pass has ended, or has dismissed the pass. */
  onUnused?(): void;
}

/**
 * The place of a pass in a pipeline: who reads the pass, what the pass reads, and how they end
 * together. As one class for all passes, its fields are fast to reach (benchmark "asyncOpen").
 *
 * Ending takes two steps. `stop` tells the pass and its sources at once, and awaits nothing.
 * `closeTree` then closes them, the last source first.
 */
export class Link {
  private reader: Link | undefined = undefined;
  inputs: Link[] | undefined = undefined;
  /** The index of this link in the inputs of its reader. */
  private slot = 0;
  /** True for a source of `merge` or an inner source of `flatMap`. */
  isConcurrent = false;
  /** The grace of a dismissed source, which closing still honours. */
  private pastGrace: Grace | undefined = undefined;

  /** Signals from upstream, which wait here while this pass holds an item. */
  parked: SignalGroup | undefined = undefined;
  /** Where signals go in place of a reader, if this pass is the source of a `Feed`. */
  private shared: SharedSignals | undefined = undefined;

  private stopTasks: ((closing: Closing) => void)[] | undefined = undefined;
  closeTasks: ((closing: Closing) => unknown)[] | undefined = undefined;
  private hasWoundDown = false;
  private closing: Closing | undefined = undefined;
  /** Pending while this pass and its sources are being closed. */
  private closed: Wait = undefined;

  constructor(
    private readonly pass: Linked,
    private readonly requests: Requests<unknown>,
    private readonly work: Work,
  ) {}

  /** True while the pass, or a source behind it, is being closed. */
  get isClosing(): boolean {
    return this.closed !== undefined;
  }

  /** The error that the pass is going to answer with, once closed. */
  get failing(): Failure | undefined {
    return this.requests.state === 'ending' ? this.closing?.failure : undefined;
  }

  /** True if the reader may open another source in place of this one. */
  get isFollowed(): boolean {
    return this.reader?.pass.opensNext === true;
  }

  private get done(): boolean {
    return this.requests.state !== 'open';
  }

  private get terms(): Terms {
    return this.requests.terms;
  }

  onStop(task: (closing: Closing) => void): void {
    (this.stopTasks ??= []).push(task);
  }

  onClose(task: (closing: Closing) => unknown): void {
    (this.closeTasks ??= []).push(task);
  }

  /** True if `link` is this link, or reads this link through any number of stages. */
  leadsTo(link: Link): boolean {
    let { reader } = this;
    while (reader && reader !== link) reader = reader.reader;
    return link === this || reader === link;
  }

  /** Adds to the terms of this pass, and of all behind it. */
  impose(terms: Partial<Terms>): void {
    const asked: [Link, Partial<Terms>][] = [[this, terms]];
    for (const [link, more] of asked) {
      const before = link.terms;
      if ((link.requests.terms = combine(before, more)) === before) continue;
      for (const input of link.inputs ?? []) asked.push([input, link.termsOfInputs()]);
    }
  }

  /** Makes this pass the source of a `Feed`, whose readers are the users of its signals. */
  shareSignals(shared: SharedSignals): void {
    this.shared = shared;
    shared.inSource = () =>
      this.tree().flatMap(({ pass, parked }) => [pass.signals ?? [], parked ?? []].flat());
    if (this.done) shared.seal();
  }

  /** Stops the pass, answers its requests as done, and closes it. Each error is thrown only once. */
  close(): Promise<void> {
    const closing = new Closing();
    closing.heard = true;
    const wasOpen = !this.done;
    if (wasOpen) this.stop(closing);
    if (wasOpen || !this.requests.current) this.requests.settle(ENDED);
    return Promise.resolve(closing.run(this.closeTree(closing))).then(() => {
      if (closing.failure) throw closing.failure.error;
    });
  }

  /** Makes `source` stop and close with this pass. */
  attach(source: Link): void {
    if (source.reader === this) return;
    source.reader = this;
    source.slot = this.inputs ? this.inputs.push(source) - 1 : ((this.inputs = [source]), 0);
    if (this.terms !== NO_TERMS || this.pass.wantsLate) source.impose(this.termsOfInputs());
  }

  /** Lets go of a source. A source that is still closing stays linked, so that its errors are heard. */
  dismiss(source: Link): void {
    source.reader = undefined;
    if (source.terms.grace) this.pastGrace = source.terms.grace;
    if (source.done) source.markUnused();
    if (!source.closed) return this.unlink(source);
    void source.closed.then(() => {
      const { failure, heard } = source.closing!;
      if (!failure || heard) this.unlink(source);
      else if (!this.done) this.pass.fail(failure.error);
    });
  }

  /** Takes the failure of a pull or a callback that was under way when the pass stopped. */
  failLate(error: unknown): void {
    if (this.closing && !this.closed) this.closing.suppress(error);
    else (this.work.errors ??= []).push(error);
  }

  /** Sends the parked signals on, if this pass has let go of its items. */
  checkParked(): void {
    const { parked } = this;
    if (!parked || this.done || this.pass.held > 0 || this.isInUseOutside) return;
    this.parked = undefined;
    this.sendOn(parked);
  }

  /** `waitsForCaller` of this pass, or of any behind it. */
  dependsOnCaller(): string | undefined {
    return this.tree()
      .map((link) => link.pass.waitsForCaller?.())
      .find(Boolean);
  }

  /** Ends the waits for foreign clean-up that have begun, here and behind this pass. */
  stopWaitingForCleanUp(): void {
    for (const link of this.tree()) link.closing?.stopWaiting();
  }

  /** Takes both steps at once and returns true, if there is nothing to stop, close or hear. */
  endCleanly(): boolean {
    const { inputs, pass, requests, work } = this;
    if (this.stopTasks ?? this.closeTasks ?? pass.leave ?? pass.onUnused) return false;
    if (pass.signals ?? this.parked ?? this.shared ?? this.pastGrace) return false;
    if (work.count > 0 || work.errors || requests.terms.grace) return false;
    if (inputs) for (const { closing } of inputs) if (closing !== CLEAN) return false;
    requests.state = 'ending';
    this.hasWoundDown = true;
    this.closing = CLEAN;
    if (inputs) for (const input of inputs) input.requests.settle(ENDED);
    return true;
  }

  /**
   * The first step, which leaves this pass `ending`. No user code runs before all have stopped.
   * Returns true if closing may hang on a signal that a later stage still needs.
   */
  stop(closing: Closing): boolean {
    const stopped: Link[] = [this];
    const cut: Link[] = [];
    this.requests.state = 'ending';
    for (const link of stopped) {
      const inherited = link.pass.leave?.();
      if (inherited) link.attach(inherited.link);
      if (!link.inputs) continue;
      for (const input of link.inputs) {
        cut.push(input);
        if (input.done) continue;
        input.requests.state = 'ending';
        stopped.push(input);
      }
    }
    let signals;
    for (const link of stopped.reverse()) signals = link.windDown(closing);
    for (const input of cut) input.requests.settle(ENDED);
    if (!this.reader) this.markUnused();
    const needed = closing.needsSignals && signals ? [signals] : [];
    for (const input of cut) if (input.closed) needed.push(...(input.closing!.neededSignals ?? []));
    if (needed.length > 0) closing.neededSignals = needed.filter(({ isEmpty }) => !isEmpty);
    return !!closing.neededSignals?.length && !!(this.reader ?? this.shared);
  }

  /** The second step. Errors go to `closing`, and there is a promise only if something is awaited. */
  closeTree(closing: Closing, depth = 0): Wait {
    const earlier = this.closing;
    if (earlier && !this.closed) return void closing.absorb(earlier);
    if (earlier) return this.closed!.then(() => closing.absorb(earlier));
    this.closing = closing;
    return (this.closed = inTurn(this.closeSteps(closing, depth)));
  }

  private *closeSteps(closing: Closing, depth: number): Generator<Wait, void> {
    const { requests, work } = this;
    if (closing.handsBack) yield ((closing.handsBack = false), Promise.resolve());
    // A late item follows the verdict that has begun this closing, and has to be waited for too.
    if (this.inputs?.some((input) => input.requests.overdue)) yield Promise.resolve();
    if (depth > DEPTH) yield ((depth = 0), Promise.resolve());
    const inputs = [...(this.inputs ?? [])].reverse();
    const concurrent = inputs.filter((link) => link.isConcurrent);
    const waits = concurrent.flatMap((link) => link.closeTree(closing, depth + 1) ?? []);
    if (waits.length > 0) yield Promise.all(waits);
    for (const link of inputs) if (!link.isConcurrent) yield link.closeTree(closing, depth + 1);
    // An item for which a source was given time may still be passing through here.
    if (this.pastGrace) requests.terms = combine(this.terms, { grace: this.pastGrace });
    for (const { terms } of inputs) requests.terms = combine(this.terms, { grace: terms.grace });
    const { grace } = this.terms;
    const onError = (error: unknown): void => closing.failCleanUp(error, grace);
    for (const task of this.closeTasks ?? []) {
      try {
        const result = task(closing);
        if (isThenable(result)) yield Promise.resolve(result).catch(onError);
      } catch (error) {
        onError(error);
      }
    }
    if (grace && work.count > 0) yield closing.wait(work.idle(), grace);
    for (const error of work.errors ?? []) {
      if (grace) onError(error);
      else closing.suppress(error);
    }
    yield requests.watcher?.closed(closing);
    this.closed = undefined;
  }

  /** Runs the tasks of a pass that has stopped, and sends on the signals that the pass had. */
  private windDown(closing: Closing): SignalGroup | undefined {
    const { pass } = this;
    if (this.parked && (this.closeTasks || pass.held > 0)) closing.needsSignals = true;
    if (this.stopTasks) for (const task of this.stopTasks) task(closing);
    if (pass.signals) this.parked?.add(pass.signals);
    const signals = this.parked ?? pass.signals;
    this.hasWoundDown = true;
    this.parked = undefined;
    if (signals) this.sendOn(signals, closing.isCut ? closing.failure : undefined);
    this.shared?.seal();
    return signals;
  }

  /**
   * Parks `signals` at the first later pass that holds an item, or else releases them. After a `cut`,
   * a plain callback and the user's loop do not count: they could wait for a stalled body for ever.
   */
  private sendOn(signals: SignalGroup, cut?: Failure): void {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    let link: Link = this;
    for (let reader; !link.shared && (reader = link.reader); link = reader) {
      // A concurrent source is pulled only once its last item has been given.
      const mayHold = !link.isConcurrent || !link.requests.current;
      const waits = reader.done
        ? !reader.hasWoundDown
        : mayHold && reader.pass.held > (cut ? reader.work.count : 0);
      if (waits) return reader.park(signals);
    }
    if (link.shared) link.shared.add(signals, true);
    else if (link.isInUseOutside && !cut) link.park(signals);
    else signals.release(cut);
  }

  private park(signals: SignalGroup): void {
    (this.parked ??= new SignalGroup()).add(signals, !this.done);
  }

  /** The user's loop holds an item until the loop asks for the next one. */
  private get isInUseOutside(): boolean {
    return !this.reader && !this.shared && !this.done && !this.requests.current;
  }

  /** The last input takes the place of `source`. */
  private unlink(source: Link): void {
    const inputs = this.inputs ?? [];
    const slot = inputs[source.slot] === source ? source.slot : inputs.indexOf(source);
    const last = slot < 0 ? source : inputs.pop()!;
    if (last !== source) (inputs[slot] = last).slot = slot;
  }

  private termsOfInputs(): Terms {
    const { pass, terms } = this;
    return { ...terms, late: pass.wantsLate, salvage: terms.salvage && pass.forwards };
  }

  private markUnused(): void {
    for (const link of this.tree()) link.pass.onUnused?.();
  }

  private tree(): Link[] {
    const links: Link[] = [this];
    for (const { inputs } of links) if (inputs) for (const input of inputs) links.push(input);
    return links;
  }
}
