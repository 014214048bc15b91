import type { RecordsOptions } from '../../core/arguments/option-types.js';
import { readHeader } from '../../core/lockstep/records.js';
import type { Source } from '../../core/sources/source-types.js';
import { recording } from '../../core/steps/transform.js';
import { stepwise } from '../build.js';
import type { Seq } from '../seq.js';

/**
 * An object for each row. The keys are the first row, or `header`. A ragged row throws a
 * `LengthMismatchError`, a repeated key a `TypeError`.
 *
 * @example
 * records([['sku', 'qty'], ['bolt', '4']]).toArray(); // => [{ sku: 'bolt', qty: '4' }]
 * records([[1, 2]], { header: ['x', 'y'] }).toArray(); // => [{ x: 1, y: 2 }]
 */
export function records<R extends readonly unknown[], K extends PropertyKey = string>(
  rows: Source<R>,
  options?: RecordsOptions<K>,
): Seq<Record<K, R[number]>> {
  const given = readHeader(options);
  return stepwise('records', rows, () => recording(given));
}
