import { isThenable } from '../../core/arguments/check.js';
import type { Attempts } from './attempts.js';
import type { Entry } from './journal-step.js';

/** An item on its way through a concurrent `map`. */
export class Job<T, U> {
  hasLane = false;
  /** Set as the job gets a lane: this for a plain call, and `attempts` for any other. */
  onlyController: AbortController | undefined = undefined;
  attempts: Attempts<T> | undefined = undefined;
  /** Set once its call has settled. */
  outcome: PromiseSettledResult<U> | undefined = undefined;
  /** What stands for its key, if there are keys. */
  key: unknown = undefined;
  /** Its place in the journal, if there is one. */
  entry: Entry | undefined = undefined;

  constructor(
    readonly item: T,
    readonly index: number,
  ) {}

  /** The controller of the latest attempt. */
  get controller(): AbortController | undefined {
    return this.attempts ? this.attempts.controller : this.onlyController;
  }
}

/** Runs one call at a time. Its two handlers serve them all (benchmark "map of an array"). */
class Lane<T, U> {
  job: Job<T, U> | undefined = undefined;

  constructor(private readonly settle: (lane: Lane<T, U>, how: PromiseSettledResult<U>) => void) {}

  readonly fulfil = (value: unknown): void =>
    this.settle(this, { status: 'fulfilled', value: value as U });

  readonly reject = (reason: unknown): void => this.settle(this, { status: 'rejected', reason });
}

/** What the lanes ask of their pass. */
export interface LaneOwner<T, U> {
  call(job: Job<T, U>): unknown;
  settled(job: Job<T, U>): void;
}

/** The calls that one pass has running. */
export class Lanes<T, U> {
  running = 0;
  private readonly all: Lane<T, U>[] = [];
  private readonly free: Lane<T, U>[] = [];
  private onIdle: (() => void) | undefined = undefined;

  constructor(private readonly owner: LaneOwner<T, U>) {}

  private readonly settle = (lane: Lane<T, U>, outcome: PromiseSettledResult<U>): void => {
    const job = lane.job!;
    job.outcome = outcome;
    lane.job = undefined;
    this.free.push(lane);
    this.running--;
    this.owner.settled(job);
    if (this.running === 0) this.onIdle?.();
  };

  /** The jobs that have a lane. */
  get jobs(): Job<T, U>[] {
    return this.all.flatMap(({ job }) => job ?? []);
  }

  start(job: Job<T, U>): void {
    const lane = this.free.pop() ?? this.add();
    lane.job = job;
    job.hasLane = true;
    this.running++;
    let result;
    try {
      result = this.owner.call(job);
      if (isThenable(result)) return void Promise.resolve(result).then(lane.fulfil, lane.reject);
    } catch (error) {
      return lane.reject(error);
    }
    lane.fulfil(result);
  }

  /** Resolves once no call is running. */
  idle(): Promise<void> {
    return new Promise((resolve) => (this.running === 0 ? resolve() : (this.onIdle = resolve)));
  }

  private add(): Lane<T, U> {
    const lane = new Lane(this.settle);
    this.all.push(lane);
    return lane;
  }
}
