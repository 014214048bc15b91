import { defer, mergeSorted } from '../../sync/index.js';
import { progress } from '../progress.js';
import type { Comparison } from './comparison.js';
import { Crowds } from './crowds.js';
import type { Dealt } from './deal.js';
import { Hasher } from './hash.js';
import { PairSort } from './pair-sort.js';
import { Piles } from './piles.js';
import type { Pair } from './row.js';
import { Sieve } from './sift.js';

export interface Pairing {
  /** How many pairs of rows leave nothing to report. */
  readonly settled: number;
  /** The rows of all other keys, in the order of these. */
  readonly pairs: Iterable<Pair>;
}

/** A pile of more words is not held in memory. It has a key that repeats very often, or a huge row. */
const HEAVY = 2 ** 21;

/** Most rows have not changed, and a join by hash sets them aside. Only the rest are sorted. */
export function pairUp(tables: readonly Dealt[], comparison: Comparison, width: number): Pairing {
  const piles = tables.map(({ piles }) => piles);
  const pairs = new PairSort(comparison, width);
  const sieve = new Sieve(piles, comparison, pairs);
  const crowds = new Crowds(comparison, width, pairs);
  const count = progress.of('comparing', (rows) => rows / (tables[0].size + tables[1].size));
  const heavy = [];
  for (let pile = 0; pile < piles[0].count; pile++) {
    const length = lengthOf(piles, pile);
    if (length > HEAVY) heavy.push(pile);
    else if (length > 0) {
      const [old, fresh] = sieve.sift(pile);
      crowds.cancel(old, fresh);
      count(piles[0].sizes[pile] + piles[1].sizes[pile]);
    }
  }
  if (heavy.length > 0) {
    const [old, fresh] = byContent(piles, heavy, comparison);
    for (let pile = 0; pile < old.count; pile++) {
      crowds.cancel(
        defer(() => old.rows(pile)),
        fresh.rows(pile),
      );
      count(old.sizes[pile] + fresh.sizes[pile]);
    }
    piles.push(old, fresh);
  }
  for (const each of piles) each.close();
  const [sorted, others] = [pairs.sorted(), crowds.others()];
  return {
    settled: sieve.settled + crowds.settled,
    pairs: others ? mergeSorted(sorted, others, { key: ({ key }) => key }) : sorted,
  };
}

/** Deals the `heavy` piles anew, so that identical rows meet and no pile has many different ones. */
function byContent(piles: readonly Piles[], heavy: number[], comparison: Comparison): Piles[] {
  const hasher = new Hasher(comparison, 'content');
  const size = heavy.reduce((sum, pile) => sum + 4 * lengthOf(piles, pile), 0);
  return piles.map((source) => {
    const target = new Piles(size);
    for (const pile of heavy) {
      for (const [records, start, end] of source.blocks(pile))
        for (let at = start; at < end; at = records.after(at))
          target.add(records, at, hasher.of(records, at));
    }
    source.close();
    target.finish();
    return target;
  });
}

function lengthOf([old, fresh]: readonly Piles[], pile: number): number {
  return old.lengths[pile] + fresh.lengths[pile];
}
