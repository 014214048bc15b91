import {
  checkCount,
  checkFunction,
  checkNumber,
  checkSize,
  complaint,
  readFlag,
  readOptions,
} from '../arguments/check.js';
import type { BatchedOptions } from '../arguments/option-types.js';
import { plural } from '../arguments/show.js';
import { LengthMismatchError } from '../errors.js';
import { type Drops, dropsOfOne } from '../sources/drops.js';

/** The error of a strict `batched` whose source ran out inside a batch. */
export function incompleteBatch(size: number, row: number, pulled: unknown[]): LengthMismatchError {
  return new LengthMismatchError(
    `batched() batch at index ${row} must have ${plural(size, 'item')}, got ${pulled.length}`,
    { row, source: 0, pulled },
  );
}

/** An item that did not fit is still held when a batch is given. */
export function sizeOfBatch<T>(batch: T[]): number {
  return batch.length;
}

/** A checked call of `batched`. */
export interface Batching<T> {
  readonly size: number;
  readonly strict: boolean;
  readonly weight: ((item: T) => unknown) | undefined;
  /** `Infinity` if items have no weight. */
  readonly maxWeight: number;
  readonly drops: Drops<T[]> | undefined;
}

/** The options of either twin. */
type Options<T> = Omit<BatchedOptions<T>, 'weight'> & { weight?: Batching<T>['weight'] };

/** `more` names the options that the caller reads for itself. */
export function readBatching<T, O extends Options<T>>(
  size: number,
  options: (O & Options<T>) | undefined,
  more: readonly (keyof O & string)[] = [],
): Batching<T> {
  const name = 'batched';
  const given = readOptions(name, options, ['strict', 'onDrop', 'weight', 'maxWeight', ...more]);
  const { weight, maxWeight } = given;
  const strict = readFlag(name, 'strict', given.strict);
  if (weight === undefined && maxWeight === undefined) checkSize(name, 'size', size, 1);
  else {
    checkCount(name, 'size', size);
    checkFunction(name, weight, 'weight');
    const isPositive = typeof maxWeight === 'number' && maxWeight > 0;
    checkNumber(name, 'maxWeight must be a positive number', maxWeight, isPositive);
    if (strict) throw new TypeError(complaint(name, 'with maxWeight cannot be strict', strict));
  }
  const drops = dropsOfOne(name, given.onDrop, sizeOfBatch<T>);
  return { size, strict, weight, maxWeight: maxWeight ?? Infinity, drops };
}
