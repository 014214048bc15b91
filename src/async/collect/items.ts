import { refuseOptions } from '../../core/arguments/check.js';
import { theOnly } from '../../core/collect/only.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { seqOf } from '../build.js';

/**
 * The number of items. It reads them all, and keeps none.
 *
 * @example
 * await size(filter([1, 0, 2])); // => 2
 */
export async function size(source: AsyncSource<unknown>): Promise<number> {
  refuseOptions('size', arguments[1]);
  return seqOf('size', source).reduce((count: number) => count + 1, 0);
}

/**
 * The last item, or `undefined` if there is none.
 *
 * @example
 * await last('abc'); // => 'c'
 */
export async function last<T>(source: AsyncSource<T>): Promise<T | undefined> {
  refuseOptions('last', arguments[1]);
  return seqOf('last', source).reduce<T | undefined>((_, item) => item, undefined);
}

/**
 * The one item. None, or a second, is a `LengthMismatchError` with what was pulled.
 *
 * @example
 * await only(['Ada']); // => 'Ada'
 * await only(count()); // throws LengthMismatchError
 */
export async function only<T>(source: AsyncSource<T>): Promise<T> {
  refuseOptions('only', arguments[1]);
  const pulled: T[] = [];
  await seqOf('only', source).some((item) => pulled.push(item) === 2);
  return theOnly(pulled);
}
