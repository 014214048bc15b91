import { isThenable } from '../../core/arguments/check.js';
import type { Failure } from '../../core/replay/ending.js';
import { markShared, printError, suppress } from '../../core/suppressed.js';
import { Timer } from '../clock/timer.js';
import type { SignalGroup } from './signal-group.js';
import type { Grace } from './terms.js';

/** A promise that does not reject, or nothing if there is nothing to wait for. */
export type Wait = Promise<unknown> | undefined;

/** Runs `steps` to the end, and waits only where a step gives a promise. */
export function inTurn(steps: Iterator<Wait, void>): Wait {
  for (let step; !(step = steps.next()).done;) {
    if (step.value) return step.value.then(() => inTurn(steps));
  }
  return undefined;
}

const aborts = new WeakSet<object>();

/** The reason with which the function `name` aborts the signals that it has handed out. */
export function abortReason(name: string, what = 'has ended its pass'): DOMException {
  const reason = markShared(new DOMException(`${name}() ${what}`, 'AbortError'));
  aborts.add(reason);
  return reason;
}

/** True for the error with which a source or a call answers one of those aborts, or one by `failure`. */
function isEcho(error: unknown, failure: Failure | undefined): boolean {
  const { cause, name } = (error ?? {}) as Error;
  if (failure && name === 'AbortError' && cause === failure.error) return true;
  return aborts.has(error as object) || aborts.has(cause as object);
}

/** The closing of a pass and of all that stopped with it: what went wrong, and what is awaited. */
export class Closing {
  /** True once a caller will receive this closing's error. */
  heard = false;
  /** True while calls of an `onDrop` are due, which may need the connection of a source. */
  handsBack = false;
  /** True if the pass was cut off from outside, as by an abort. */
  isCut = false;
  /** True if a clean-up may be waiting for a result's signal to abort. */
  needsSignals = false;
  /** The signals that a clean-up may be waiting for, also a clean-up in an earlier stage. */
  neededSignals: SignalGroup[] | undefined = undefined;
  /** Resolves once all is closed. */
  finished: Wait = undefined;
  /** The errors of the clean-up, as against the failure that led to it. */
  private faults: Set<unknown> | undefined = undefined;
  /** Errors that nobody was waiting for, from before there was a failure to list them on. */
  private unlisted: unknown[] | undefined = undefined;
  /** The closing of a later stage, which has taken over the errors of this one. */
  private heir: Closing | undefined = undefined;
  /** Ends each wait for foreign code that has no deadline. */
  private waits: Set<() => void> | undefined = undefined;
  private deadlines: Map<Grace, [Timer, Promise<void>]> | undefined = undefined;

  /** `failure` is the first error. */
  constructor(public failure?: Failure) {}

  /** Takes the result of `closeTree`. */
  run(closed: Wait): Wait {
    return (this.finished = closed?.then(() => this.deadlines?.forEach(([timer]) => timer.stop())));
  }

  /** An error that has to be heard: thrown if it is the first, and else listed or printed. */
  fail(error: unknown): void {
    if (this.failure && !suppress(this.failure.error, error)) return printError(error);
    this.failure ??= { error };
    (this.faults ??= new Set()).add(error);
    for (const earlier of this.unlisted?.splice(0) ?? []) this.suppress(earlier);
  }

  /** `fail` for the error of a clean-up, unless the error only reports an abort. */
  failCleanUp(error: unknown, grace?: Grace): void {
    const isAbort = grace && (error as Error | undefined)?.name === 'AbortError';
    if (!isAbort && !isEcho(error, this.failure)) this.fail(error);
  }

  /** An error that nobody was waiting for. It fails nothing, and is listed on the failure. */
  suppress(error: unknown): void {
    if (!this.failure) (this.unlisted ??= []).push(error);
    else if (!isEcho(error, this.failure)) suppress(this.failure.error, error);
  }

  /** An error that has to be heard, and comes too late to be thrown. */
  report(error: unknown): void {
    let last = this.heir ?? this;
    while (last.heir) last = last.heir;
    if (!last.heard || !last.failure || !suppress(last.failure.error, error)) printError(error);
  }

  /** Takes in the errors of a source that had stopped by itself. */
  absorb(other: Closing): void {
    if (other === this || other.heir === this || this.heir === other) return;
    const isPassedOn = this.failure !== undefined && this.failure.error === other.failure?.error;
    for (const fault of other.faults ?? []) {
      if (isPassedOn) (this.faults ??= new Set()).add(fault);
      else if (other.heard) this.suppress(fault);
      else this.fail(fault);
    }
    if (other.failure) this.suppress(other.failure.error);
    if (isPassedOn || !other.heard) other.heir = this;
    other.heard = true;
  }

  /** Waits for foreign code: until `grace` runs out or, without one, until `stopWaiting`. */
  wait(work: unknown, grace: Grace | undefined): Wait {
    if (!isThenable(work)) return undefined;
    return new Promise<void>((resolve) => {
      let isWaiting = true;
      const stop = (): void => {
        isWaiting = false;
        this.waits?.delete(stop);
        resolve();
      };
      Promise.resolve(work).then(stop, (error) => {
        if (isWaiting) this.failCleanUp(error, grace);
        else this.suppress(error);
        stop();
      });
      if (grace) void this.deadline(grace).then(stop);
      else (this.waits ??= new Set()).add(stop);
    });
  }

  stopWaiting(): void {
    this.waits?.forEach((stop) => stop());
  }

  private deadline(grace: Grace): Promise<void> {
    const deadlines = (this.deadlines ??= new Map<Grace, [Timer, Promise<void>]>());
    if (!deadlines.has(grace)) {
      const timer = new Timer();
      deadlines.set(grace, [timer, new Promise((ring) => timer.start(grace.ms, ring))]);
    }
    return deadlines.get(grace)![1];
  }
}
