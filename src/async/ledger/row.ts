import { Stopwatch } from './stopwatch.js';

/**
 * A row of a ledger. It is live, and `taken = passed + skipped + failed + dropped + held` whenever
 * your code can look. Those six count the items that the stage takes.
 *
 * @example
 * const job = ledger();
 * await job.track([1, 2, 3]).filter((n) => n > 1).toArray();
 * const { name, passed, skipped }: LedgerStage = job.stages[1];
 * [name, passed, skipped]; // => ['filter', 2, 1]
 */
export interface LedgerStage {
  /** The name of the function, or `'source'`. */
  readonly name: string;
  /** Came from the row before. */
  readonly taken: number;
  /** Went into a result that was given, or were used by the last stage. */
  readonly passed: number;
  /** Led to nothing, as in `filter`, `distinct` and `drop`. */
  readonly skipped: number;
  /** Were taken by the stage's `onError`. */
  readonly failed: number;
  /** Were handed back, or made a callback throw. */
  readonly dropped: number;
  /** Are still in the stage. */
  readonly held: number;
  /** How many results the stage has given. */
  readonly given: number;
  /** How many calls were made again after a failure. */
  readonly retries: number;
  /** How many outcomes came from a journal, with no call. */
  readonly replayed: number;
  /** The time in the stage's callback, added up over its calls. For the source, that of its pulls. */
  readonly seconds: number;
}

export type Counts = { -readonly [K in keyof LedgerStage]: LedgerStage[K] };

/** All that a ledger knows of the stages of one position and name. */
export class Row {
  readonly counts: Counts;
  /** Sync work and waits are sampled apart, so that a rare wait is never left out. */
  readonly work = new Stopwatch(10_000);
  readonly waits = new Stopwatch(50_000);
  /** The seconds for which calls have waited for their `rate`. */
  throttled = 0;
  /** How many calls the open passes may make at once, and the most that this has been. */
  lanes = 0;
  mostLanes = 1;

  constructor(
    name: string,
    readonly position: number,
  ) {
    this.counts = {
      name,
      taken: 0,
      passed: 0,
      skipped: 0,
      failed: 0,
      dropped: 0,
      held: 0,
      given: 0,
      retries: 0,
      replayed: 0,
      seconds: 0,
    };
  }

  addLanes(lanes: number): void {
    this.mostLanes = Math.max(this.mostLanes, (this.lanes += lanes));
  }
}
