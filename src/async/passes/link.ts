import { isThenable } from '../../core/arguments/check.js';
import type { Failure } from '../../core/replay/ending.js';
import { Closing, inTurn, type Wait } from './closing.js';
import { AsyncIteratorBase } from './protocol.js';
import { ENDED, Requests, type Watcher } from './requests.js';
import type { Scope } from './scope.js';
import { type SharedSignals, SignalGroup } from './signal-group.js';
import { combine, type Grace, NO_TERMS, type Terms } from './terms.js';
import { Work } from './work.js';

/** The most passes that are closed one inside the other, before the stack is let go. */
const DEPTH = 256;

/** The closing of each pass that had nothing to close. */
const CLEAN = new Closing();
CLEAN.heard = true;

/**
 * A pass as a link in a pipeline: who reads the pass, what the pass reads, and how they end together.
 *
 * Ending takes two steps. `stop` tells the pass and its sources at once, and awaits nothing.
 * `closeTree` then closes them, the last source first. A subclass joins in as a `Scope`.
 */
export abstract class Link<T> extends AsyncIteratorBase implements Scope<Closing> {
  protected readonly requests = new Requests<T>(() => this.advance());
  protected readonly work = new Work();
  private reader: Link<unknown> | undefined = undefined;
  protected inputs: Link<unknown>[] | undefined = undefined;
  /** The index of this pass in the inputs of its reader. */
  private slot = 0;
  /** True for a source of `merge` or an inner source of `flatMap`. */
  private isConcurrent = false;
  /** The grace of a dismissed source, which closing still honours. */
  private pastGrace?: Grace;

  /** The signals of the results that this pass gives. They go downstream when the pass stops. */
  protected signals: SignalGroup | undefined;
  /** Signals from upstream, which wait here while this pass holds an item. */
  protected parked: SignalGroup | undefined = undefined;
  /** Where signals go in place of a reader, if this pass is the source of a `Feed`. */
  private shared?: SharedSignals;

  private stopTasks: ((closing: Closing) => void)[] | undefined;
  protected closeTasks: ((closing: Closing) => unknown)[] | undefined = undefined;
  private hasWoundDown = false;
  private closing: Closing | undefined = undefined;
  /** Pending while this pass and its sources are being closed. */
  private closed: Wait = undefined;

  abstract fail(error: unknown): void;
  /** Works on the current request. */
  protected abstract advance(): void;

  /** For a reader of a shared source: leaves the others. The last reader is given the source. */
  protected leave?(): Link<unknown> | undefined;
  /** For a reader of a shared source: the owner's name, if the source's own code is running. */
  protected waitsForCaller?(): string | undefined;
  /** The pipeline that read this pass has ended, or has dismissed this pass. */
  protected onUnused?(): void;

  /** True once the pass has ended, failed or been closed, or its reader has. */
  get done(): boolean {
    return this.requests.state !== 'open';
  }

  /** How many items the pass has taken from its sources and still has. */
  get held(): number {
    return this.work.count;
  }

  /** True while the pass, or a source behind it, is being closed. */
  get isClosing(): boolean {
    return this.closed !== undefined;
  }

  /** The error that the pass is going to answer with, once closed. */
  get failing(): Failure | undefined {
    return this.requests.state === 'ending' ? this.closing?.failure : undefined;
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
    (this.stopTasks ??= []).push(task);
  }

  onClose(task: (closing: Closing) => unknown): void {
    (this.closeTasks ??= []).push(task);
  }

  /** True if `pass` is this pass, or reads this pass through any number of stages. */
  leadsTo(pass: Link<unknown>): boolean {
    let { reader } = this;
    while (reader && reader !== pass) reader = reader.reader;
    return pass === this || reader === pass;
  }

  /** Adds to the terms of this pass, and of all behind it. */
  impose(terms: Partial<Terms>): void {
    const asked: [Link<unknown>, Partial<Terms>][] = [[this, terms]];
    for (const [pass, more] of asked) {
      const before = pass.terms;
      if ((pass.requests.terms = combine(before, more)) === before) continue;
      for (const input of pass.inputs ?? []) asked.push([input, pass.termsOfInputs()]);
    }
  }

