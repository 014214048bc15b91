// core-js's helpers look up `next` once, and call nothing else.
import Iterator from 'core-js-pure/actual/iterator/index.js';

const prices = () => new Set([3, 5]).values();
const { toArray } = Iterator.prototype;
const kept = prices();
toArray.call(kept);
console.log(toArray.call(process.argv[2] === 'bug' ? kept : prices()));
