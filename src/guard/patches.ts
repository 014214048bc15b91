import type { Boundary } from './frames.js';
import { shared } from './shared.js';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** One call of a patched built-in. */
export interface PatchedCall<T> {
  readonly self: T;
  readonly args: unknown[];
  /** The guard's outermost frame. The caller's place is what lies beyond it. */
  readonly boundary: Boundary;
  /** Runs the built-in. */
  readonly proceed: () => unknown;
}

/** A patched property. Only its newest layer is in effect, directly over the original. */
interface Slot {
  readonly original: PropertyDescriptor | undefined;
  layers: Layer[];
}

interface Layer {
  readonly descriptor: PropertyDescriptor;
  /** The `Object` of the realm that it serves. */
  readonly realm: ObjectConstructor;
}

type Slots = Map<PropertyKey, Slot>;

const lookUps = (): WeakSet<Method> => shared('lookUps', () => new WeakSet());

/**
 * The changes that one guard makes to built-ins. Functions are replaced by proxies, which keep their
 * name, length and properties. What a runtime lacks, or has frozen, is left alone.
 */
export class Patches {
  private readonly undos: (() => void)[] = [];

  /** `realm` is the `Object` of the realm that the patches serve. */
  constructor(readonly realm: ObjectConstructor = Object) {}

  get isForOwnRealm(): boolean {
    return this.realm === Object;
  }

  /** Keys that hold one function, as `on` and `addListener` do, still hold one afterwards. */
  method<T>(
    target: object | undefined,
    keys: PropertyKey | PropertyKey[],
    hook: (call: PatchedCall<T>) => unknown,
  ): void {
    const patched = new Map<unknown, Method>();
    for (const key of [keys].flat()) {
      if (!target || typeof Reflect.get(target, key) !== 'function') continue;
      const parent = Object.getPrototypeOf(target) as Record<PropertyKey, Method>;
      this.value(target, key, (original, isInherited) => {
        // A spy or a tracer may replace an inherited method later.
        const current = (): Method => (isInherited ? parent[key] : (original as Method));
        if (!patched.has(original)) patched.set(original, intercept(current, hook));
        return patched.get(original);
      });
    }
  }

  getter<T>(target: object, key: PropertyKey, hook: (call: PatchedCall<T>) => unknown): void {
    if (!Reflect.getOwnPropertyDescriptor(target, key)?.get) return;
    this.layer(target, key, (original) => ({
      ...original,
      get: intercept(() => (original as { get: Method }).get, hook),
    }));
  }

  /** Turns a method into a getter, to see it being looked up. It can still be assigned to. */
  lookedUp(target: object, key: PropertyKey, makeGetter: (method: Method) => Method): void {
    const current = Reflect.getOwnPropertyDescriptor(target, key);
    if (!current?.configurable) return;
    const getterOf = (original: PropertyDescriptor): Method => {
      const getter = makeGetter((original.get?.call(target) ?? original.value) as Method);
      lookUps().add(getter);
      return getter;
    };
    this.layer(target, key, (original) => ({
      get: getterOf(original!),
      set(this: object, value: unknown) {
        const enumerable = this !== target;
        Reflect.defineProperty(this, key, {
          value,
          enumerable,
          writable: true,
          configurable: true,
        });
      },
      enumerable: false,
      configurable: true,
    }));
  }

  /**
   * Hooks each `new` of the global class `name`, which `module` may export too. The hook may replace
   * the arguments.
   */
  construction(
    name: string,
    hook: (call: PatchedCall<undefined>) => unknown,
    module?: object,
  ): void {
    if (typeof Reflect.get(globalThis, name) !== 'function') return;
    this.value(globalThis, name, (original) => {
      const proxy = new Proxy(original as Method, {
        construct: function boundary(target, args: unknown[], newTarget): object {
          const proceed = (): unknown =>
            Reflect.construct(target, args, newTarget === proxy ? target : newTarget);
          const result = hook({ self: undefined, args, boundary, proceed });
          return result as object;
        },
      });
      // Keeps `instance.constructor === Class` true.
      this.value(proxy.prototype as object, 'constructor', () => proxy);
      if (module) this.value(module, name, () => proxy);
      return proxy;
    });
  }

