import { isObject } from '../../core/arguments/check.js';
import { READER } from '../../core/sources/claims.js';
import { isIterator } from '../../core/sources/kinds.js';
import { watchClose, watchedPull } from '../cursors.js';
import { type Boundary, captureFrames, type Frame } from '../frames.js';
import { History, SourceUse } from '../history.js';
import { notePassing, originOf } from '../origins.js';
import type { PatchedCall, Method, Patches } from '../patches.js';
import { fileOf, isOneLoop, locate, NEAREST, NOWHERE, type Place, UNTRACED } from '../places.js';
import type { Reports } from '../reports.js';
import { cover, coverable, disguise, type Handler } from '../shadows.js';
import { marks, type Watch } from './marks.js';
import { hideLookUps } from './reflection.js';
import { isRoutine } from './routines.js';
import { isOutsider, stillSole, traceStep } from './steps.js';
import {
  builtInOf,
  drainerOf,
  hasGiven,
  markOf,
  watchStoredIterators,
} from './stored-iterators.js';

/** An iterator of each kind that the language has. contexts.ts asks a context for the same. */
function ownSamples(): (object | undefined)[] {
  const collections = [[].values(), new Map().keys(), new Set().keys(), ''[Symbol.iterator]()];
  const helper = ([].values() as { drop?(count: number): object }).drop?.(0);
  return [
    ...collections,
    ''.matchAll(/./g),
    helper,
    (function* () {})(),
    (async function* () {})(),
  ];
}

/**
 * A consumer of an iterator starts by calling a method that all iterators inherit: the one that
 * returns the iterator itself, or a helper. A loop over an array or a `Map` calls neither, and
 * is left to stored-iterators.ts.
 */
export function watchIterators(patches: Patches, reports: Reports, kinds = ownSamples()): void {
  const start = (original: unknown): unknown =>
    new Proxy(original as Method, {
      apply: function boundary(target, self: unknown, args: unknown[]): unknown {
        // Here, and not further in: each frame that a trace skips costs time (benchmark "guard").
        const nearest = isRoutine(self) ? UNTRACED : captureFrames(boundary, NEAREST);
        startIterator(self, boundary, reports, nearest, true);
        return target.apply(self, args);
      },
    });
  const startHelper = ({ self, boundary, proceed }: PatchedCall<object>): unknown => {
    const leave = startIterator(self, boundary, reports, captureFrames(boundary, NEAREST));
    try {
      return proceed();
    } finally {
      // `find` and the like have stopped by now. `map` and the like have not begun.
      leave?.();
    }
  };

  const samples = kinds.filter((sample) => !!sample);
  watchStoredIterators(patches, reports, samples);
  hideLookUps(patches);
  // Under Jest, the iterators of Node's own classes belong to another realm than the language's.
  const platform =
    patches.isForOwnRealm && globalThis.URLSearchParams && new URLSearchParams().keys();
  for (const prototype of new Set([...samples, platform || undefined].map(rootOf))) {
    if (!prototype) continue;
    if (Symbol.iterator in prototype) patches.value(prototype, Symbol.iterator, start);
    patches.lookedUp(prototype, Symbol.asyncIterator, (original) => {
      const method = start(original);
      return function boundary() {
        if (isObject(this) && !originOf(this)) notePassing(this, traceStep(this, boundary));
        return method;
      };
    });
    for (const key of Object.getOwnPropertyNames(prototype)) {
      if (key !== 'constructor') patches.method(prototype, key, startHelper);
    }
  }
}

/**
 * Begins a use of `source`, which takes over its `next` from the last use. The result ends it.
 * It `mayBeStored` if the caller is given the iterator, and can hand it to loops later.
 */
export function startIterator(
  source: unknown,
  boundary: Boundary,
  reports: Reports,
  nearest?: Frame[],
  mayBeStored = false,
): (() => void) | undefined {
  if (typeof source !== 'object' || !isIterator(source) || READER in source) return undefined;
  const watch = watchOf(source, reports);
  if (!watch) return undefined;
  const { history } = watch;
  // A reuse is rare, so its caller is sought however far away that is.
  const use = new SourceUse(locate(boundary, history.spentBy ? undefined : nearest));
  watch.soleReader = watch.soleReader ? stillSole(watch.soleReader, use.place) : use.place;
  /** The loop that was handed the iterator by whoever took it. */
  let handedTo: Place | undefined;
  let isSettled = !mayBeStored;
  const pull = watchedPull(watch, use, (first, at) => {
    if (!takesTheRest(first, use)) reports.reuse('iterator', source, first.place, use.place, at);
  });
  // A loop looks `next` up once, as it starts. That tells the pulls of overlapping loops apart,
  // and a loop from steps by hand, which find `step` in its place from the second pull on.
  const next = asNext(watch, (self, args, at) => {
    if (use.state === 'taken') {
      if (watch.next === next && isCurrent(watch)) setNext(watch, step);
    } else {
      use.byHand = false;
      if (!isSettled) handedTo = loopElsewhere(use.place, at);
      isSettled = true;
    }
    return pull(self, args, at);
  });
  const step = asNext(watch, (self, args, at) => {
    if (use.state === 'reading') use.byHand = true;
    const again = secondUse(watch, history.spentBy === use ? handedTo : undefined, at);
    return (again ?? pull)(self, args, at);
  });
  setNext(watch, next);
  return () => history.leave(use);
}

