import { complaint, isObject, readOptions } from './check.js';
import { LengthMismatchError } from './errors.js';
import { plural, show } from './show.js';
import { hasMethod } from './sources.js';
import type { HeaderOptions } from './options.js';

/** The cells of the row at `index`. A string is refused: it is far likelier a slip than a row. */
export function cellsOf(name: string, row: unknown, index: number): unknown[] {
  if (Array.isArray(row)) return row;
  if (isObject(row) && hasMethod(row, Symbol.iterator)) {
    return Array.from(row as unknown as Iterable<unknown>);
  }
  const length = typeof row === 'string' ? ` of length ${row.length}` : '';
  throw new TypeError(complaint(name, `row at index ${index} must be an array`, row) + length);
}

/** The cells of a row that has to have `width` of them. */
function checkRow(name: string, row: unknown, index: number, width: number): unknown[] {
  const cells = cellsOf(name, row, index);
  if (cells.length === width) return cells;
  throw new LengthMismatchError(
    `${name}() row at index ${index} must have ${plural(width, 'item')}, got ${cells.length}`,
    { row: index, source: 0, pulled: cells.slice() },
  );
}

/** Checks each row of one pass against `width` or, without one, against the first row. */
export function rowChecker(
  name: string,
  width: number | undefined,
): (row: unknown, index: number) => unknown[] {
  return (row, index) => {
    const cells = cellsOf(name, row, index);
    return checkRow(name, cells, index, (width ??= cells.length));
  };
}

/** Turns cells into an object with these keys. */
export function objectMaker<T>(
  keys: readonly PropertyKey[],
): (cells: readonly T[]) => Record<PropertyKey, T> {
  // A copy of the template owns every key already, so assigning `__proto__` sets no prototype.
  const template = Object.fromEntries(keys.map((key) => [key, undefined as T]));
  return (cells) => {
    const object: Record<PropertyKey, T> = { ...template };
    for (let i = 0; i < keys.length; i++) object[keys[i]] = cells[i];
    return object;
  };
}

export type RecordMaker = (row: unknown, index: number) => Record<PropertyKey, unknown>;

/** Checks a header of `records`, and turns the rows below it into objects. */
export function recordMaker(header: readonly unknown[]): RecordMaker {
  const keys = new Set<PropertyKey>();
  for (const cell of header) {
    if (!['string', 'number', 'symbol'].includes(typeof cell)) {
      throw new TypeError(complaint('records', 'key must be a string, number or symbol', cell));
    }
    const key = typeof cell === 'symbol' ? cell : String(cell);
    if (keys.has(key)) throw new TypeError(`records() keys must differ, got ${show(key)} twice`);
    keys.add(key);
  }
  const make = objectMaker([...keys]);
  return (row, index) => make(checkRow('records', row, index, keys.size));
}

/** Checks the options of `records`. Without a `header` the first row has to supply one. */
export function readHeader(options: HeaderOptions<unknown> | undefined): RecordMaker | undefined {
  const { header } = readOptions('records', options, ['header']);
  if (header === undefined) return undefined;
  if (!Array.isArray(header)) {
    throw new TypeError(complaint('records', 'header must be an array', header));
  }
  return recordMaker(header);
}

/** The reducer of `toMap`. */
export function addMapPair<K, V>(map: Map<K, V>, row: unknown, index: number): Map<K, V> {
  const [key, value] = checkRow('toMap', row, index, 2);
  return map.set(key as K, value as V);
}

/** The reducer of `toObject`. */
export function addObjectPair<K, V>(map: Map<K, V>, row: unknown, index: number): Map<K, V> {
  const [key, value] = checkRow('toObject', row, index, 2);
  if (isObject(key)) {
    // Every object would turn into the same key, and all but the last would be lost.
    throw new TypeError(complaint('toObject', `key at index ${index} must not be an object`, key));
  }
  return map.set(key as K, value as V);
}
