import type { Readable } from 'node:stream';
import { intrinsic } from '../intrinsics.js';
import { NOWHERE, type Place } from '../places.js';
import type { ReportKind } from '../reports.js';

/** A `reader`, such as a loop or a pipe, expects all of a stream. A `listener` may be a meter. */
export type StreamRole = 'reader' | 'listener';

/** What has been done to a Node stream. It says itself whether it gave data, and has ended. */
export class NodeTrail {
  /** The use that got the first data. */
  first: Place = NOWHERE;
  /** Where the child was started whose output this is. */
  spawnedAt: Place | undefined;
  /** The loop that is waiting for its first chunk. */
  waitingAt: Place | undefined;
  /**
   * Where its data goes. It is `unheard` if it was resumed with no listener, `dropped` if the
   * destination of its pipe has failed, and `returned` if a consumer has put data back.
   */
  course: 'unknown' | 'unheard' | 'read' | 'dropped' | 'returned' = 'unknown';

  /** Notes a new consumer, and says what is wrong with it. */
  begin(stream: Readable, role: StreamRole, place: Place): ReportKind | undefined {
    const fault = this.faultOf(stream, role);
    if (isFinished(stream)) return fault;
    // Until data has come out, an earlier use has had none of it, and gives way.
    if (!intrinsic(stream, 'readableDidRead')) {
      if (place.at || !this.first.at) this.first = place;
      if (this.course === 'unheard') this.course = 'unknown';
    }
    if (role === 'reader' && this.course !== 'returned') this.course = 'read';
    return fault;
  }

  private faultOf(stream: Readable, role: StreamRole): ReportKind | undefined {
    const { course } = this;
    if (!intrinsic(stream, 'readableDidRead')) {
      // An attempt that fails before the first chunk still takes the stream with it.
      const isLost =
        intrinsic(stream, 'destroyed') &&
        !intrinsic(stream, 'readableEnded') &&
        !intrinsic(stream, 'errored');
      const wasTaken = course === 'read' || course === 'dropped';
      return role === 'reader' && wasTaken && isLost && isWhole(stream) ? 'stream' : undefined;
    }
    if (course === 'unheard') {
      return isFinished(stream) || this.spawnedAt || isWhole(stream) ? 'late' : undefined;
    }
    if (intrinsic(stream, 'readableEnded')) return 'stream';
    // A connection may break at any time, through no fault of whoever listens next.
    if (intrinsic(stream, 'destroyed'))
      return role === 'listener' && isSocket(stream) ? undefined : 'stream';
    if (role === 'listener' || course === 'returned' || !isWhole(stream)) return undefined;
    const isShared =
      hasListener(stream, 'data') && (course === 'read' || intrinsic(stream, 'readableFlowing'));
    return course === 'dropped' || isShared ? 'partial' : undefined;
  }
}

const trails = new WeakMap<object, NodeTrail>();

export function trailOf(stream: object): NodeTrail {
  let trail = trails.get(stream);
  if (!trail) trails.set(stream, (trail = new NodeTrail()));
  return trail;
}

export function firstUseOfNodeStream(stream: object): Place | undefined {
  return intrinsic(stream as Readable, 'readableDidRead') ? trails.get(stream)?.first : undefined;
}

/** A file or a message of known length is of use only from its start. A feed may be joined late. */
export function isWhole(stream: object): boolean {
  if (Object.hasOwn(stream, 'bytesRead') && Object.hasOwn(stream, 'path'))
    return !!(stream as { path?: unknown }).path;
  // Not `headers`, which is a getter.
  const { rawHeaders } = stream as { rawHeaders?: unknown };
  return (
    Array.isArray(rawHeaders) &&
    rawHeaders.some((name, i) => i % 2 === 0 && /^content-length$/i.test(name as string))
  );
}

export function hasListener(emitter: NodeJS.EventEmitter, event: string): boolean {
  return !!intrinsic(emitter, 'listenerCount')?.call(emitter, event);
}

function isFinished(stream: Readable): boolean {
  return !!(intrinsic(stream, 'readableEnded') || intrinsic(stream, 'destroyed'));
}

function isSocket(stream: Readable): boolean {
  return 'remoteAddress' in stream;
}
