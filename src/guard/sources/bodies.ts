import type { Readable } from 'node:stream';
import { isObject } from '../../core/arguments/check.js';
import { streamKind } from '../../core/sources/one-shot.js';
import type { Boundary } from '../frames.js';
import { isGetter, overhear } from '../getters.js';
import { intrinsic, keepIntrinsics } from '../intrinsics.js';
import { noteOrigin, originOf } from '../origins.js';
import type { PatchedCall, Patches } from '../patches.js';
import { locate, type Place } from '../places.js';
import { isPromise, keepUnhandled, observe } from '../promises.js';
import { rejecting, type Reports } from '../reports.js';
import { builtin } from '../runtime.js';
import { loadFetch } from './dispatcher.js';
import { useNodeStream } from './node-streams.js';
import { anyUseOfWebStream, checkWebStream, takeWebStream } from './web-streams.js';

type Message = Request | Response;

const READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'];

/** Where a message was read or sent whole. */
const firstUses = new WeakMap<object, Place>();
/** The `body` that the program has asked for. The guard never asks: some runtimes make it on demand. */
const streams = new WeakMap<object, ReadableStream>();

function isUsable(message: Message): boolean {
  return intrinsic(message, 'bodyUsed') === false && !intrinsic(streams.get(message), 'locked');
}

/** The body of a `Request` or a `Response`, and a stream that is sent as one. */
export function watchBodies(patches: Patches, reports: Reports): void {
  // Node loads its fetch when `Request` is first read, and without WebAssembly that ends the process.
  if (builtin('node:stream') && !('WebAssembly' in globalThis)) return;
  loadFetch();
  const { Request, Response } = globalThis;
  if (!Request || !Response) return;
  keepIntrinsics(Request, Response);

  const check = (message: Message, place: Place, boundary: Boundary): void => {
    const stream = streams.get(message);
    if (isUsable(message)) return;
    const first = firstUses.get(message) ?? (stream && anyUseOfWebStream(stream));
    if (first) reports.reuse('body', message, first, place, boundary);
  };

  const use = (message: Message, boundary: Boundary): void => {
    const place = locate(boundary);
    check(message, place, boundary);
    const stream = streams.get(message);
    if (!isUsable(message)) return;
    firstUses.set(message, place);
    if (stream) takeWebStream(stream, place);
  };

  const send = (body: unknown, boundary: Boundary): void => {
    const kind = streamKind(body);
    if (kind === 'node') useNodeStream(body as Readable, locate(boundary), boundary, reports);
    if (kind !== 'web') return;
    const place = locate(boundary);
    checkWebStream(body as ReadableStream, place, boundary, reports);
    if (!intrinsic(body as ReadableStream, 'locked')) takeWebStream(body as ReadableStream, place);
  };

  const request = (args: unknown[], boundary: Boundary): void => {
    const [input, init] = args;
    const note = (body: unknown): void => {
      if (body != null) send(body, boundary);
      else if (input instanceof Request) use(input, boundary);
    };
    if (!isObject(init)) note(undefined);
    else if (init instanceof Request || !isGetter(init, 'body')) note(init.body);
    else args[1] = overhear(init, 'body', note);
  };

  for (const { prototype } of [Request, Response]) {
    for (const key of READERS) {
      patches.method(prototype, key, ({ self, boundary, proceed }: PatchedCall<Message>) =>
        rejecting(() => use(self, boundary), proceed),
      );
    }
    patches.method(prototype, 'textStream', ({ self, boundary, proceed }: PatchedCall<Message>) => {
      use(self, boundary);
      return proceed();
    });
    patches.method(prototype, 'clone', ({ self, boundary, proceed }: PatchedCall<Message>) => {
      if (!isUsable(self)) check(self, locate(boundary), boundary);
      return proceed();
    });
    patches.getter(prototype, 'body', ({ self, proceed }: PatchedCall<Message>) => {
      const stream = proceed();
      if (!isObject(stream)) return stream;
      streams.set(self, stream as unknown as ReadableStream);
      if (!originOf(stream)) noteOrigin(stream, { at: originOf(self) });
      const first = firstUses.get(self);
      if (first) takeWebStream(stream, first);
      return stream;
    });
  }

  const construction =
    (check: typeof request) =>
    ({ args, boundary, proceed }: PatchedCall<undefined>): unknown => {
      check(args, boundary);
      const message = proceed();
      noteOrigin(message, locate(boundary));
      return message;
    };
  patches.construction('Request', construction(request));
  patches.construction(
    'Response',
    construction(([body], boundary) => send(body, boundary)),
  );
  patches.method(globalThis, 'fetch', ({ args, boundary, proceed }) => {
    const result = rejecting(() => request(args, boundary), proceed);
    if (!isPromise(result)) return result;
    const place = locate(boundary);
    keepUnhandled(result);
    observe(result, (response) => noteOrigin(response, place));
    return result;
  });
}
