import { isObject } from '../../core/arguments/check.js';
import { watchClose, watchedPull } from '../cursors.js';
import type { Boundary } from '../frames.js';
import { isGetter } from '../getters.js';
import { History, SourceUse } from '../history.js';
import { intrinsic, keepIntrinsics } from '../intrinsics.js';
import { noteOrigin } from '../origins.js';
import type { Method, PatchedCall, Patches } from '../patches.js';
import { locate, type Place } from '../places.js';
import { isPromise, keepUnhandled, observe } from '../promises.js';
import { rejecting, type Reports } from '../reports.js';
import { builtin } from '../runtime.js';
import { type Handler, shadow } from '../shadows.js';

/** A web stream shows nothing but its lock, so the rest is worked out from what was done to it. */
class Trail {
  /** Its loops and readers. */
  readonly history = new History();
  /** A pipe that ends or cancels the stream before it lets go of the lock. */
  pipedAt: Place | undefined;
  /** A body or a `tee`, which keeps the lock for good once it has taken it. */
  takenAt: Place | undefined;
  /** The latest loop, reader or pipe to take the lock. */
  lockedAt: Place | undefined;
}

const trails = new WeakMap<object, Trail>();
/** What each reader's `read` and `cancel` count towards. */
const readers = new WeakMap<object, { pull: Handler; history: History }>();

function trailOf(stream: object): Trail {
  let trail = trails.get(stream);
  if (!trail) trails.set(stream, (trail = new Trail()));
  return trail;
}

/** Where the stream was used, if that has left nothing for another use. */
export function firstUseOfWebStream(stream: object): Place | undefined {
  const trail = trails.get(stream);
  if (!trail) return undefined;
  return (
    (intrinsic(stream as ReadableStream, 'locked') ? trail.takenAt : trail.pipedAt) ??
    trail.history.spentBy?.place
  );
}

/** Where a loop, a reader or a pipe has begun on the stream, finished or not. */
export function anyUseOfWebStream(stream: object): Place | undefined {
  const trail = trails.get(stream);
  return (
    firstUseOfWebStream(stream) ?? trail?.pipedAt ?? trail?.history.latestAt ?? trail?.lockedAt
  );
}

/** Notes that the whole stream is given away. */
export function takeWebStream(stream: object, place: Place): void {
  trailOf(stream).takenAt = place;
}

export function checkWebStream(
  stream: object,
  place: Place,
  boundary: Boundary,
  reports: Reports,
): void {
  const first = firstUseOfWebStream(stream);
  const holder = intrinsic(stream as ReadableStream, 'locked') && trails.get(stream)?.lockedAt;
  if (first) reports.reuse('stream', stream, first, place, boundary);
  else if (holder) reports.reuse('locked', stream, holder, place, boundary);
}

