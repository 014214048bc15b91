import type { Closing } from '../passes/closing.js';
import type { Observer } from '../passes/observer.js';
import type { Scope } from '../passes/scope.js';
import type { Journaling } from './journal-option.js';
import type { StepPass } from './journal-step.js';
import type { Job } from './lanes.js';

/** What a recorder asks of the pass whose calls it wraps. */
export interface Calls<T, U> {
  /** Makes the job's call, with its turns and its retries. */
  attempt(job: Job<T, U>): Promise<unknown>;
  /** Resolves once `onError` has taken the failure, and rejects if the failure stands. */
  takeFailure(job: Job<T, U>, error: unknown): Promise<unknown>;
}

/** Wraps the calls of one pass: it replays what the journal has, and records the rest. */
export class Recorder<T, U> {
  /** True once the signals of an earlier stage have been aborted under the running calls. */
  itemsRevoked = false;
  private readonly pass: StepPass;
  /** The jobs whose outcome the journal could not take. */
  private readonly unrecorded = new Map<Job<T, U>, { value: unknown; error: unknown }>();

  /** It throws if the step cannot be used now. The step is free again once `scope` has closed. */
  constructor(
    scope: Scope<Closing>,
    private readonly journaling: Journaling<T>,
    private readonly calls: Calls<T, U>,
    private readonly observer: Observer | undefined,
  ) {
    this.pass = journaling.step.open();
    scope.onClose((closing) => {
      this.pass.close();
      // A failed write is heard even if nobody wanted the result, since the next run pays for it.
      for (const { error } of this.unrecorded.values()) {
        if (error !== closing.failure?.error) closing.fail(error);
      }
    });
  }

  /** Called for each item as it is pulled, since equal items are counted. */
  identify(job: Job<T, U>): void {
    const { id } = this.journaling;
    job.entry = this.pass.entryOf(id ? id(job.item) : job.item, job.index);
  }

  /** Stands for the job's call. The journal's own failures get past `retry` and `onError`. */
  call(job: Job<T, U>): unknown {
    const { calls } = this;
    const entry = job.entry!;
    const recorded = entry.read();
    if (recorded) this.observer?.count('replayed');
    if (recorded?.status === 'fulfilled') return recorded.value;
    if (recorded) return calls.takeFailure(job, recorded.reason);
    return calls.attempt(job).then(
      (result) =>
        this.mayBeHalf(job) ? result : this.write(job, result, () => entry.writeResult(result)),
      async (error: unknown) => {
        const taken = await calls.takeFailure(job, error);
        // Under `key`, a later try would come behind the item's successors.
        if (this.journaling.isKeyed) this.write(job, taken, () => entry.writeFailure(error));
        return taken;
      },
    );
  }

  /** What the call came to, if its write failed. That does not undo the call's work. */
  unrecordedOutcomeOf(job: Job<T, U>): PromiseSettledResult<U> | undefined {
    const unrecorded = this.unrecorded.get(job);
    return unrecorded && { status: 'fulfilled', value: unrecorded.value as U };
  }

  /** Some SDKs answer an abort with half a reply. An item that is not data may hold such a reply. */
  private mayBeHalf({ controller, item }: Job<T, U>): boolean {
    if (controller?.signal.aborted || this.journaling.signal?.aborted) return true;
    return this.itemsRevoked && !this.pass.isData(item);
  }

  private write<R>(job: Job<T, U>, value: unknown, write: () => R): R {
    try {
      return write();
    } catch (error) {
      this.unrecorded.set(job, { value, error });
      throw error;
    }
  }
}
