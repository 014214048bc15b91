// The default order: of numbers and bigints, of strings, of dates, and of arrays of these.
import { show } from '../arguments/show.js';

export const KEY_KINDS = 'a number, bigint, string, date or array of these';

/** Of any realm. */
export function isDate(value: unknown): value is Date {
  return value instanceof Date || Object.prototype.toString.call(value) === '[object Date]';
}

/**
 * A key as it is kept, or `undefined` if it has no order. An array or a date is copied, since it
 * may be part of an item that its source or its reader goes on to change.
 */
export function snapshotKey(key: unknown): unknown {
  if (typeof key === 'string' || typeof key === 'bigint') return key;
  if (typeof key === 'number') return Number.isNaN(key) ? undefined : key;
  if (!Array.isArray(key)) {
    return isDate(key) && !Number.isNaN(key.getTime()) ? new Date(key.getTime()) : undefined;
  }
  const parts = new Array<unknown>(key.length);
  for (let i = 0; i < parts.length; i++) {
    if ((parts[i] = snapshotKey(key[i])) === undefined) return undefined;
  }
  return parts;
}

/** Compares two snapshot keys. It gives `NaN` for two of different kinds. */
export function compareKeys(a: unknown, b: unknown): number {
  // Each kind has comparisons of its own, which the JIT then need not share (benchmark "sort").
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a === b ? 0 : 1;
  if (Array.isArray(a) && Array.isArray(b)) return compareArrays(a, b);
  if (a instanceof Date && b instanceof Date) return a.getTime() - b.getTime();
  if (isNumeric(a) && isNumeric(b)) return a < b ? -1 : a > b ? 1 : 0;
  return NaN;
}

function compareArrays(a: readonly unknown[], b: readonly unknown[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareKeys(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** The parts in which two keys first differ. */
export function firstDifference(a: unknown, b: unknown): [unknown, unknown] {
  if (!Array.isArray(a) || !Array.isArray(b)) return [a, b];
  const index = a.findIndex((part, i) => compareKeys(part, b[i]) !== 0);
  return firstDifference(a[index], b[index]);
}

/** `show`, with what it takes to tell two keys apart. */
export function showKey(key: unknown, depth = 0): string {
  if (isDate(key)) return Number.isNaN(key.getTime()) ? 'an invalid date' : key.toISOString();
  if (!Array.isArray(key) || depth > 2) return show(key);
  const parts = Array.from(key.slice(0, 8), (part) => showKey(part, depth + 1));
  return `[${parts.join(', ')}${key.length > 8 ? ', …' : ''}]`;
}
