import { checkInteger, refuseOptions } from '../../core/arguments/check.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { enumerating } from '../../core/steps/transform.js';
import { stepwise } from '../build.js';
import type { AsyncSeq } from '../seq.js';

/**
 * Each item after its index, which counts from `start`.
 *
 * @example
 * await enumerate('ab', 1).toArray(); // => [[1, 'a'], [2, 'b']]
 */
export function enumerate<T>(source: AsyncSource<T>, start = 0): AsyncSeq<[number, T]> {
  refuseOptions('enumerate', arguments[2]);
  checkInteger('enumerate', 'start', start);
  return stepwise('enumerate', source, () => enumerating<T>(start));
}
