import { isAlterable } from '../../core/suppressed.js';

// An error that is made among the passes has only their frames in its stack. These add the user's.

const traced = new WeakSet<object>();

/** Each message of the library starts with the name of a function. */
function isOurs(error: unknown): boolean {
  const message = (error as { message?: unknown } | undefined)?.message;
  return typeof message === 'string' && /^\w+\(\) /.test(message);
}

/** An error that is replayed to many readers gets the line of the first. */
export function needsTrace(error: unknown): error is Error {
  return isOurs(error) && isAlterable(error) && !traced.has(error);
}

/** Adds the frames of the caller, and of those who await it, as far as `error` lacks them. */
export function trace(error: unknown): unknown {
  if (!needsTrace(error)) return error;
  traced.add(error);
  const { stack = '' } = error;
  const frames = (new Error().stack ?? '').split('\n').slice(2);
  const missing = frames.filter((frame) => !stack.includes(frame));
  Reflect.set(error, 'stack', [stack, ...missing].join('\n'));
  return error;
}

/** The engine sees who awaits this once a promise has been resolved with it, two ticks from now. */
export async function rejectTraced(error: unknown): Promise<never> {
  await Promise.resolve();
  await Promise.resolve();
  throw trace(error);
}
