/** A use of a private name that is not the call of a method. */
const PRIVATE_FIELD = /\bthis\.#[\p{ID_Continue}$]+(?![\p{ID_Continue}$(])/u;

const byPrototype = new WeakMap<object, boolean>();

/** Whether a class of `value` uses `#fields`. No reflection shows them, so it reads the class's text. */
export function hasPrivateFields(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return false;
  let has = byPrototype.get(prototype);
  if (has === undefined) {
    const { constructor } = prototype;
    const text =
      typeof constructor === 'function' ? Function.prototype.toString.call(constructor) : '';
    has = PRIVATE_FIELD.test(text) || hasPrivateFields(prototype);
    byPrototype.set(prototype, has);
  }
  return has;
}
