import { isPlainObject } from '../../core/arguments/check.js';
import { plural, show } from '../../core/arguments/show.js';
import { isRecord } from '../output/values.js';
import { list } from './columns.js';

/** Puts the values of each row in the order of the columns, and sees that none is left out. */
export interface Layout {
  /** The names of the columns. Arrays have none but those of the `columns` option. */
  readonly names: readonly string[] | undefined;
  valuesOf(row: unknown): readonly unknown[];
  /** The names in `columns` that no row has had so far. */
  readonly unseen?: ReadonlySet<string>;
}

type Failure = (problem: string) => Error;

/** The layout of a table whose first row is `first`. */
export function layoutOf(
  first: unknown,
  columns: readonly string[] | undefined,
  hasHeader: boolean,
  failure: Failure,
): Layout {
  if (!Array.isArray(first) && !isRecord(first)) {
    throw failure(`it must be an object or an array, got ${show(first)}`);
  }
  const width = (columns ?? Object.keys(first)).length;
  if (width === 0) throw failure('it has no values to take the columns from. Set columns');
  if (Array.isArray(first)) return ofArrays(columns, (columns ?? first).length, failure);
  if (columns) return ofPicked(columns, failure);
  const keys = Object.keys(first);
  return ofObjects(hasHeader ? withLabelsFirst(keys) : keys, failure);
}

/** Only a first column may be nameless, but an object lists keys such as 2024 before that one. */
function withLabelsFirst(keys: string[]): string[] {
  const named = keys.findIndex((key) => !/^\d+$/.test(key));
  return named > 0 && keys[named].trim() === '' ? [keys[named], ...keys.toSpliced(named, 1)] : keys;
}

function ofArrays(names: Layout['names'], width: number, failure: Failure): Layout {
  return {
    names,
    valuesOf(row) {
      if (Array.isArray(row) && row.length === width) return row as unknown[];
      const model = names ? 'one for each of columns' : 'as the first is';
      throw failure(`it must be an array of ${plural(width, 'value')}, ${model}, got ${show(row)}`);
    },
  };
}

function ofObjects(names: readonly string[], failure: Failure): Layout {
  const known = new Set(names);
  return {
    names,
    valuesOf(row) {
      checkRecord(row, failure);
      const keys = Object.keys(row);
      // One call reads a usual row faster than its keys do one by one (benchmark "write").
      if (isSame(keys, names)) return Object.values(row);
      if (keys.length === 0 && !isPlainObject(row) && !names.some((name) => has(row, name))) {
        // Such an instance keeps what it has in private fields.
        throw failure(`it must have one of ${list(names)}, got ${show(row)}`);
      }
      const others = keys.filter((key) => !known.has(key));
      if (others.length === 0) return names.map((name) => (has(row, name) ? row[name] : undefined));
      throw failure(
        `it has ${list(others)}, which the first row lacks. Set columns to the ones to write`,
      );
    },
  };
}

function ofPicked(names: readonly string[], failure: Failure): Layout {
  const unseen = new Set(names);
  return {
    names,
    unseen,
    valuesOf(row) {
      checkRecord(row, failure);
      if (unseen.size > 0) for (const name of unseen) if (has(row, name)) unseen.delete(name);
      return names.map((name) => (has(row, name) ? row[name] : undefined));
    },
  };
}

function checkRecord(row: unknown, failure: Failure): asserts row is Record<string, unknown> {
  if (!isRecord(row)) throw failure(`it must be an object, as the first is, got ${show(row)}`);
}

/** A getter of the row's class counts. What every object inherits, such as `constructor`, does not. */
function has(row: object, name: string): boolean {
  return Object.hasOwn(row, name) || (name in row && !(name in Object.prototype));
}

function isSame(keys: readonly string[], names: readonly string[]): boolean {
  if (keys.length !== names.length) return false;
  for (let i = 0; i < keys.length; i++) if (keys[i] !== names[i]) return false;
  return true;
}
