// The engine's own iterator helpers, with `Iterator.zip` or else a helper that stands in for it.
const { Iterator } = globalThis;

function* range(n) {
  for (let i = 0; i < n; i++) yield i;
}

function zipByMap(a, b) {
  const right = b[Symbol.iterator]();
  return Iterator.from(a).map((item) => [item, right.next().value]);
}

const zip = Iterator.zip ? (a, b) => Iterator.zip([a, b]) : zipByMap;

export default {
  zip,
  zipMapFilter: (a, b, fn, keep) => zip(a, b).map(fn).filter(keep),
  enumerate: (source) => Iterator.from(source).map((item, index) => [index, item]),
  zipWithReduce: (a, b, fn, add) =>
    zip(a, b)
      .map((row) => fn(row[0], row[1]))
      .reduce(add, 0),
  rangeReduce: (n, fn, keep, add) => range(n).map(fn).filter(keep).reduce(add, 0),
  ...(Iterator.zip && {
    zipStrict: (a, b) => Iterator.zip([a, b], { mode: 'strict' }),
    zip3: (a, b, c) => Iterator.zip([a, b, c]),
    zipMany: (sources) => Iterator.zip(sources),
  }),
};
