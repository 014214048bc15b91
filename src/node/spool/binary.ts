import { isDeepStrictEqual } from 'node:util';

type Maker = (memory: ArrayBufferLike, offset: number, length: number) => object;

/** By name, so that one which the engine lacks is simply never met. */
const TYPED_ARRAYS = [
  ...['Uint8Array', 'Uint8ClampedArray', 'Uint16Array', 'Uint32Array', 'BigUint64Array'],
  ...['Int8Array', 'Int16Array', 'Int32Array', 'BigInt64Array'],
  ...['Float16Array', 'Float32Array', 'Float64Array'],
];

const makers: Maker[] = [(memory, offset, length) => Buffer.from(memory, offset, length)];
const types = new Map<unknown, number>([[Buffer.prototype, 0]]);
for (const name of TYPED_ARRAYS) {
  const Type = Reflect.get(globalThis, name) as Uint8ArrayConstructor | undefined;
  if (!Type) continue;
  types.set(Type.prototype, makers.length);
  makers.push((memory, at, length) => new Type(memory, at, length / Type.BYTES_PER_ELEMENT));
}

/** The type of a `Buffer`. */
export const BUFFER = 0;

/** A small number for a `Buffer` or a typed array, unless it is subclassed or has properties. */
export function binaryTypeOf(view: unknown): number | undefined {
  if (!ArrayBuffer.isView(view)) return undefined;
  const type = types.get(Object.getPrototypeOf(view));
  if (type === undefined) return undefined;
  // Listing the keys would make a string of every index.
  const bare = makers[type](view.buffer, view.byteOffset, view.byteLength);
  return isDeepStrictEqual(view, bare) ? type : undefined;
}

export function isBinaryPrototype(prototype: object): boolean {
  return types.has(prototype);
}

export function bytesIn(view: ArrayBufferView): Buffer {
  return Buffer.from(view.buffer, view.byteOffset, view.byteLength);
}

/** An array of this `type` over a copy of `bytes` that is all its own. */
export function binaryFrom(type: number, bytes: Uint8Array): object {
  return makers[type](new Uint8Array(bytes).buffer, 0, bytes.length);
}
