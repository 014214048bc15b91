/**
 * The key under which a `Seq` or an `AsyncSeq` lists the sources that each of its passes opens. It
 * is registered, so that another copy of the package can read it.
 */
export const SOURCES: unique symbol = Symbol.for('reiterate.sources');

export function hasMethod(value: unknown, key: PropertyKey): boolean {
  return typeof (value as Record<PropertyKey, unknown> | null | undefined)?.[key] === 'function';
}

/**
 * Whether `value` is an iterator, sync or async: it has a `next` method.
 *
 * @example
 * isIterator([1, 2]); // => false
 * isIterator([1, 2].values()); // => true
 */
export function isIterator(
  value: unknown,
): value is Iterator<unknown, unknown, undefined> | AsyncIterator<unknown, unknown, undefined> {
  return hasMethod(value, 'next');
}

export function isSyncSource(value: unknown): boolean {
  // Spelled out: each load then has an inline cache of its own (benchmark "open").
  const source = value as Partial<Iterable<unknown> & AsyncIterable<unknown>> | null | undefined;
  return (
    typeof source?.[Symbol.iterator] === 'function' ||
    (isIterator(value) && !source?.[Symbol.asyncIterator])
  );
}

export function isAsyncOnly(value: unknown): boolean {
  return hasMethod(value, Symbol.asyncIterator) || hasMethod(value, 'getReader');
}

export function isAsyncSource(value: unknown): boolean {
  return isSyncSource(value) || isAsyncOnly(value);
}

/** The sources behind `value`, if it is a sequence of this library. */
export function sourcesOf(value: unknown): readonly unknown[] | undefined {
  return (value as { [SOURCES]?: unknown[] } | null | undefined)?.[SOURCES];
}

/** Whether `test` accepts any source behind `value` that is no sequence, however deep it lies. */
export function someLeaf(value: unknown, test: (source: unknown) => boolean): boolean {
  const found = new Set([value]);
  for (const source of found) {
    const behind = sourcesOf(source);
    if (behind) for (const next of behind) found.add(next);
    else if (test(source)) return true;
  }
  return false;
}

const arrayValues = [][Symbol.iterator];

/** Whether reading `source` by index is the same as iterating it. */
export function isPlainArray(source: unknown): source is readonly unknown[] {
  return Array.isArray(source) && source[Symbol.iterator] === arrayValues;
}
