// An object may hand the same stored iterator to every loop. Such a loop calls nothing but `next`.
// It shows in that it looks `next` up once and pulls many times, where a step by hand does both once.
import { isObject } from '../../core/arguments/check.js';
import { isDone } from '../cursors.js';
import { type Boundary, captureFrames } from '../frames.js';
import { SourceUse } from '../history.js';
import type { Method, PatchedCall, Patches } from '../patches.js';
import { locate, NEAREST, NOWHERE, type Place } from '../places.js';
import { keepUnhandled, observe } from '../promises.js';
import type { Reports } from '../reports.js';
import { shared } from '../shared.js';
import { type Mark, marks, shareMarks } from './marks.js';
import { isOutsider, stillSole, traceStep } from './steps.js';

/** Its `next` has been looked up since its last pull. */
const FRESH = 1;
const GAVE = 2;
/** A loop has taken its items, and come to its end. */
const DRAINED = 4;
/** Steps by hand have. */
const STEPPED_OUT = 8;

/** For a generator or a helper: the loop that reads it, or its sole reader by hand. */
const readers = new WeakMap<object, Place>();

// Most iterators of collections are pulled twice before anything else is looked up, and so need no
// flags. Until then the flags of the latest wait here (benchmark "guard").
let latest: object | undefined;
let latestFlags = 0;

/** The mark of `iterator`, with all that is known of it. */
export function markOf(iterator: object): Mark {
  if (latest) marks.set(latest, latestFlags);
  latest = undefined;
  return marks.get(iterator);
}

let builtIns: WeakMap<Method, Method> | undefined;

/** The built-in that `next` stands for, if it does. */
export function builtInOf(next: Method): Method | undefined {
  return builtIns?.get(next);
}

export function hasGiven(flags: number): boolean {
  return flags >= GAVE;
}

/** The use that has come to the end of `iterator`, without a call of its `[Symbol.iterator]`. */
export function drainerOf(iterator: object, flags: number): SourceUse | undefined {
  if (flags < DRAINED) return undefined;
  const use = new SourceUse(readers.get(iterator) ?? NOWHERE);
  use.byHand = flags >= STEPPED_OUT;
  return use;
}

/** Patches the `next` and the `return` of each kind of built-in iterator. */
export function watchStoredIterators(
  patches: Patches,
  reports: Reports,
  samples: readonly object[],
): void {
  shareMarks();
  const known = (builtIns = shared('builtIns', () => new WeakMap<Method, Method>()));
  for (const sample of samples) {
    let prototype = sample;
    while (!Object.hasOwn(prototype, 'next'))
      prototype = Object.getPrototypeOf(prototype) as object;
    const kind = String(Reflect.get(sample, Symbol.toStringTag));
    const isTraced = /Generator|Helper/.test(kind);
    patches.lookedUp(prototype, 'next', (builtIn) => {
      const next = isTraced
        ? tracedNext(builtIn, reports, kind === 'AsyncGenerator')
        : collectionNext(builtIn, reports);
      Object.defineProperty(next, 'length', { value: builtIn.length });
      known.set(next, builtIn);
      return function () {
        if (typeof this !== 'object' || !this) return next;
        const mark = markOf(this);
        if (mark === 0 && !isTraced) {
          // eslint-disable-next-line @typescript-eslint/no-this-alias
          latest = this;
          latestFlags = FRESH;
        } else if (typeof mark === 'number') marks.set(this, mark | FRESH);
        else if (mark.isBuiltIn) {
          mark.reports = reports;
          return mark.next;
        }
        return next;
      };
    });
    patches.method(prototype, 'return', ({ self, proceed }: PatchedCall<unknown>) => {
      const mark = isObject(self) ? marks.get(self) : 0;
      if (typeof mark === 'object') mark.history.finish();
      return proceed();
    });
  }
}

