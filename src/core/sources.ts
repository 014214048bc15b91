import { complaint, isObject, isPlainObject } from './check.js';

/** The key under which a `Seq` or an `AsyncSeq` lists the sources that each of its passes opens. */
export const SOURCES: unique symbol = Symbol('sources');

/** Ends a complaint about an async source that was given to a sync function. */
export const ASYNC_HINT = '; async sources need reiterate/async';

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

function isAsyncOnly(value: unknown): boolean {
  return hasMethod(value, Symbol.asyncIterator) || hasMethod(value, 'getReader');
}

export function isAsyncSource(value: unknown): boolean {
  return isSyncSource(value) || isAsyncOnly(value);
}

export function checkSource(name: string, source: unknown, what = 'source'): void {
  if (isSyncSource(source)) return;
  const hint = isAsyncOnly(source) ? ASYNC_HINT : '';
  throw new TypeError(complaint(name, `${what} must be an iterable or an iterator`, source) + hint);
}

export function checkAsyncSource(name: string, source: unknown, what = 'source'): void {
  if (isAsyncSource(source)) return;
  throw new TypeError(
    complaint(name, `${what} must be an iterable, an iterator or a stream`, source),
  );
}

/** `checkSource` or `checkAsyncSource`: how shared argument handling learns which entry it serves. */
export type SourceCheck = typeof checkSource;

/** Checks each of several sources, and names a bad one by its position. */
export function checkEach(name: string, sources: readonly unknown[], check: SourceCheck): void {
  for (let i = 0; i < sources.length; i++) {
    if (!isSyncSource(sources[i])) check(name, sources[i], `argument ${i + 1}`);
  }
}

/** Checks what the callback of a `flatMap` returned. */
export function checkInner(source: unknown, allowStrings: boolean, check: SourceCheck): void {
  if (typeof source === 'string' && !allowStrings) {
    throw new TypeError(complaint('flatMap', 'callback result must not be a string', source));
  }
  check('flatMap', source, 'callback result');
}

/** Takes the options, if there are any, off the end of a variadic call's own argument array. */
export function popOptions(args: unknown[]): object | undefined {
  const last = args[args.length - 1];
  if (isAsyncSource(last) || !isPlainObject(last)) return undefined;
  args.pop();
  return last;
}

/** The sources behind `value`, if it is a sequence of this library. */
export function sourcesOf(value: unknown): readonly unknown[] | undefined {
  return isObject(value) ? (value[SOURCES] as unknown[] | undefined) : undefined;
}
