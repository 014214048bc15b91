// A stand-in for the library.
export function from<T>(source: Iterable<T> | (() => Iterable<T>)) {
  return {
    *[Symbol.iterator]() {
      for (const item of typeof source === 'function' ? source() : source) yield item;
    },
    count() {
      let count = 0;
      for (const _ of this) count++;
      return count;
    },
  };
}