  value(
    target: object,
    key: PropertyKey,
    replace: (original: unknown, isInherited: boolean) => unknown,
  ): void {
    // A global that loads on demand replaces its own property when it is first read.
    Reflect.get(target, key);
    const parent = Object.getPrototypeOf(target) as Record<PropertyKey, unknown> | null;
    this.layer(target, key, (original) => ({
      value: original
        ? replace(original.get?.call(target) ?? original.value, false)
        : replace(parent?.[key], true),
      enumerable: original?.enumerable ?? false,
      writable: true,
      configurable: original?.configurable ?? true,
    }));
  }

  undo(): void {
    for (const undo of this.undos.splice(0).reverse()) undo();
  }

  private layer(
    target: object,
    key: PropertyKey,
    make: (original: PropertyDescriptor | undefined) => PropertyDescriptor,
  ): void {
    const current = Reflect.getOwnPropertyDescriptor(target, key);
    if (!Object.isExtensible(target) || (current && !current.configurable && !current.writable))
      return;
    const slots = slotsOf(target);
    const known = slots.get(key);
    const slot =
      known && isInEffect(known, target, key) ? known : { original: current, layers: [] };
    const layer = { descriptor: make(slot.original), realm: this.realm };
    // Jest gives each test file a realm, shares Node's classes among them, and closes no guard.
    // The layer of an earlier file would keep its whole realm alive.
    slot.layers = slot.layers.filter(
      ({ realm }) => realm === this.realm || target instanceof realm,
    );
    slot.layers.push(layer);
    slots.set(key, slot);
    Object.defineProperty(target, key, layer.descriptor);
    this.undos.push(() => remove(layer, slot, target, key));
  }
}

/** Whether `getter` stands for a method, by `lookedUp` of any copy of the package. */
export function isLookUp(getter: Method): boolean {
  return lookUps().has(getter);
}

/** An own property as it is without any guard. */
export function unpatched(target: object, key: PropertyKey): PropertyDescriptor | undefined {
  const slot = slotsOf(target).get(key);
  return slot ? slot.original : Reflect.getOwnPropertyDescriptor(target, key);
}

function intercept<T>(current: () => Method, hook: (call: PatchedCall<T>) => unknown): Method {
  return new Proxy(current(), {
    apply: function boundary(_, self: T, args: unknown[]): unknown {
      // No tail call: JavaScriptCore would drop this frame.
      const result = hook({ self, args, boundary, proceed: () => current().apply(self, args) });
      return result;
    },
  });
}

function slotsOf(target: object): Slots {
  const all = shared('slotsByTarget', () => new WeakMap<object, Slots>());
  if (!all.has(target)) all.set(target, new Map());
  return all.get(target)!;
}

/** False once other code has replaced the property, as a mock or a tracer does. Its patch is left there. */
function isInEffect(slot: Slot, target: object, key: PropertyKey): boolean {
  const current = Reflect.getOwnPropertyDescriptor(target, key);
  const newest = slot.layers.at(-1)?.descriptor;
  return !!newest && current?.value === newest.value && current?.get === newest.get;
}

function remove(layer: Layer, slot: Slot, target: object, key: PropertyKey): void {
  const inEffect = isInEffect(slot, target, key);
  slot.layers = slot.layers.filter((other) => other !== layer);
  if (inEffect) {
    const descriptor = slot.layers.at(-1)?.descriptor ?? slot.original;
    if (descriptor) Reflect.defineProperty(target, key, descriptor);
    else Reflect.deleteProperty(target, key);
  }
  const slots = slotsOf(target);
  if (!slot.layers.length && slots.get(key) === slot) slots.delete(key);
}
