// The JSON of identities and of results. The ids in every stored journal depend on this text.
import { isPlainObject } from '../../core/arguments/check.js';
import { hasMethod, isAsyncSource } from '../../core/sources/kinds.js';
import { describe, isInvalidDate, isRecord } from '../output/values.js';
import { hasPrivateFields } from './private-fields.js';

/**
 * An `item` or an `id` is a value that `writeJsonLines` takes, and gets the text of RFC 8785. But an
 * `item` has no private fields, and an `id` no `undefined`. A `result` has to parse back to an equal value.
 */
export type Role = 'item' | 'id' | 'result';

/** A part of a value that has no JSON in its role. */
export class NotJson extends Error {
  /** The way to the part from the whole value, such as `.rows[2]`. */
  path = '';
}

/** It throws `NotJson`, or whatever a getter or a `toJSON` throws. */
export function jsonOf(value: unknown, role: Role): string {
  return print(value, '', role, []);
}

function print(value: unknown, key: string | number, role: Role, parents: unknown[]): string {
  const data = role !== 'result' && hasMethod(value, 'toJSON') ? converted(value, key) : value;
  if (typeof data === 'string') return JSON.stringify(data);
  if (Number.isFinite(data) || typeof data === 'boolean' || data === null) return String(data);
  if (parents.includes(data)) throw new NotJson('a circular reference');
  if (role === 'result') checkData(data);
  parents.push(data);
  const json = Array.isArray(data)
    ? printArray(data, role, parents)
    : printRecord(data, role, parents);
  parents.pop();
  return json;
}

function converted(value: unknown, key: string | number): unknown {
  const data = (value as { toJSON(key: string): unknown }).toJSON(String(key));
  // A sequence gives a note in place of its items.
  const isLost = typeof data === 'string' ? isAsyncSource(value) : isInvalidDate(value);
  if (isLost) throw new NotJson(describe(value));
  return data;
}

/** A replay would have neither the class of an instance, nor a property that a symbol names. */
function checkData(value: unknown): asserts value is object {
  // `Array.prototype` is an array in every realm, and the prototype of a subclass is not.
  const isPlain = Array.isArray(value)
    ? Array.isArray(Object.getPrototypeOf(value))
    : isPlainObject(value);
  if (!isPlain) {
    throw new NotJson(
      Array.isArray(value) ? 'an instance of a subclass of Array' : describe(value),
    );
  }
  for (const symbol of Object.getOwnPropertySymbols(value)) {
    const isKept = Object.prototype.propertyIsEnumerable.call(value, symbol);
    if (isKept && Reflect.get(value as object, symbol) !== undefined) {
      throw new NotJson(`an object with the key ${String(symbol)}`);
    }
  }
}

function printArray(array: unknown[], role: Role, parents: unknown[]): string {
  let json = '';
  for (let index = 0; index < array.length; index++) {
    json += (index > 0 ? ',' : '') + printMember(array[index], index, role, parents);
  }
  // The array has no holes, so any further key is a name.
  for (const key of Object.keys(array).slice(array.length)) {
    if (Reflect.get(array, key) !== undefined) throw new NotJson(`an array with the key "${key}"`);
  }
  return `[${json}]`;
}

function printRecord(record: unknown, role: Role, parents: unknown[]): string {
  if (!isRecord(record)) throw new NotJson(describe(record));
  const keys = Object.keys(record);
  // Such an instance keeps what it has in private fields.
  if (keys.length === 0 && !isPlainObject(record)) throw new NotJson(describe(record));
  // Items that differ only in those fields would take each other's results. An `id` is the user's word.
  if (role === 'item' && hasPrivateFields(record)) {
    throw new NotJson(`${describe(record)} with private fields`);
  }
  // The default order is by UTF-16 code units, as RFC 8785 asks.
  if (role !== 'result') keys.sort();
  let json = '';
  for (const key of keys) {
    const member = record[key];
    if (member === undefined && role !== 'id') continue;
    json += `${json && ','}${JSON.stringify(key)}:${printMember(member, key, role, parents)}`;
  }
  return `{${json}}`;
}

function printMember(value: unknown, key: string | number, role: Role, parents: unknown[]): string {
  try {
    return print(value, key, role, parents);
  } catch (error) {
    const step = typeof key === 'number' ? `[${key}]` : `.${key}`;
    if (error instanceof NotJson) error.path = step + error.path;
    throw error;
  }
}
