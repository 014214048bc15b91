// https://github.com/tomi/fromfrom/pull/81
// A sequence that is made of an object holds one generator of its entries.
import assert from 'node:assert/strict';

function* entriesOf(object: Record<string, number>) {
  for (const key of Object.keys(object)) yield [key, object[key]];
}

class Sequence<T> {
  items: Iterable<T>;

  constructor(items: Iterable<T>) {
    this.items = items;
  }

  toArray() {
    return Array.from(this.items);
  }
}

const from = (object: Record<string, number>) =>
  new Sequence({ [Symbol.iterator]: () => entriesOf(object) });

const stock = from({ pens: 2, pads: 5 });
assert.equal(stock.toArray().length, 2);
assert.equal(stock.toArray().length, 2);
