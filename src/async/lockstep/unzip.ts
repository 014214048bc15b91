import { checkSize, refuseOptions } from '../../core/arguments/check.js';
import { rowChecker } from '../../core/lockstep/cells.js';
import type { Cells } from '../../core/lockstep/row-types.js';
import { isKnownReiterable } from '../../core/sources/one-shot.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { untracked } from '../build.js';
import { FirstReading, isCostly } from '../replay/first-reading.js';
import { Hub, HubBranch } from '../replay/hub.js';
import type { AsyncSeq } from '../seq.js';

type AsyncColumns<R extends readonly unknown[]> = { -readonly [K in keyof R]: AsyncSeq<R[K]> };

/**
 * Splits rows of `width` items into lazy columns. Rows known to be re-iterable are read again for
 * each column. Any others are shared as by `tee`, as is the first reading of a recipe that has a
 * `map` with options. A row of another width is a `LengthMismatchError`.
 *
 * @example
 * const [letters, numbers] = unzip(zip('ab', count(1)), 2);
 * await letters.toArray(); // => ['a', 'b']
 * await numbers.toArray(); // => [1, 2]
 */
export function unzip<R extends readonly unknown[] | [], N extends number>(
  rows: AsyncSource<R>,
  width: N,
): AsyncColumns<Cells<R, N>>;
export function unzip(rows: AsyncSource<unknown>, width: number): AsyncSeq<unknown>[] {
  refuseOptions('unzip', arguments[2]);
  const checked = untracked('unzip', rows).map(rowChecker('unzip', width));
  checkSize('unzip', 'width', width);
  const columnsOf = (parts: AsyncSeq<readonly unknown[]>[]): AsyncSeq<unknown>[] =>
    parts.map((part, i) => part.map((cells) => cells[i]));
  const alone = Array.from({ length: width }, () => checked);
  const share = (): HubBranch<unknown[]>[] => {
    // A row waits for the slower columns, so it is copied: the source may go on to reuse its array.
    const copies = checked.map((cells) => cells.slice());
    const hub = new Hub('unzip', copies, { limit: Infinity, wait: false });
    return alone.map(() => new HubBranch(hub));
  };
  if (width === 0) return [];
  if (!isKnownReiterable(rows))
    return columnsOf(share().map((branch) => untracked('unzip', branch.join())));
  return columnsOf(isCostly(rows) ? new FirstReading(alone, share).parts : alone);
}
