// What a call asks of a journal. `reiterate/node` has the other side, so no Node API is used here.

/**
 * Reserves a step for one call. It is registered, so that another copy of the package can call it.
 * @internal
 */
export const CLAIM: unique symbol = Symbol.for('reiterate.claimStep');

/**
 * The part of a journal that one call of `map` or `forEach` writes to. `journal.step(name)` makes
 * one, and `openJournal` of `reiterate/node` makes the journal.
 *
 * @example
 * const double = (journal?: JournalStep) => map([1, 2], (n) => n * 2, { journal });
 * await double().toArray(); // => [2, 4]
 */
export interface JournalStep {
  readonly [Symbol.toStringTag]: 'JournalStep';
  /** The name that its records have in the file. */
  readonly name: string;
  /** @internal */
  [CLAIM](caller: Caller): ClaimedStep;
}

/** The call that a step belongs to. */
export interface Caller {
  readonly name: 'map' | 'forEach';
  /** Whether items are known by the option `id`, and not by their content. */
  readonly hasId: boolean;
}

export interface ClaimedStep {
  /** Starts a pass. It throws while another is open. */
  open(): StepPass;
}

export interface StepPass {
  /** The entry of the next item, which is known by `identity`. `index` is for an error's message. */
  entryOf(identity: unknown, index: number): Entry;
  /** Whether `item` could be known by its content. Then it holds no stream or other live work. */
  isData(item: unknown): boolean;
  close(): void;
}

/** One item's place in a journal. Each method throws if the journal fails, or has been closed. */
export interface Entry {
  /** The recorded outcome, if there is one. */
  read(): PromiseSettledResult<unknown> | undefined;
  /** Records a success, and gives `result` as a replay would. */
  writeResult(result: unknown): unknown;
  writeFailure(error: unknown): void;
}
