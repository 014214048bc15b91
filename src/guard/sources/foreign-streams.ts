import type { Stream } from 'node:stream';
import { hasMethod } from '../../core/sources/kinds.js';
import type { Boundary } from '../frames.js';
import type { PatchedCall, Patches } from '../patches.js';
import { locate, type Place } from '../places.js';
import type { Reports } from '../reports.js';
import { builtin } from '../runtime.js';
import { shadow } from '../shadows.js';
import { asOneUse, isJudged, wantsNoData } from './node-streams.js';

/** Such a stream says nothing that can be relied on, so its events are watched. */
interface ForeignTrail {
  first: Place;
  state: 'fresh' | 'giving' | 'spent';
}

const trails = new WeakMap<object, ForeignTrail>();

/** Streams that are built on Node's bare `Stream`: form-data, through, readable-stream up to 3. */
export function watchForeignStreams(patches: Patches, reports: Reports): void {
  const streams = builtin('node:stream');
  if (!streams) return;
  const { Readable, Stream } = streams;

  /** `listening` is the arguments of `on`, which a pipe does not have. */
  const use = (stream: Stream, boundary: Boundary, listening?: unknown[]): void => {
    if (stream instanceof Readable || isJudged(stream)) return;
    const place = locate(boundary);
    const trail = trails.get(stream) ?? follow(stream, place);
    if (trail.state === 'fresh') trail.first = place;
    else if (listening && wantsNoData(listening, trail.first, place)) return;
    else if (trail.state === 'spent') reports.reuse('stream', stream, trail.first, place, boundary);
    // A form is of use only from its start.
    else if (!listening && hasMethod(stream, 'getBoundary'))
      reports.reuse('partial', stream, trail.first, place, boundary);
  };

  patches.method(Stream.prototype, 'pipe', ({ self, boundary, proceed }: PatchedCall<Stream>) => {
    use(self, boundary);
    return asOneUse(self, proceed);
  });
  patches.method(
    Stream.prototype,
    ['on', 'addListener'],
    ({ self, args, boundary, proceed }: PatchedCall<Stream>) => {
      if (args[0] === 'data') use(self, boundary, args);
      return proceed();
    },
  );
}

/** It watches `emit`, since a listener of the guard's would show, and might start the flow. */
function follow(stream: Stream, first: Place): ForeignTrail {
  const trail: ForeignTrail = { first, state: 'fresh' };
  trails.set(stream, trail);
  shadow(stream, 'emit', (emit) => (self, args) => {
    if (args[0] === 'data') trail.state = 'giving';
    else if (args[0] === 'end' && trail.state === 'giving') trail.state = 'spent';
    return emit.apply(self, args);
  });
  return trail;
}
