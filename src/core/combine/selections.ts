import { type Arrangements, Pool } from './arrange.js';

/** Moves `picks`, indices into `size` items, to the next selection. False after the last one. */
type Advance = (picks: number[], size: number) => boolean;

/**
 * In lexicographic order only the last pick moves until it has met every item, so a row never needs
 * more than one item beyond those of the row before it.
 */
function* selections<T>(
  r: number | undefined,
  distinct: boolean,
  advance: Advance,
): Arrangements<T> {
  const pool = new Pool<T>(0);
  const { items } = pool;
  const needed = r === undefined ? Infinity : distinct ? r : Math.min(r, 1);
  while (pool.lacks(needed)) yield pool;
  if (r !== undefined && items.length < needed) return;
  const picks = Array.from({ length: r ?? items.length }, (_, i) => (distinct ? i : 0));
  do {
    yield picks.map((pick) => items[pick]);
    if (picks.length > 0 && !pool.complete) yield pool;
  } while (advance(picks, items.length));
}

export function combinationRows<T>(r: number): Arrangements<T> {
  return selections(r, true, (picks, size) => {
    let moving = r - 1;
    while (moving >= 0 && picks[moving] >= size - r + moving) moving--;
    if (moving < 0) return false;
    for (let i = moving, pick = picks[i] + 1; i < r; i++) picks[i] = pick++;
    return true;
  });
}

export function combinationWithReplacementRows<T>(r: number): Arrangements<T> {
  return selections(r, false, (picks, size) => {
    const moving = picks.findLastIndex((pick) => pick < size - 1);
    if (moving < 0) return false;
    picks.fill(picks[moving] + 1, moving);
    return true;
  });
}

export function permutationRows<T>(r: number | undefined): Arrangements<T> {
  let taken: boolean[] | undefined;
  return selections(r, true, (picks, size) => {
    const used = (taken ??= picks.map(() => true));
    const freeFrom = (pick: number): number => {
      while (used[pick]) pick++;
      return pick;
    };
    for (let moving = picks.length - 1; moving >= 0; moving--) {
      used[picks[moving]] = false;
      const pick = freeFrom(picks[moving] + 1);
      if (pick >= size) continue;
      for (let i = moving; i < picks.length; i++) {
        picks[i] = i === moving ? pick : freeFrom(0);
        used[picks[i]] = true;
      }
      return true;
    }
    return false;
  });
}
