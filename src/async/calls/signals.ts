import { isObject } from '../../core/arguments/check.js';
import type { Failure } from '../../core/replay/ending.js';
import { Queue } from '../../core/replay/queue.js';
import { abortReason } from '../passes/closing.js';
import { KEPT, SignalGroup } from '../passes/signal-group.js';

/** The signals that the calls of one pass get: one for each attempt. */
export class CallSignals extends SignalGroup {
  private readonly kept = new Queue<AbortController>();
  private readonly byResult = new WeakMap<object, AbortController>();
  private passEnded: DOMException | undefined = undefined;
  private neverCalled: DOMException | undefined = undefined;
  private attemptFailed: DOMException | undefined = undefined;

  /** Unless they are `wanted`, no signals are made. */
  constructor(
    private readonly name: string,
    private readonly wanted: boolean,
  ) {
    super();
  }

  /** The reason of every abort but that of a failed attempt. */
  get reason(): DOMException {
    return (this.passEnded ??= abortReason(this.name));
  }

  /** The outcome of an item whose call was never made. */
  get notStarted(): DOMException {
    const what = 'has ended its pass before this call began';
    return (this.neverCalled ??= Object.assign(abortReason(this.name, what), { started: false }));
  }

  /** The controller for a new attempt. */
  create(): AbortController | undefined {
    return this.wanted ? new AbortController() : undefined;
  }

  /** The attempt is over, and its `result` or its error may still hang on the signal. */
  keep(controller: AbortController | undefined, result?: unknown): void {
    if (!controller) return;
    if (isObject(result)) this.byResult.set(result, controller);
    if (this.kept.size === KEPT) this.kept.shift();
    this.kept.push(controller);
    this.size = this.kept.size;
  }

  /** The attempt has been dropped. */
  abort(controller: AbortController | undefined): void {
    controller?.abort(this.reason);
  }

  /** The attempt has failed, and another call is going to take its place. */
  abortFailed(controller: AbortController | undefined): void {
    controller?.abort((this.attemptFailed ??= abortReason(this.name, 'has given up this attempt')));
  }

  protected override hasSignals(): boolean {
    return this.wanted && this.users > 0;
  }

  protected override abortAll(cut: Failure | undefined): void {
    while (this.kept.size > 0) this.kept.shift().abort(cut ? cut.error : this.reason);
  }

  protected override abortFor(results: readonly unknown[]): void {
    for (const result of results) this.abort(this.byResult.get(result as object));
  }
}

/** The start of a function whose parameters have no rest, default or comment among them. */
const PLAIN_PARAMETERS = /^(?:[\w$\s]+=>|[\w$\s*]*\([\w$\s,:{}[\]]*\))/;
/** What lets a body reach further arguments, or stands in for a body that is not shown. */
const HIDDEN_READS = /\b(?:arguments|eval)\b|\[(?:native |byte)code\]/;

/**
 * False only if `fn` cannot read its argument at `position`. A signal costs many times the rest of a
 * call (benchmark "map of an array"), and none is made for a function that could never see one.
 */
export function canRead(fn: (...args: never[]) => unknown, position: number): boolean {
  if (fn.length > position) return true;
  const text = Function.prototype.toString.call(fn);
  return !PLAIN_PARAMETERS.test(text) || HIDDEN_READS.test(text);
}
