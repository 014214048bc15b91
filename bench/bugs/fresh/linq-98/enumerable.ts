// A stand-in for the library, which takes an iterator for each pass and steps it by hand.
export function from<T>(source: Iterable<T>) {
  return {
    toArray() {
      const items: T[] = [];
      const iterator = source[Symbol.iterator]();
      for (let step = iterator.next(); !step.done; step = iterator.next()) items.push(step.value);
      return items;
    },
  };
}
