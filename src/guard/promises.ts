/** True while the guard adds a handler of its own, which does not count as the program's. */
let isObserving = false;

/** A promise of any realm. To call the `then` of anything else might start work. */
export function isPromise<T>(value: T | Promise<T>): value is Promise<T> {
  return (value as Partial<Promise<T>> | undefined)?.[Symbol.toStringTag] === 'Promise';
}

/** Hears how `promise` settles. The program keeps that promise, so its microtasks keep their order. */
export function observe<T>(
  promise: Promise<T>,
  onValue: (value: T) => void,
  onError: (error: unknown) => void = () => {},
): void {
  isObserving = true;
  try {
    promise.then(onValue, onError);
  } finally {
    isObserving = false;
  }
}

/**
 * Keeps a rejection unhandled until the program handles it, though the guard observes it. `await` and
 * `then` both read a promise's `constructor`. The promise must be new, with no handler of its maker's.
 */
export function keepUnhandled(promise: Promise<unknown>): void {
  if (Object.hasOwn(promise, 'constructor')) return;
  const { constructor } = promise;
  let isHandled = false;
  let standIn: Promise<never> | undefined;
  observe(
    promise,
    () => {},
    (error) => {
      if (!isHandled) standIn = Promise.reject(error);
    },
  );
  Reflect.defineProperty(promise, 'constructor', {
    configurable: true,
    get() {
      if (isObserving) return constructor;
      isHandled = true;
      standIn?.catch(() => {});
      Reflect.deleteProperty(promise, 'constructor');
      return constructor;
    },
  });
}
