import { END, SKIP, type Step } from './step.js';

type Predicate<T> = (item: T, index: number) => unknown;

/** `take`, `drop` and `slice`. Nothing is pulled beyond the last item that is given. */
export function slicing<T>(start: number, stop: number, stride: number): Step<T, T> {
  let wanted = start;
  return {
    lead: () => (wanted < stop ? SKIP : END),
    take: (item, _, index) => (index < wanted ? SKIP : ((wanted += stride), item)),
  };
}

export function takingWhile<T>(predicate: Predicate<T>): Step<T, T> {
  return {
    callback: predicate,
    take: (item, accepted) => (accepted ? item : END),
    awaitsResults: true,
  };
}

export function droppingWhile<T>(predicate: Predicate<T>): Step<T, T> {
  let isDropping = true;
  return {
    callback: (item, index) => isDropping && predicate(item, index),
    take: (item, accepted) => (accepted ? SKIP : ((isDropping = false), item)),
    awaitsResults: true,
  };
}

/** A fresh array of the last `size` items, once there are that many. */
export function sliding<T>(size: number): Step<T, T[]> {
  const recent: T[] = [];
  return {
    take(item) {
      if (recent.push(item) < size) return SKIP;
      const window = recent.slice();
      recent.shift();
      return window;
    },
    held: () => recent.length,
  };
}

/** Runs of items with equal keys. Keys compare as in a `Map`, so `NaN` equals itself. */
export function grouping<T, K>(key: ((item: T) => unknown) | undefined): Step<T, [K, T[]]> {
  let open: [K, T[]] | undefined;
  return {
    callback: key && ((item) => key(item)),
    take(item, answer) {
      const found = (key ? answer : item) as K;
      const group = open;
      if (group && (group[0] === found || Object.is(group[0], found))) {
        group[1].push(item);
        return SKIP;
      }
      open = [found, [item]];
      return group ?? SKIP;
    },
    flush: () => open ?? END,
    held: () => open?.[1].length ?? 0,
  };
}

/** The item that finished a group belongs to the next group, and is still held. */
export function sizeOfGroup([, items]: [unknown, unknown[]]): number {
  return items.length;
}