export function watchWebStreams(patches: Patches, reports: Reports): void {
  const web = builtin('node:stream/web');
  const prototype = globalThis.ReadableStream?.prototype as object | undefined;
  keepIntrinsics(globalThis.ReadableStream, (web ?? globalThis).ReadableStreamDefaultReader);

  /** Takes a reader or an iterator. `watch` is given a way to wrap the method that pulls from it. */
  const open =
    (
      watch: (
        cursor: object,
        wrap: (method: Method) => Handler,
        history: History,
        options: unknown,
      ) => void,
    ) =>
    ({ self: stream, args, boundary, proceed }: PatchedCall<ReadableStream>): unknown => {
      const place = locate(boundary);
      // No pull will follow: the runtime is about to refuse.
      if (intrinsic(stream, 'locked')) checkWebStream(stream, place, boundary, reports);
      const object = proceed() as object;
      const trail = trailOf(stream);
      const { history, pipedAt } = trail;
      trail.lockedAt = place;
      if (pipedAt) history.exhaust(new SourceUse(pipedAt));
      const wrap = (method: Method): Handler =>
        watchedPull(
          { object, method, isBuiltIn: true, history, reports },
          new SourceUse(place),
          (first, at) => reports.reuse('stream', stream, first.place, place, at),
        );
      watch(object, wrap, history, args[0]);
      return object;
    };

  patches.method(
    prototype,
    'getReader',
    open((reader, wrap, history) => {
      // The patch of `read` passes the call that it has caught.
      readers.set(reader, { pull: wrap((proceed) => (proceed as () => unknown)()), history });
    }),
  );
  for (const name of ['ReadableStreamDefaultReader', 'ReadableStreamBYOBReader'] as const) {
    const reader = (web ?? globalThis)[name]?.prototype as object | undefined;
    patches.method(reader, 'read', ({ self, boundary, proceed }: PatchedCall<object>) => {
      const known = readers.get(self);
      return known ? known.pull(self, [proceed], boundary) : proceed();
    });
    patches.method(reader, 'cancel', ({ self, proceed }: PatchedCall<object>) => {
      readers.get(self)?.history.finish();
      return proceed();
    });
  }

  patches.method(
    prototype,
    ['values', Symbol.asyncIterator],
    open((iterator, wrap, history, options) => {
      shadow(iterator, 'next', wrap);
      // Before Node 24, an iterator has this method itself, and so the patched one is not called.
      if (Object.hasOwn(iterator, Symbol.asyncIterator))
        Reflect.deleteProperty(iterator, Symbol.asyncIterator);
      if (!preventsCancel(options)) watchClose(iterator, 'return', history);
    }),
  );

  // Node's adapters take a reader, and then read past its `read`, or not at all if the stream is closed.
  // Bun's do call `read`, later, and would be reported twice.
  const streams = 'Bun' in globalThis ? undefined : builtin('node:stream');
  for (const owner of [streams?.Readable, streams?.Duplex]) {
    patches.method(owner, 'fromWeb', ({ args: [given], boundary, proceed }) => {
      const isPair = isObject(given) && !trails.has(given);
      const stream = isPair ? readableOf(given) : given;
      if (isObject(stream)) checkWebStream(stream, locate(boundary), boundary, reports);
      return proceed();
    });
  }

  patches.construction(
    'ReadableStream',
    ({ boundary, proceed }) => {
      const stream = proceed();
      noteOrigin(stream, locate(boundary));
      return stream;
    },
    web,
  );

  patches.method(prototype, 'cancel', ({ self, proceed }: PatchedCall<ReadableStream>) => {
    if (!intrinsic(self, 'locked')) trails.get(self)?.history.finish();
    return proceed();
  });

  patches.method(prototype, 'tee', ({ self, boundary, proceed }: PatchedCall<ReadableStream>) => {
    const place = locate(boundary);
    checkWebStream(self, place, boundary, reports);
    if (intrinsic(self, 'locked') === false && place.at) takeWebStream(self, place);
    return proceed();
  });

  patches.method(prototype, 'pipeThrough', (call: PatchedCall<ReadableStream>) => {
    const place = locate(call.boundary);
    checkWebStream(call.self, place, call.boundary, reports);
    return pipe(call, place);
  });

  patches.method(prototype, 'pipeTo', (call: PatchedCall<ReadableStream>) => {
    const place = locate(call.boundary);
    return rejecting(
      () => checkWebStream(call.self, place, call.boundary, reports),
      () => pipe(call, place),
    );
  });
}

/** A pipe does not show its chunks. It is taken to have had some, unless the stream was closed before. */
function pipe({ self: stream, args, proceed }: PatchedCall<ReadableStream>, place: Place): unknown {
  if (intrinsic(stream, 'locked') !== false || firstUseOfWebStream(stream)) return proceed();
  const trail = trailOf(stream);
  let empty = false;
  ifClosed(stream, () => {
    empty = true;
    trail.pipedAt = undefined;
  });
  const result = proceed();
  // A pipe that was refused has not taken the lock.
  if (!intrinsic(stream, 'locked')) return result;
  trail.lockedAt = place;
  if (!preventsCancel(args[1])) trail.pipedAt = place;
  else if (isPromise(result)) {
    keepUnhandled(result);
    observe(result, () => {
      if (!empty) trail.pipedAt = place;
    });
  }
  return result;
}

/** Calls back in a microtask if the stream is closed now. It reads nothing, and leaves no lock. */
function ifClosed(stream: ReadableStream, callback: () => void): void {
  const reader = intrinsic(stream, 'getReader')!.call(stream) as ReadableStreamDefaultReader;
  intrinsic(reader, 'closed')!.then(callback, () => {});
  intrinsic(reader, 'releaseLock')!.call(reader);
}

/** A getter of the program is not run, but that of a `TransformStream` or the like is. */
function readableOf(pair: object): unknown {
  return Symbol.toStringTag in pair || !isGetter(pair, 'readable')
    ? Reflect.get(pair, 'readable')
    : undefined;
}

/** A getter is not run. To take it for `true` may miss a report, and makes no false one. */
function preventsCancel(options: unknown): boolean {
  return isObject(options) && (isGetter(options, 'preventCancel') || !!options.preventCancel);
}
