import { cellsOf } from '../lockstep/cells.js';
import { type RecordMaker, recordMaker } from '../lockstep/records.js';
import { type End, isEnd } from '../sources/end.js';
import { SKIP, type Step } from './step.js';

type Callback<T> = (item: T, index: number) => unknown;

const theAnswer = <U>(_: unknown, answer: unknown): U => answer as U;
const theItem = <T>(item: T): T => item;
const ifAccepted = <T>(item: T, answer: unknown): T | typeof SKIP => (answer ? item : SKIP);
const ifRejected = <T>(item: T, answer: unknown): T | typeof SKIP => (answer ? SKIP : item);

export function mapping<T, U>(callback: Callback<T>): Step<T, U> {
  return { callback, take: theAnswer<U> };
}

/** Keeps the items whose answer is truthy or, if `matching` is false, the other items. */
export function filtering<T>(callback: Callback<T>, matching = true): Step<T, T> {
  return { callback, take: matching ? ifAccepted : ifRejected };
}

export function tapping<T>(callback: Callback<T>): Step<T, T> {
  return { callback, take: theItem };
}

export function enumerating<T>(start: number): Step<T, [number, T]> {
  return { take: (item, _, index) => [start + index, item] };
}

export function deduplicating<T>(key: Callback<T> | undefined): Step<T, T> {
  const seen = new Set();
  return {
    callback: key,
    take: (item, found) => {
      const value = key ? found : item;
      return seen.has(value) ? SKIP : (seen.add(value), item);
    },
  };
}

/** Without an `initial`, the first item is the first total. */
export function accumulating<T>(fn: (total: T, item: T) => unknown, initial: T | End): Step<T, T> {
  let total = initial;
  let owesInitial = !isEnd(initial);
  return {
    callback: (item) => (isEnd(total) ? undefined : fn(total, item)),
    take: (item, answer) => (total = isEnd(total) ? item : (answer as T)),
    lead: owesInitial ? () => (owesInitial ? ((owesInitial = false), total) : SKIP) : undefined,
    awaitsResults: true,
    held: () => (isEnd(total) ? 0 : 1),
  };
}

/** Without `make`, the first row is the header. */
export function recording<R>(make: RecordMaker | undefined): Step<unknown, R> {
  return {
    take(row, _, index) {
      if (make) return make(row, index) as R;
      make = recordMaker(cellsOf('records', row, index));
      return SKIP;
    },
  };
}
