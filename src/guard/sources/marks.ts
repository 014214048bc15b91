// What the guard knows of an iterator is in a private field of that iterator. No program can see
// it, and a `WeakMap` is slower (benchmark "guard").
import type { Cursor } from '../cursors.js';
import type { Method } from '../patches.js';
import type { Place } from '../places.js';
import type { Reports } from '../reports.js';
import { shared } from '../shared.js';

/** An iterator that a consumer has started on with `[Symbol.iterator]` or a helper. */
export interface Watch extends Cursor {
  reports: Reports;
  /** What a look-up of its `next` gives. */
  next: Method;
  /** Where it was first read, or `NOWHERE` once another file has read it. */
  soleReader: Place | undefined;
}

/** A number holds the flags of stored-iterators.ts. */
export type Mark = Watch | number;

/** Its subclass adds private fields to any object. */
class Adopter {
  constructor(object: object) {
    return object;
  }
}

class Marks extends Adopter {
  #mark: Mark;

  // A default constructor spreads its arguments, which is one more loop.
  private constructor(iterator: object, mark: Mark) {
    super(iterator);
    this.#mark = mark;
  }

  static get(iterator: object): Mark {
    return #mark in iterator ? iterator.#mark : 0;
  }

  static set(iterator: object, mark: Mark): void {
    if (#mark in iterator) iterator.#mark = mark;
    else if (Object.isExtensible(iterator)) new Marks(iterator, mark);
  }
}

export let marks: Pick<typeof Marks, 'get' | 'set'> = Marks;

/** Takes the marks of the first copy of the package, so that one guard goes on where another was. */
export function shareMarks(): void {
  marks = shared('marks', () => Marks);
}