/** Every loop over an array comes through here, so it takes no trace (benchmark "guard"). */
function collectionNext(builtIn: Method, reports: Reports): Method {
  // A method, as the built-in is: a function would have a `prototype`.
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { next }: { next: Method } = {
    next() {
      const result = builtIn.call(this) as IteratorResult<unknown>;
      const iterator = this as object;
      if (iterator === latest) {
        const isFirst = latestFlags === FRESH;
        latestFlags = GAVE;
        if (!isFirst || result.done) latest = undefined;
        if (!isFirst && result.done) marks.set(iterator, DRAINED);
        return result;
      }
      const flags = marks.get(iterator);
      if (typeof flags !== 'number') return result;
      if (!result.done) {
        if (flags & FRESH) marks.set(iterator, GAVE);
        return result;
      }
      marks.set(iterator, flags & FRESH ? flags & ~FRESH : DRAINED);
      if (flags === (DRAINED | FRESH)) report(reports, iterator, locate(next), next);
      return result;
    },
  };
  return next;
}

function tracedNext(builtIn: Method, reports: Reports, isAsync: boolean): Method {
  /** The async iterators whose loop is traced already. The end of one comes with no stack. */
  const looping = new WeakSet<object>();

  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { next }: { next: Method } = {
    next(value) {
      const iterator = this as object;
      const flags = isObject(this) ? marks.get(iterator) : undefined;
      if (typeof flags !== 'number') return builtIn.call(this, value);
      const isFresh = !!(flags & FRESH);
      marks.set(iterator, flags & ~FRESH);

      if (flags >= DRAINED) {
        const second = isFresh && value === undefined && secondUse(iterator, flags, next);
        const result = builtIn.call(this, value);
        if (!second) return result;
        if (isAsync) {
          return reports.after(result as Promise<unknown>, function settle() {
            report(reports, iterator, second, settle);
          });
        }
        report(reports, iterator, second, next);
        return result;
      }

      // A coroutine is sent values, and is no sequence.
      if (value !== undefined) readers.delete(iterator);
      else if (isFresh) noteStep(iterator, flags, next);
      else if (isAsync && !looping.has(iterator)) {
        looping.add(iterator);
        readers.set(iterator, locate(next, captureFrames(next, NEAREST)));
      }
      const result = builtIn.call(this, value);
      const end = value !== undefined ? 0 : isFresh ? STEPPED_OUT : DRAINED;
      if (isAsync) {
        keepUnhandled(result as Promise<unknown>);
        observe(result as Promise<unknown>, (settled) => notePull(iterator, settled, end));
      } else if (notePull(iterator, result, end) === DRAINED) {
        readers.set(iterator, locate(next, captureFrames(next, NEAREST)));
      }
      return result;
    },
  };
  return next;
}

function noteStep(iterator: object, flags: number, boundary: Boundary): void {
  const reader = readers.get(iterator);
  if (hasGiven(flags) && !reader?.at) return;
  const place = traceStep(iterator, boundary);
  if (reader || place.at) readers.set(iterator, reader ? stillSole(reader, place) : place);
}

/** Returns the flag `end` if this pull has ended an iterator that gave items. */
function notePull(iterator: object, result: unknown, end: number): number {
  const flags = marks.get(iterator);
  if (typeof flags !== 'number' || flags >= DRAINED) return 0;
  const isEnd = isDone(result);
  if (isEnd && (!hasGiven(flags) || (end === STEPPED_OUT && !readers.get(iterator)?.at))) return 0;
  marks.set(iterator, flags | (isEnd ? end : GAVE));
  return isEnd ? end : 0;
}

/** Where a new consumer pulls from a spent iterator. Its own reader may step past the end. */
function secondUse(iterator: object, flags: number, boundary: Boundary): Place | undefined {
  const place = locate(boundary);
  if (flags & DRAINED || isOutsider(readers.get(iterator) ?? NOWHERE, place)) return place;
  readers.delete(iterator);
  marks.set(iterator, GAVE);
  return undefined;
}

function report(reports: Reports, iterator: object, second: Place, boundary: Boundary): void {
  // The library throws its own error for an iterator that it is handed twice.
  if (second.via === 'library') return;
  reports.reuse('iterator', iterator, readers.get(iterator) ?? NOWHERE, second, boundary);
}
