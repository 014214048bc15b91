import { type End, END } from '../sources/end.js';

export { END };

/** What a step gives in place of a result when it needs another item. It never reaches a user. */
export const SKIP: unique symbol = Symbol();

/** As fast as `isEnd`, for the same reason. */
export function isSkip(outcome: unknown): outcome is typeof SKIP {
  return typeof outcome === 'symbol' && outcome === SKIP;
}

export type Outcome<U> = U | typeof SKIP | End;

/**
 * What a function of one source does in one pass, without the pulling. Each twin's `StepPass` runs
 * it. The members are plain functions with no `this`, and all but `held` may throw.
 */
export interface Step<T, U> {
  /** Calls the user's function for an item. The async twin awaits the answer. */
  readonly callback?: ((item: T, index: number) => unknown) | undefined;
  /** What an item leads to, given that answer. */
  readonly take: (item: T, answer: unknown, index: number) => Outcome<U>;
  /** Asked before each pull. Anything but `SKIP` takes the place of that pull. */
  readonly lead?: (() => Outcome<U>) | undefined;
  /** A last result, once the source has ended. */
  readonly flush?: () => U | End;
  /** True if the async twin awaits a result that is a promise. */
  readonly awaitsResults?: true;
  /** How many items the step keeps. */
  readonly held?: () => number;
}