/** Notes a look-up and pull that no `[Symbol.iterator]` came before. If that is a reuse, returns its pull. */
function secondUse(watch: Watch, loop: Place | undefined, boundary: Boundary): Handler | undefined {
  const { object, history, soleReader = NOWHERE } = watch;
  if (!loop && !soleReader.at) return undefined;
  if (!history.spentBy) {
    watch.soleReader = stillSole(soleReader, traceStep(object, boundary));
    return undefined;
  }
  const place = locate(boundary);
  if (!loop && !(history.isDrained && isOutsider(soleReader, place))) {
    watch.soleReader = NOWHERE;
    return undefined;
  }
  return watchedPull(watch, new SourceUse(place), (first, at) =>
    watch.reports.reuse('iterator', object, loop ?? first.place, place, at),
  );
}

/** It has none if its `next` is a spy. */
function watchOf(iterator: { next: unknown }, reports: Reports): Watch | undefined {
  const next = iterator.next as Method;
  const mark = markOf(iterator);
  if (typeof mark === 'object' && mark.next === next) return Object.assign(mark, { reports });
  const builtIn = Object.hasOwn(iterator, 'next') ? undefined : builtInOf(next);
  const method = builtIn ?? coverable(iterator, 'next');
  if (!method) return undefined;

  const flags = typeof mark === 'number' ? mark : 0;
  const history = new History();
  const drainer = drainerOf(iterator, flags);
  if (drainer) history.exhaust(drainer);
  if (!builtIn) watchClose(iterator, 'return', history);
  const soleReader = hasGiven(flags) ? NOWHERE : undefined;
  const watch = {
    object: iterator,
    method,
    isBuiltIn: !!builtIn,
    history,
    reports,
    next,
    soleReader,
  };
  marks.set(iterator, watch);
  return watch;
}

/** For a built-in, a plain function: a proxy is slower (benchmark "guard"). */
function asNext({ method, isBuiltIn }: Watch, handler: Handler): Method {
  if (!isBuiltIn) return disguise(method, handler);
  return function next(value) {
    // No tail call: JavaScriptCore would drop this frame.
    const result = handler(this, [value], next);
    return result;
  };
}

/** A built-in iterator is not changed: the getter on its prototype finds `next` in the watch. */
function setNext(watch: Watch, next: Method): void {
  watch.next = next;
  if (!watch.isBuiltIn) cover(watch.object, 'next', next);
}

/** False once the program has given the iterator another `next`. */
function isCurrent({ object, isBuiltIn, next }: Watch): boolean {
  return isBuiltIn || Reflect.get(object, 'next') === next;
}

/** The places that take an iterator only to loop over it. Each is traced once (benchmark "guard"). */
const plainLoops = new Set<string | undefined>();

/** Where the loop is that calls `next`, unless it took the iterator itself. */
function loopElsewhere(taken: Place, next: Boundary): Place | undefined {
  if (taken.via || plainLoops.has(taken.at)) return undefined;
  const pulled = locate(next, captureFrames(next, NEAREST));
  if (!pulled.via && !isOneLoop(taken, pulled)) return pulled;
  plainLoops.add(taken.at);
  return undefined;
}

/**
 * Code that steps by hand, as a merge does, may loop over the rest though there is none. Steps in
 * another file, or in the same place again, are those of a consumer that is written without a loop.
 */
function takesTheRest({ byHand, place: first }: SourceUse, { place: second }: SourceUse): boolean {
  if (!first.at) return byHand;
  return byHand && !first.via && first.at !== second.at && fileOf(first) === fileOf(second);
}

/** The last prototype of `iterator` before `Object.prototype`, unless that is its only one. */
function rootOf(iterator: object | undefined): object | undefined {
  const chain: object[] = [];
  for (let link = iterator; link; link = Object.getPrototypeOf(link) as object) chain.push(link);
  return chain.length > 3 ? chain.at(-2) : undefined;
}
