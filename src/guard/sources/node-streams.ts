import type { ChildProcess } from 'node:child_process';
import type { ClientRequest } from 'node:http';
import type { Readable, Writable } from 'node:stream';
import { hasMethod } from '../../core/sources/kinds.js';
import type { Boundary } from '../frames.js';
import { intrinsic, keepIntrinsics } from '../intrinsics.js';
import { noteOrigin } from '../origins.js';
import type { PatchedCall, Patches } from '../patches.js';
import { areInOneDependency, isInDependency, locate, type Place } from '../places.js';
import { keepUnhandled, observe } from '../promises.js';
import { rejecting, type Reports } from '../reports.js';
import { builtin } from '../runtime.js';
import { shadow } from '../shadows.js';
import { hasListener, trailOf } from './node-trail.js';

/** The stream whose use has been judged. The listeners that this adds to it are no further uses. */
let judged: object | undefined;

export function watchNodeStreams(patches: Patches, reports: Reports): void {
  const streams = builtin('node:stream');
  if (!streams) return;
  const readable = streams.Readable.prototype;
  keepIntrinsics(builtin('node:events'), streams.Readable, streams.Duplex);

  patches.method(readable, 'pipe', (call: PatchedCall<Readable>) => {
    const { self, args, boundary } = call;
    const place = locate(boundary);
    const use = (): void => useNodeStream(self, place, boundary, reports);
    if (intrinsic(self, 'readableEnded') && 'rawHeaders' in self && isOutgoingRequest(args[0]))
      unlessRefilled(args[0], use);
    else use();
    return asOneUse(self, call.proceed);
  });

  for (const owner of [streams.Readable, streams.Duplex]) {
    patches.method(owner, 'toWeb', ({ args: [stream], boundary, proceed }) => {
      if (!(stream instanceof streams.Readable)) return proceed();
      useNodeStream(stream, locate(boundary), boundary, reports);
      return asOneUse(stream, proceed);
    });
  }

  for (const key of [Symbol.asyncIterator, 'iterator']) {
    patches.method(readable, key, ({ self, boundary, proceed }: PatchedCall<Readable>) => {
      const iterator = proceed() as object;
      watchLoop(self, iterator, locate(boundary), reports);
      return iterator;
    });
  }

  patches.method(
    readable,
    ['on', 'addListener'],
    ({ self, args, boundary, proceed }: PatchedCall<Readable>) => {
      if ((args[0] === 'data' || args[0] === 'readable') && self !== judged) {
        const place = locate(boundary);
        const trail = trailOf(self);
        const fault = trail.begin(self, 'listener', place);
        const isHarmless = fault === 'stream' && wantsNoData(args, trail.first, place);
        if (fault && place.at && !isHarmless)
          reports.reuse(fault, self, trail.first, place, boundary);
      }
      return proceed();
    },
  );

  // The constructor of every stream calls this.
  patches.method(builtin('node:events'), 'init', ({ self, boundary, proceed }) => {
    if (self instanceof streams.Stream && 'read' in self) noteOrigin(self, locate(boundary));
    return proceed();
  });

  watchCourse(patches, readable);
}

/** A dependency may drain a stream that it has read, or pass events on in case somebody listens. */
export function wantsNoData([event, listener]: unknown[], first: Place, place: Place): boolean {
  if (event === 'readable') return areInOneDependency(first, place);
  const isRelay = typeof listener === 'function' && /^(bound )+emit$/.test(listener.name);
  return isRelay && isInDependency(place.at ?? '');
}

/** Follows what happens to the data between two uses. Nothing here is reported. */
function watchCourse(patches: Patches, readable: Readable): void {
  patches.method(readable, 'resume', ({ self, boundary, proceed }: PatchedCall<Readable>) => {
    if (
      !intrinsic(self, 'readableDidRead') &&
      !hasListener(self, 'data') &&
      !hasListener(self, 'readable')
    ) {
      const [trail, place] = [trailOf(self), locate(boundary)];
      trail.course = 'unheard';
      trail.first = place.at ? place : (trail.spawnedAt ?? place);
    }
    return proceed();
  });

  patches.method(readable, 'unpipe', ({ self, args, boundary, proceed }: PatchedCall<Readable>) => {
    const trail = trailOf(self);
    if (trail.course === 'read' && !intrinsic(self, 'readableEnded')) {
      // A program that unpipes, or ends the destination, means to send the rest elsewhere.
      const wasEnded = (args[0] as Writable | undefined)?.writableEnded;
      trail.course = !wasEnded && locate(boundary).via === 'runtime' ? 'dropped' : 'unknown';
    }
    return proceed();
  });

  patches.method(readable, 'unshift', ({ self, proceed }: PatchedCall<Readable>) => {
    trailOf(self).course = 'returned';
    return proceed();
  });

  // When a child exits, Node throws away the output that nobody listens to.
  const child = builtin('node:child_process')?.ChildProcess.prototype;
  patches.method(child, 'spawn', ({ self, boundary, proceed }: PatchedCall<ChildProcess>) => {
    const result = proceed();
    const place = locate(boundary);
    for (const output of [self.stdout, self.stderr]) if (output) trailOf(output).spawnedAt = place;
    return result;
  });
}

export function useNodeStream(
  stream: Readable,
  place: Place,
  boundary: Boundary,
  reports: Reports,
): void {
  const trail = trailOf(stream);
  const fault = trail.begin(stream, 'reader', place);
  if (fault) reports.reuse(fault, stream, trail.first, place, boundary);
}

export function asOneUse<T>(stream: object, proceed: () => T): T {
  const outer = judged;
  judged = stream;
  try {
    return proceed();
  } finally {
    judged = outer;
  }
}

export function isJudged(stream: object): boolean {
  return stream === judged;
}

function isOutgoingRequest(destination: unknown): destination is ClientRequest {
  return hasMethod(destination, 'setHeader') && hasMethod(destination, 'abort');
}

/**
 * A proxy may write a parsed body anew, and pipe the spent request only to end its own. The pipe
 * does that in the next tick, and this looks just before. A thrown report fails the request.
 */
function unlessRefilled(request: ClientRequest, use: () => void): void {
  process.nextTick(() => {
    try {
      if (!request.headersSent) use();
    } catch (error) {
      request.destroy(error as Error);
    }
  });
}

/** A loop counts from its first pull. */
function watchLoop(stream: Readable, iterator: object, place: Place, reports: Reports): void {
  const trail = trailOf(stream);
  let hasBegun = false;

  const begin = (boundary: Boundary): void => {
    // Workers may share objects, but half of the bytes are of no use to anyone.
    if (trail.waitingAt && !intrinsic(stream, 'readableObjectMode'))
      reports.reuse('split', stream, trail.waitingAt, place, boundary);
    else useNodeStream(stream, place, boundary, reports);
  };
  const pull = (next: () => unknown): unknown => {
    const wasOpen = intrinsic(stream, 'readable');
    const result = asOneUse(stream, next) as Promise<unknown>;
    if (!wasOpen) return result;
    const settle = (): void => (trail.waitingAt = undefined);
    trail.waitingAt = place;
    keepUnhandled(result);
    observe(result, settle, settle);
    return result;
  };

  shadow(iterator, 'next', (method) => (self, args, boundary) => {
    if (hasBegun) return method.apply(self, args);
    hasBegun = true;
    return rejecting(
      () => begin(boundary),
      () => pull(() => method.apply(self, args)),
    );
  });
}
