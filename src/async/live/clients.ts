import { isObject } from '../../core/arguments/check.js';
import { hasMethod } from '../../core/sources/kinds.js';
import { FINISHED, type Foreign, missed } from './handler.js';
import {
  type EventStream,
  isEventStream,
  isSubprocess,
  type Subprocess,
} from './shapes/clients.js';

/** The one iterator of an event stream, and all that it has answered, for any number of passes. */
interface EventLog {
  readonly iterator: AsyncIterator<unknown> | undefined;
  readonly results: Promise<IteratorResult<unknown>>[];
}

const logs = new WeakMap<object, EventLog>();
/** How many bytes each subprocess had written when it was first handed over. */
const written = new WeakMap<object, number>();

/** Its iterator only adds listeners, so taking one changes nothing for the stream's owner. */
function logOf(stream: EventStream): EventLog {
  const log = logs.get(stream) ?? {
    iterator: stream.ended ? undefined : stream[Symbol.asyncIterator](),
    results: [],
  };
  logs.set(stream, log);
  return log;
}

function writtenBy(child: Subprocess): number {
  if (!written.has(child)) written.set(child, child.stdout.bytesRead ?? 0);
  return written.get(child)!;
}

/** Does what can be done for a foreign async iterable without taking it from its owner. */
export function protectClient(source: object): void {
  if (isEventStream(source)) logOf(source);
  else if (isSubprocess(source)) writtenBy(source);
}

/** Whether `protectClient` keeps all its items, so that there is nothing left for a holder to do. */
export function isLogged(source: object): boolean {
  return logs.has(source);
}

/** The iterator that `start` makes of `source`, unless it is known to have missed items. */
export function iteratorFor(name: string, source: unknown, start: () => Foreign): Foreign {
  if (isObject(source) && hasMethod(source, Symbol.asyncIterator)) {
    if (isEventStream(source)) return replay(name, source);
    if (isSubprocess(source)) checkOutput(name, source);
  }
  return start.call(source);
}

function checkOutput(name: string, child: Subprocess): void {
  const { bytesRead = 0, readableDidRead, readableEnded } = child.stdout;
  if (readableDidRead && (readableEnded || bytesRead > writtenBy(child))) {
    throw missed(name, 'the subprocess wrote its output before the pass began');
  }
}

function replay(name: string, stream: EventStream): Foreign {
  const { iterator, results } = logOf(stream);
  let index = 0;
  return {
    async next() {
      const result = iterator ? await (results[index++] ??= iterator.next()) : FINISHED;
      // Its iterator forgets a failure or an abort that came while no pull was waiting.
      if (result.done && stream.errored) await stream.done();
      if (!iterator) throw missed(name, 'its events ended before it was handed over');
      return result;
    },
    return: () => (stream.ended ? undefined : iterator?.return?.()),
  };
}
