import type { Signal } from '../types.js';

/** The library has one listener on a signal. Node warns at eleven, and scans them at each change. */
const watches = new WeakMap<Signal, { listeners: Set<() => void>; relay: () => void }>();

/** Calls `listener` when `signal` aborts, until the returned function is called. */
export function onAbort(signal: Signal, listener: () => void): () => void {
  let watch = watches.get(signal);
  if (!watch) {
    const listeners = new Set<() => void>();
    watch = { listeners, relay: () => listeners.forEach((each) => each()) };
    watches.set(signal, watch);
  }
  const { listeners, relay } = watch;
  if (listeners.add(listener).size === 1) signal.addEventListener('abort', relay);
  return () => {
    if (listeners.delete(listener) && listeners.size === 0) {
      signal.removeEventListener('abort', relay);
    }
  };
}
