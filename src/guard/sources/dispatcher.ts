// Node's fetch and the undici package share a global dispatcher, which the first of them to load
// makes. The guard loads fetch early, and must not take that turn from the package.
import { locate } from '../places.js';

const PACKAGE = /[\\/]node_modules[\\/]undici[\\/]/;

/** Loads Node's fetch. Its dispatcher gives way if the undici package is the first to ask for one. */
export function loadFetch(): void {
  const held = new Map<symbol, PropertyDescriptor>();
  const { defineProperty } = Object;
  // The property that fetch defines could not be changed afterwards.
  const hold = (object: object, key: PropertyKey, descriptor: PropertyDescriptor): object => {
    const isDispatcher = typeof key === 'symbol' && /^undici\.globalDisp/.test(key.description!);
    if (object !== globalThis || !isDispatcher || key in globalThis)
      return defineProperty(object, key, descriptor);
    held.set(key, descriptor);
    return object;
  };
  Reflect.set(Object, 'defineProperty', hold);
  try {
    Reflect.get(globalThis, 'Request');
  } finally {
    Reflect.set(Object, 'defineProperty', defineProperty);
  }

  /** Defines them as fetch did, except those that the package has defined by now. */
  const release = (): void => {
    for (const [key, descriptor] of held) {
      if (Reflect.getOwnPropertyDescriptor(globalThis, key)?.get)
        defineProperty(globalThis, key, descriptor);
    }
  };
  for (const [key, descriptor] of held) {
    defineProperty(globalThis, key, {
      configurable: true,
      get: function boundary(): unknown {
        const { at = '', via } = locate(boundary);
        if (!via && PACKAGE.test(at)) return undefined;
        release();
        return descriptor.value;
      },
      set(value: unknown) {
        defineProperty(globalThis, key, { ...descriptor, value });
      },
    });
  }
}
