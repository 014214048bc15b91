import { complaint, isPlainObject, readCallback } from '../../core/arguments/check.js';
import { hasMethod } from '../../core/sources/kinds.js';
import type { Signal } from '../types.js';
import { type Caller, CLAIM, type ClaimedStep, type JournalStep } from './journal-step.js';

/** The checked option `journal`, with the others that bear on what is recorded. */
export interface Journaling<T> {
  readonly step: ClaimedStep;
  readonly id: ((item: T) => unknown) | undefined;
  readonly isKeyed: boolean;
  readonly signal: Signal | undefined;
}

/**
 * Which of the two names count as options in `argument`. An instance, such as the `this` of
 * `forEach(fn, this)`, may have an `id` or a `journal` that means something else.
 */
export function journalOptionsIn(argument: unknown): readonly ('journal' | 'id')[] {
  const counts =
    isPlainObject(argument) ||
    hasMethod((argument as { journal?: unknown } | null)?.journal, CLAIM);
  return counts ? ['journal', 'id'] : [];
}

/** Checks the options and reserves the step, so it comes after every other check. */
export function claimStep<T>(
  name: Caller['name'],
  options: Partial<Pick<Journaling<T>, 'id' | 'signal'>> & { journal?: JournalStep; key?: unknown },
): Journaling<T> | undefined {
  const { journal, key, signal } = options;
  const id = readCallback(name, 'id', options.id);
  if (journal === undefined) {
    // With `journal: undefined`, a program has switched its journal off.
    if (id && !('journal' in options)) throw new TypeError(`${name}() id needs the option journal`);
    return undefined;
  }
  if (!hasMethod(journal, CLAIM)) {
    const requirement = 'journal must be a step, as journal.step(name) gives';
    throw new TypeError(complaint(name, requirement, journal));
  }
  const step = journal[CLAIM]({ name, hasId: id !== undefined });
  return { step, id, isKeyed: key !== undefined, signal };
}
