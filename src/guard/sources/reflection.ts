// Some methods of the built-in iterators are getters while the guard runs. A spy or a polyfill that
// reads the descriptor of one expects a method, and is shown one.
import { isObject } from '../../core/arguments/check.js';
import { isLookUp, type Method, type PatchedCall, type Patches } from '../patches.js';
import { builtin } from '../runtime.js';
import { cover } from '../shadows.js';

const KEYS = ['next', Symbol.asyncIterator] as const;

const isKey = (key: unknown): key is string | symbol => key === KEYS[0] || key === KEYS[1];

export function hideLookUps(patches: Patches): void {
  patches.value(patches.realm, 'getOwnPropertyDescriptor', (original) =>
    afterwards(original, (found, key) => (isKey(key) ? asMethod(found) : found)),
  );
  patches.value(patches.realm, 'getOwnPropertyDescriptors', (original) =>
    afterwards(original, (found) => {
      const all = found as PropertyDescriptorMap;
      for (const key of KEYS) if (Object.hasOwn(all, key)) all[key] = asMethod(all[key])!;
      return all;
    }),
  );
}

/** The mocks of `node:test` read descriptors past any patch, and refuse a getter. */
export function admitNodeMocks(patches: Patches): void {
  if ('Bun' in globalThis || 'Deno' in globalThis) return;
  const mock = builtin('node:test')?.mock;
  const tracker = mock && (Object.getPrototypeOf(mock) as object);
  patches.method(tracker, 'method', ({ args: [object, key], proceed }: PatchedCall<unknown>) => {
    if (!isKey(key) || !isObject(object)) return proceed();
    for (let link: unknown = object; link; link = Object.getPrototypeOf(link)) {
      const found = Reflect.getOwnPropertyDescriptor(link, key);
      if (!found) continue;
      const shown = asMethod(found)!;
      if (shown === found) break;
      if (link === object) Reflect.defineProperty(object, key, shown);
      else cover(object, key, shown.value as Method);
      break;
    }
    return proceed();
  });
}

function afterwards(original: unknown, change: (result: unknown, key: unknown) => unknown): Method {
  return new Proxy(original as Method, {
    apply: (target, self, args: unknown[]) => change(target.apply(self, args), args[1]),
  });
}

function asMethod(found: unknown): PropertyDescriptor | undefined {
  const descriptor = found as { get?: Method } | undefined;
  if (!descriptor?.get || !isLookUp(descriptor.get)) return descriptor;
  const value = descriptor.get.call(undefined);
  return { value, writable: true, enumerable: false, configurable: true };
}
