// A library that has only ever seen one kind of source and one callback is faster than it will be
// in any real program. So every function first meets many of both.
const SIZE = 100;
const ROUNDS = 8;

const integers = Array.from({ length: SIZE }, (_, i) => i);
const fractions = integers.map((i) => i + 0.5);
const strings = integers.map(String);
const sources = [
  () => integers,
  () => fractions,
  () => strings,
  () => new Set(integers),
  () => new Map(integers.entries()),
  () => Float64Array.from(integers),
  function* () {
    yield* integers;
  },
];

const callbacks = [
  [(x) => x, (x) => x !== null, (_, x) => x],
  [(x) => typeof x, (x) => x.length > 0, (n) => n + 1],
  [(x) => [x], (x) => x[0] !== 7, (n, x) => n + x.length],
];

async function* slowly(source) {
  yield* source;
}

function drain(iterable) {
  return Array.from(iterable).length;
}

async function drainAsync(iterable) {
  const iterator = iterable[Symbol.asyncIterator]();
  while (!(await iterator.next()).done);
}

const exercises = {
  zip: (zip, source) => drain(zip(source(), source())),
  zipStrict: (zip, source) => drain(zip(source(), source())),
  zip3: (zip, source) => drain(zip(source(), source(), source())),
  zipMany: (zip, source) => drain(zip([source(), source(), source(), source()])),
  zipMapFilter: (run, source, [fn, keep]) => drain(run(source(), source(), fn, keep)),
  tee(tee, source) {
    const [left, right] = tee(source());
    return drain(left) + drain(right);
  },
  cache(cache, source) {
    const items = cache(source());
    return drain(items) + drain(items);
  },
  enumerate: (enumerate, source) => drain(enumerate(source())),
  range: (range) => drain(range(SIZE)),
  batched: (batched, source) => Array.from(batched(source(), 4), drain),
  product: (product, source) => drain(product(source(), [1, 2])),
  zipWithReduce: (run, source, [fn, , add]) => run(source(), source(), fn, add),
  rangeReduce: (run, _, [fn, keep, add]) => run(SIZE, fn, keep, add),
  asyncZip: (zip, source) => drainAsync(zip(slowly(source()), slowly(source()))),
  async asyncTee(tee, source) {
    const [left, right] = tee(slowly(source()));
    await drainAsync(left);
    await drainAsync(right);
  },
  asyncMapFilter: (run, source, [fn, keep]) => drainAsync(run(slowly(source()), fn, keep)),
};

/** The same for a row of functions/. The items that it is given need not be numbers. */
function exerciseRow(name, make, source, [fn, keep]) {
  const isAsync = name.startsWith('async.');
  const sourceOf = () => (isAsync ? slowly(source()) : source());
  const tools = {
    ...{ fn, keep, always: (x) => fn(x) !== null, isEarly: (x) => x === 0, add: (_, x) => fn(x) },
    ...{ key: (x) => String(fn(x)), expand: (x) => [x], compare: () => 0 },
    ...{ other: sourceOf(), size: SIZE, few: Array.from(source()).slice(0, Math.sqrt(SIZE)) },
  };
  return (isAsync ? drainAsync : drain)(make(sourceOf(), tools));
}

export async function warmUp(contender) {
  for (let round = 0; round < ROUNDS; round++) {
    for (const source of sources) {
      for (const [name, fn] of Object.entries(contender)) {
        const some = callbacks[round % callbacks.length];
        if (name in exercises) await exercises[name](fn, source, some);
        else if (round < callbacks.length) await exerciseRow(name, fn, source, some);
      }
    }
  }
}
