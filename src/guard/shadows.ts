// A method that no patch of a built-in reaches is covered by a property of the object itself.
import type { Boundary } from './frames.js';
import type { Method } from './patches.js';

/** What runs in place of a method. The caller's place lies beyond `boundary`. */
export type Handler = (self: unknown, args: unknown[], boundary: Boundary) => unknown;

/** What Jest, Vitest, `node:test`, Sinon and Jasmine put on a spy. */
const SPY_KEYS = ['mock', 'isSinonProxy', 'calls'];

/**
 * The method `key` of `object`, unless it is a spy, which its test expects to find there. An inherited
 * method is looked up for each call, since its prototype may be given another.
 */
export function coverable(object: object, key: string): Method | undefined {
  const method: unknown = Reflect.get(object, key);
  if (typeof method !== 'function' || SPY_KEYS.some((it) => Reflect.get(method, it)))
    return undefined;
  if (Object.hasOwn(object, key)) return method as Method;
  const parent = Object.getPrototypeOf(object) as object;
  return disguise(method as Method, (self, args) =>
    (Reflect.get(parent, key, object) as Method).apply(self, args),
  );
}

/** A function that runs `handler`, and has the name, length and properties of `method`. */
export function disguise(method: Method, handler: Handler): Method {
  return new Proxy(method, {
    apply: function boundary(_, self: unknown, args: unknown[]): unknown {
      // No tail call: JavaScriptCore would drop this frame.
      const result = handler(self, args, boundary);
      return result;
    },
  });
}

/** Gives `object` the method `value`. A frozen object stays as it is, and so does its own accessor. */
export function cover(object: object, key: PropertyKey, value: Method): void {
  const own = Reflect.getOwnPropertyDescriptor(object, key);
  if (!own) Reflect.defineProperty(object, key, { value, writable: true, configurable: true });
  else if (own.writable) Reflect.defineProperty(object, key, { value });
}

/** Puts `make(method)` over a method of `object`. */
export function shadow(object: object, key: string, make: (method: Method) => Handler): void {
  const method = coverable(object, key);
  if (method) cover(object, key, disguise(method, make(method)));
}
