/**
 * Whether the `return()` that calls this was called by undici, to cancel `new Response(seq)`:
 * directly, or through a wrapper that forwards the call.
 *
 * If the pull that waits is then answered as done, undici closes the cancelled stream, from a
 * microtask that nothing guards, and the process dies of `ERR_INVALID_STATE`. Only the stack tells
 * undici from other callers, who are owed their answer.
 */
export function cancelledByUndici(): boolean {
  return /^ +at (\w+\.)?cancel \(.*\bundici\b/m.test(nearestFrames());
}

/** A program may have turned stacks off, or given them a form of its own. */
function nearestFrames(): string {
  const settings = Error as { stackTraceLimit?: unknown; prepareStackTrace?: unknown };
  const { stackTraceLimit, prepareStackTrace } = settings;
  if (typeof stackTraceLimit !== 'number') return '';
  Reflect.set(Error, 'stackTraceLimit', 7);
  if (prepareStackTrace) Reflect.set(Error, 'prepareStackTrace', undefined);
  const frames = String(new Error().stack);
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  if (prepareStackTrace) Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  return frames;
}
