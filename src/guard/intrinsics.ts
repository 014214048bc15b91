// A spy, a stub or a subclass may cover a member of a built-in. The guard reads past the cover, so
// that a spy hears only the program, and a stub cannot mislead the guard.
import { isObject } from '../core/arguments/check.js';
import { unpatched } from './patches.js';

const members = new WeakMap<object, Map<PropertyKey, PropertyDescriptor | undefined>>();

/** Keeps the members that the prototypes of these classes have now. A patch would keep its realm alive. */
export function keepIntrinsics(...classes: ({ prototype: object } | undefined)[]): void {
  for (const { prototype } of classes.filter((it) => !!it)) {
    const keys = Object.getOwnPropertyNames(prototype);
    members.set(prototype, new Map(keys.map((key) => [key, unpatched(prototype, key)])));
  }
}

/**
 * `object[key]` as the built-in class defines it, or as `object` does if it is of no such class.
 * The result is `undefined` if the read fails: the error is for the program's own call to throw.
 */
export function intrinsic<T extends object, K extends keyof T>(
  object: T | undefined,
  key: K,
): T[K] | undefined {
  if (!isObject(object)) return undefined;
  try {
    for (let link: unknown = object; link; link = Object.getPrototypeOf(link)) {
      const member = members.get(link)?.get(key);
      if (member) return (member.get ? member.get.call(object) : member.value) as T[K];
    }
    return object[key];
  } catch {
    return undefined;
  }
}
