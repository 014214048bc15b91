import { type AsyncSeq, mergeSorted, tap, zipSorted } from '../../async/index.js';
import { type AsyncSpool, spool, spoolGrouped, spoolSorted } from '../../node/index.js';
import { progress } from '../progress.js';
import type { Comparison } from './comparison.js';
import type { Picked } from './picked.js';
import { type Block, Piles } from './piles.js';
import type { PackedRow, Pair } from './row.js';
import { sift, type Sifted, unsifted } from './sift.js';

export interface Pairing {
  /** How many pairs of rows leave nothing to report. */
  readonly settled: number;
  /** The rows of all other keys, in the order of these. */
  readonly pairs: AsyncSeq<Pair>;
}

const MB = 2 ** 20;

/** Most rows have not changed, and a join by hash sets them aside. Only the rest are sorted. */
export async function pairUp(tables: readonly Picked[], comparison: Comparison): Promise<Pairing> {
  const piles = new Piles(comparison, tables[0].file.size + tables[1].file.size);
  const [old, fresh] = tables.map((table) => piles.deal(table));
  const pieces = spoolGrouped(old, fresh, { key: ([piece]) => piece, memory: 16 * MB });
  const sifted = pieces.map(([piece, ...sides]) => {
    const [before, after] = sides.map((blocks: Block[]) => blocks.map(([, words]) => words));
    return piles.isSplit(piece) ? unsifted(before, after) : sift(before, after, comparison);
  });
  const left = spool(sifted, { memory: MB });
  try {
    const { settled, unsettled } = await tally(left, () => tables[0].size + tables[1].size);
    await pieces.close();
    return { settled, pairs: await inOrder(left, unsettled, comparison) };
  } finally {
    await Promise.all([pieces.close(), left.close()]);
  }
}

/** `total` tells how many rows there were, once they have been read. */
async function tally(
  left: AsyncSeq<Sifted>,
  total: () => number,
): Promise<{ settled: number; unsettled: number }> {
  const count = progress.of('comparing', (rows) => rows / total());
  let settled = 0;
  await left.forEach((piece) => {
    settled += piece.settled;
    const paired = piece.pairs.reduce((sum, pair) => sum + sizeOf(pair), 0);
    count(2 * piece.settled + paired + piece.crowds[0].length + piece.crowds[1].length);
  });
  return { settled, unsettled: total() - 2 * settled };
}

async function inOrder(
  left: AsyncSeq<Sifted>,
  rows: number,
  comparison: Comparison,
): Promise<AsyncSeq<Pair>> {
  const count = progress.of('sorting', (done) => done / rows);
  // Each sort is done before the next begins, so they do not all hold their memory at once.
  async function sort<T extends Pair | PackedRow>(
    pick: (piece: Sifted) => T[],
    key: ((item: T) => string) | undefined,
  ): Promise<AsyncSpool<T>> {
    const items = tap(left.flatMap(pick), (item) => count(sizeOf(item)));
    const sorted = spoolSorted(items, { key, memory: 16 * MB });
    await sorted.take(1).toArray();
    return sorted;
  }

  const key = ([before, after]: Pair): string => comparison.keyOf(before ?? after!);
  const paired = await sort(({ pairs }) => pairs, key);
  // A row that is its own key is stored and read only once.
  const content = comparison.isExact ? undefined : comparison.contentOf;
  const old = await sort(({ crowds }) => crowds[0], content);
  const fresh = await sort(({ crowds }) => crowds[1], content);
  if (old.size + fresh.size === 0) return paired;
  return mergeSorted(paired, ...inPairs(old, fresh, comparison), { key });
}

/** How many rows it has. */
function sizeOf(item: Pair | PackedRow): number {
  return typeof item === 'string' || item.includes(undefined) ? 1 : 2;
}

/** `pairCrowds` for more rows than fit in memory. It holds no group. */
function inPairs(
  old: AsyncSeq<PackedRow>,
  fresh: AsyncSeq<PackedRow>,
  comparison: Comparison,
): [identical: AsyncSeq<Pair>, others: AsyncSeq<Pair>] {
  const { contentOf, keyOf } = comparison;
  const byContent = zipSorted(old, fresh, { key: contentOf });
  const identical = byContent.filter((pair) => !pair.includes(undefined));
  const unpaired = (side: number): AsyncSeq<PackedRow> =>
    byContent.filter((pair) => pair[1 - side] === undefined).map((pair) => pair[side]!);
  return [identical, zipSorted(unpaired(0), unpaired(1), { key: keyOf })];
}
