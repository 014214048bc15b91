import { readCallback, refuseOptions } from '../../core/arguments/check.js';
import { unlessIndex } from '../../core/arguments/map-index.js';
import { type Addend, addNumber } from '../../core/collect/sum.js';
import type { AsyncSource, Awaitable } from '../../core/sources/source-types.js';
import { seqOf } from '../build.js';
import { after } from '../passes/after.js';

/**
 * The sum of the items, or of what `fn` gives for each. A value that is no number, or is `NaN`, is
 * a `TypeError`.
 *
 * @example
 * await sum([1, 2, 3]); // => 6
 * await sum(['fig', 'pear'], (word) => word.length); // => 7
 */
export async function sum<T>(
  source: AsyncSource<T>,
  ...[fn]: Addend<T, Awaitable<number>>
): Promise<number> {
  refuseOptions('sum', arguments[2]);
  const valueOf = readCallback('sum', 'callback', unlessIndex(fn));
  const items = seqOf('sum', source);
  if (!valueOf) return items.reduce(addNumber, 0);
  let total = 0;
  await items.forEach((item, index) =>
    after(valueOf(item, index), (value) => (total = addNumber(total, value, index))),
  );
  return total;
}
