// A dependency may use a source after an `await` or in a callback, with no line of the program on the
// stack. The line that made the source then leads to the fault.
import { isObject } from '../core/arguments/check.js';
import { isInDependency, type Place, programLineOf } from './places.js';

const origins = new WeakMap<object, string>();

/** The line of the program that made `source` or, for an async iterator, that passed it on. */
export function originOf(source: object): string | undefined {
  return origins.get(source);
}

export function noteOrigin(source: unknown, place: Place): void {
  const line = programLineOf(place);
  if (line && isObject(source)) origins.set(source, line);
}

/** Nothing shows where a generator is made. But a dependency that is given one asks at once what it is. */
export function notePassing(iterator: object, askedAt: Place): void {
  if (isInDependency(askedAt.at ?? '')) noteOrigin(iterator, askedAt);
}
