// A step is a call of `next()` by hand. Code that reads an iterator may step past its end, as a zip
// does. A step past the end from any other file is a second consumer.
import { type Boundary, captureFrames } from '../frames.js';
import { fileOf, locate, NEAREST, NOWHERE, type Place } from '../places.js';

/** How many steps are traced, over all iterators of one generator function or class. */
const TRACED = 1_000;

const counts = new WeakMap<object, number>();

export function traceStep(iterator: object, boundary: Boundary): Place {
  const kind = (Object.getPrototypeOf(iterator) ?? iterator) as object;
  const count = counts.get(kind) ?? 0;
  if (count >= TRACED) return NOWHERE;
  counts.set(kind, count + 1);
  return locate(boundary, captureFrames(boundary, NEAREST));
}

/** The sole reader after one more read at `place`: `NOWHERE` if that is in another file. */
export function stillSole(reader: Place, place: Place): Place {
  return fileOf(reader) === fileOf(place) ? reader : NOWHERE;
}

export function isOutsider(reader: Place, step: Place): boolean {
  return !!reader.at && !!step.at && step.via !== 'library' && fileOf(reader) !== fileOf(step);
}