  /** Makes this pass the source of a `Feed`, whose readers are the users of its signals. */
  shareSignals(shared: SharedSignals): void {
    this.shared = shared;
    shared.inSource = () =>
      this.tree().flatMap(({ signals, parked }) => [signals ?? [], parked ?? []].flat());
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

  /** True if the pass wants the item that is on its way when the pass stops. */
  protected get wantsLate(): boolean {
    return this.terms.late;
  }

  /** True if the pass gives a late item as it is, and runs no callback for it. */
  protected get forwards(): boolean {
    return false;
  }

  /** Makes `source` stop and close with this pass. A source that comes too late is closed now. */
  protected reads<P extends Link<unknown>>(source: P, isConcurrent = false): P {
    source.isConcurrent = isConcurrent;
    if (!this.done) this.link(source);
    else this.work.track(source.close().catch((error) => this.failLate(error)));
    return source;
  }

  /** Lets go of a source. A source that is still closing stays linked, so that its errors are heard. */
  protected dismiss(source: Link<unknown>): void {
    source.reader = undefined;
    if (source.terms.grace) this.pastGrace = source.terms.grace;
    if (source.done) source.markUnused();
    if (!source.closed) return this.unlink(source);
    void source.closed.then(() => {
      const { failure, heard } = source.closing!;
      if (!failure || heard) this.unlink(source);
      else if (!this.done) this.fail(failure.error);
    });
  }

  /** Takes the failure of a pull or a callback that was under way when the pass stopped. */
  protected failLate(error: unknown): void {
    if (this.closing && !this.closed) this.closing.suppress(error);
    else (this.work.errors ??= []).push(error);
  }

  /** Sends the parked signals on, if this pass has let go of its items. */
  protected checkParked(): void {
    const { parked } = this;
    if (!parked || this.done || this.held > 0 || this.isInUseOutside) return;
    this.parked = undefined;
    this.sendOn(parked);
  }

  /** `waitsForCaller` of this pass, or of any behind it. */
  protected dependsOnCaller(): string | undefined {
    return this.tree()
      .map((pass) => pass.waitsForCaller?.())
      .find(Boolean);
  }

  /** Ends the waits for foreign clean-up that have begun, here and behind this pass. */
  protected stopWaitingForCleanUp(): void {
    for (const pass of this.tree()) pass.closing?.stopWaiting();
  }

  /** Takes both steps at once and returns true, if there is nothing to stop, close or hear. */
  protected endCleanly(): boolean {
    const { inputs, requests, work } = this;
    if (this.stopTasks ?? this.closeTasks ?? this.leave ?? this.onUnused) return false;
    if (this.signals ?? this.parked ?? this.shared ?? this.pastGrace) return false;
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
  protected stop(closing: Closing): boolean {
    const stopped: Link<unknown>[] = [this];
    const cut: Link<unknown>[] = [];
    this.requests.state = 'ending';
    for (const pass of stopped) {
      const inherited = pass.leave?.();
      if (inherited) pass.link(inherited);
      if (!pass.inputs) continue;
      for (const input of pass.inputs) {
        cut.push(input);
        if (input.done) continue;
        input.requests.state = 'ending';
        stopped.push(input);
      }
    }
    let signals;
    for (const pass of stopped.reverse()) signals = pass.windDown(closing);
    for (const input of cut) input.requests.settle(ENDED);
    if (!this.reader) this.markUnused();
    const needed = closing.needsSignals && signals ? [signals] : [];
    for (const input of cut) if (input.closed) needed.push(...(input.closing!.neededSignals ?? []));
    if (needed.length > 0) closing.neededSignals = needed.filter(({ isEmpty }) => !isEmpty);
    return !!closing.neededSignals?.length && !!(this.reader ?? this.shared);
  }

  /** The second step. Errors go to `closing`, and there is a promise only if something is awaited. */
  protected closeTree(closing: Closing, depth = 0): Wait {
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
    const concurrent = inputs.filter((pass) => pass.isConcurrent);
    const waits = concurrent.flatMap((pass) => pass.closeTree(closing, depth + 1) ?? []);
    if (waits.length > 0) yield Promise.all(waits);
    for (const pass of inputs) if (!pass.isConcurrent) yield pass.closeTree(closing, depth + 1);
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
    if (this.parked && (this.closeTasks || this.held > 0)) closing.needsSignals = true;
    if (this.stopTasks) for (const task of this.stopTasks) task(closing);
    if (this.signals) this.parked?.add(this.signals);
    const signals = this.parked ?? this.signals;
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
    let pass: Link<unknown> = this;
    for (let reader; !pass.shared && (reader = pass.reader); pass = reader) {
      // A concurrent source is pulled only once its last item has been given.
      const mayHold = !pass.isConcurrent || !pass.requests.current;
      const waits = reader.done
        ? !reader.hasWoundDown
        : mayHold && reader.held > (cut ? reader.work.count : 0);
      if (waits) return reader.park(signals);
    }
    if (pass.shared) pass.shared.add(signals, true);
    else if (pass.isInUseOutside && !cut) pass.park(signals);
    else signals.release(cut);
  }

  private park(signals: SignalGroup): void {
    (this.parked ??= new SignalGroup()).add(signals, !this.done);
  }

  /** The user's loop holds an item until the loop asks for the next one. */
  private get isInUseOutside(): boolean {
    return !this.reader && !this.shared && !this.done && !this.requests.current;
  }

  private link(source: Link<unknown>): void {
    if (source.reader === this) return;
    source.reader = this;
    source.slot = this.inputs ? this.inputs.push(source) - 1 : ((this.inputs = [source]), 0);
    if (this.terms !== NO_TERMS || this.wantsLate) source.impose(this.termsOfInputs());
  }

  /** The last input takes the place of `source`. */
  private unlink(source: Link<unknown>): void {
    const inputs = this.inputs ?? [];
    const slot = inputs[source.slot] === source ? source.slot : inputs.indexOf(source);
    const last = slot < 0 ? source : inputs.pop()!;
    if (last !== source) (inputs[slot] = last).slot = slot;
  }

  private termsOfInputs(): Terms {
    const { terms } = this;
    return { ...terms, late: this.wantsLate, salvage: terms.salvage && this.forwards };
  }

  private markUnused(): void {
    for (const pass of this.tree()) pass.onUnused?.();
  }

  private tree(): Link<unknown>[] {
    const passes: Link<unknown>[] = [this];
    for (const { inputs } of passes) if (inputs) for (const input of inputs) passes.push(input);
    return passes;
  }
}
