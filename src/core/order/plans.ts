import { checkFunction, complaint, popOptions, readOptions } from '../arguments/check.js';
import { unlessIndex } from '../arguments/map-index.js';
import type { MapIndex } from '../arguments/option-types.js';
import { plural } from '../arguments/show.js';
import { checkEach, type SourceCheck } from '../arguments/sources.js';
import { type Drops, dropsOfOne, dropsOfSeveral } from '../sources/drops.js';
import { Aligner, type Arranger, Merger, Sorter } from './arrangers.js';
import { AsOfMatcher, readTolerance } from './as-of.js';
import { type KeyOf, ORDER_OPTIONS, Ordering, readKey } from './ordering.js';

/** A checked call of a function by key: all that a pass needs to know. */
export interface Arrangement {
  readonly name: string;
  readonly sources: readonly unknown[];
  readonly drops: Drops | undefined;
  readonly start: () => Arranger;
}

export interface KeyedArrangement extends Arrangement {
  readonly keys: readonly KeyOf[];
}

export interface Sorting extends KeyedArrangement {
  /** The same for a reader that takes no more than `count` items. */
  readonly first: (count: number) => KeyedArrangement;
}

interface Options {
  key?: unknown;
  compare?: unknown;
  reverse?: unknown;
  fill?: unknown;
  onDrop?: ((item: never) => unknown) | undefined;
}

const OPTIONS = [...ORDER_OPTIONS, 'reverse', 'onDrop'] as const;

/** Checks `zipSorted(...sources, options?)`. */
export function planZipSorted(sources: unknown[], check: SourceCheck): KeyedArrangement {
  const name = 'zipSorted';
  const options = popOptions<Options>(name, sources, [...OPTIONS, 'fill']) ?? {};
  checkEach(name, sources, check);
  const { compare, fill, key, onDrop, reverse } = options;
  const keys = readKeys(name, key, sources);
  const ordering = new Ordering(name, compare, reverse);
  const drops = dropsOfSeveral(name, onDrop);
  return { name, sources, keys, drops, start: () => new Aligner(ordering, keys, fill) };
}

/** Checks `zipAsOf(left, right, options?)`. `both` makes one function that gives `[key, by]`. */
export function planZipAsOf(
  sources: unknown[],
  options: Partial<Record<'key' | 'by' | 'tolerance' | 'onDrop', unknown>> | undefined,
  check: SourceCheck,
  both: (key: KeyOf, by: KeyOf) => KeyOf,
): KeyedArrangement {
  const name = 'zipAsOf';
  checkEach(name, sources, check);
  const given = readOptions(name, options, ['key', 'by', 'tolerance', 'onDrop']);
  const bys = given.by === undefined ? undefined : readKeys(name, given.by, sources, 'by');
  const keys = readKeys(name, given.key, sources).map((key, i) => (bys ? both(key, bys[i]) : key));
  const tolerance = readTolerance(name, given.tolerance);
  const matching = { ordering: Ordering.fixed(name), keys, hasBy: bys !== undefined, tolerance };
  const drops = dropsOfSeveral(name, given.onDrop);
  return { name, sources, keys, drops, start: () => new AsOfMatcher(matching) };
}

/** Checks `mergeSorted(...sources, options?)`. */
export function planMergeSorted(sources: unknown[], check: SourceCheck): KeyedArrangement {
  const name = 'mergeSorted';
  const { compare, key, onDrop, reverse } = popOptions<Options>(name, sources, OPTIONS) ?? {};
  checkEach(name, sources, check);
  const keys = keyAll(name, key, sources);
  const ordering = new Ordering(name, compare, reverse);
  const drops = dropsOfSeveral(name, onDrop);
  return { name, sources, keys, drops, start: () => new Merger(ordering, keys) };
}

/** Checks `sorted(source, options?)`. */
export function planSorted(
  source: unknown,
  options: Options | MapIndex | undefined,
  check: SourceCheck,
): Sorting {
  const name = 'sorted';
  check(name, source);
  const { compare, key, onDrop, reverse } = readOptions(name, unlessIndex(options), OPTIONS);
  const keys = [readKey(name, key)];
  const ordering = new Ordering(name, compare, reverse);
  const drops = dropsOfOne(name, onDrop);
  const first = (count: number): KeyedArrangement => ({
    name,
    sources: [source],
    keys,
    drops,
    // `onDrop` gets the other items in order, so with it they are all kept.
    start: () => new Sorter(ordering, keys, drops ? Infinity : count),
  });
  return { ...first(Infinity), first };
}

/** Checks a `key` that may be an array, with a function for each source. */
export function readKeys(
  name: string,
  key: unknown,
  sources: readonly unknown[],
  what = 'key',
): KeyOf[] {
  return Array.isArray(key) ? keyEach(name, key, sources, what) : keyAll(name, key, sources, what);
}

function keyAll(name: string, key: unknown, sources: readonly unknown[], what = 'key'): KeyOf[] {
  return new Array<KeyOf>(sources.length).fill(readKey(name, key, what));
}

function keyEach(
  name: string,
  keys: readonly unknown[],
  sources: readonly unknown[],
  what: string,
): KeyOf[] {
  if (keys.length !== sources.length) {
    const requirement = `${what} must have ${plural(sources.length, 'function')}, one for each source`;
    throw new RangeError(complaint(name, requirement, keys));
  }
  return Array.from(keys, (key, index) => {
    checkFunction(name, key, `${what}[${index}]`);
    return key as KeyOf;
  });
}
