import { hasMethod, isIterator, someLeaf } from './kinds.js';

export type StreamKind = 'web' | 'node' | 'readline' | 'dir';

/** Streams are told by shape, because these entries import nothing from the platform. */
export function streamKind(value: unknown): StreamKind | undefined {
  // One look spares a generator the others (benchmark "asyncOpen").
  if (
    (value as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] ===
    'AsyncGenerator'
  )
    return undefined;
  if (hasMethod(value, 'getReader')) return 'web';
  if (!hasMethod(value, Symbol.asyncIterator)) return undefined;
  if (hasMethod(value, 'pipe') && hasMethod(value, 'destroy')) return 'node';
  if (hasMethod(value, 'question') && hasMethod(value, 'close')) return 'readline';
  if (hasMethod(value, 'readSync') && hasMethod(value, 'close')) return 'dir';
  return undefined;
}

/**
 * Whether `value` is known to give its items only once: an iterator, a stream, or a sequence with
 * such a source. Asking opens nothing.
 *
 * @example
 * isOneShot(zip([1], [2])); // => false
 * isOneShot(zip([1], [2].values())); // => true
 */
export function isOneShot(value: unknown): boolean {
  return someLeaf(value, (source) => isIterator(source) || !!streamKind(source));
}

/** Whether an async pass can count on a second one. Of a foreign async iterable it cannot. */
export function isKnownReiterable(value: unknown): boolean {
  return !someLeaf(value, (source) => isOneShot(source) || hasMethod(source, Symbol.asyncIterator));
}
