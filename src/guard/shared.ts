import { builtin } from './runtime.js';

/**
 * The value `name` that all copies of the package share. It is kept on a module of Node, which the
 * realms of Jest have in common, and not on a built-in of the language, which SES would refuse.
 */
export function shared<T extends object>(name: string, make: () => T): T {
  const home = (builtin('node:events') ?? globalThis) as unknown as Record<symbol, T | undefined>;
  const key = Symbol.for(`reiterate.guard.${name}`);
  const value = home[key] ?? make();
  if (!home[key]) Reflect.defineProperty(home, key, { value });
  return value;
}
