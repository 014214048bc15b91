// Each workload has a loop of its own, as each place in a program has. `run` gets the contender's
// function `uses` (the first of them that it has), `byHand` does the same work with no library, and
// both return a checksum.
import { a, b, c, columns, generate, generateAsync, mix, N } from './data.js';
import { functionWorkloads } from './functions/rows.js';

const side = a.slice(0, Math.sqrt(N));
const triples = [a.slice(1, 4), b.slice(1, 4)];

const PIPELINES = 10_000;

const triple = (n) => n * 3;
const even = (n) => n % 2 === 0;

function* count() {
  for (let i = 0; i < N; i++) yield i;
}

async function* three() {
  yield 1;
  yield 2;
  yield 3;
}

function productsByHand() {
  let sum = 0;
  for (let i = 0; i < N; i++) sum = mix(sum, a[i] * b[i]);
  return sum;
}

export const workloads = {
  zip: {
    title: 'zip of two arrays',
    uses: ['zip'],
    run(zip) {
      let sum = 0;
      for (const [x, y] of zip(a, b)) sum = mix(sum, x * y);
      return sum;
    },
    byHand: productsByHand,
  },
  strict: {
    title: 'strict zip of two arrays',
    uses: ['zipStrict', 'zip'],
    run(zip) {
      let sum = 0;
      for (const [x, y] of zip(a, b)) sum = mix(sum, x * y);
      return sum;
    },
    byHand: productsByHand,
  },
  generators: {
    title: 'zip of two generators',
    uses: ['zip'],
    run(zip) {
      let sum = 0;
      for (const [x, y] of zip(generate(a), generate(b))) sum = mix(sum, x * y);
      return sum;
    },
    byHand() {
      let sum = 0;
      const right = generate(b);
      for (const x of generate(a)) sum = mix(sum, x * right.next().value);
      return sum;
    },
  },
  counters: {
    title: 'zip of two counting generators',
    uses: ['zip'],
    run(zip) {
      let sum = 0;
      for (const [x, y] of zip(count(), count())) sum = mix(sum, x + y);
      return sum;
    },
    byHand() {
      let sum = 0;
      const right = count();
      for (const x of count()) sum = mix(sum, x + right.next().value);
      return sum;
    },
  },
  pipeline: {
    title: 'zip, map, filter',
    uses: ['zipMapFilter'],
    run(zipMapFilter) {
      let sum = 0;
      for (const n of zipMapFilter(a, b, ([x, y]) => x + y, even)) sum = mix(sum, n);
      return sum;
    },
    byHand() {
      let sum = 0;
      for (let i = 0; i < N; i++) if (even(a[i] + b[i])) sum = mix(sum, a[i] + b[i]);
      return sum;
    },
  },
  tee: {
    title: 'two tee branches in step',
    uses: ['tee'],
    run(tee) {
      let sum = 0;
      const [left, other] = tee(generate(a));
      const right = other[Symbol.iterator]();
      for (const x of left) sum = mix(sum, x + right.next().value);
      return sum;
    },
    byHand() {
      let sum = 0;
      for (const x of generate(a)) sum = mix(sum, x + x);
      return sum;
    },
  },
  cache: {
    title: 'cache, three passes',
    uses: ['cache'],
    run(cache) {
      let sum = 0;
      const items = cache(generate(a));
      for (let pass = 0; pass < 3; pass++) for (const x of items) sum = mix(sum, x);
      return sum;
    },
    byHand() {
      let sum = 0;
      const items = [];
      for (const x of generate(a)) items.push(x);
      for (let pass = 0; pass < 3; pass++) for (let i = 0; i < N; i++) sum = mix(sum, items[i]);
      return sum;
    },
  },
  zip3: {
    title: 'zip of three arrays',
    uses: ['zip3'],
    run(zip) {
      let sum = 0;
      for (const [x, y, z] of zip(a, b, c)) sum = mix(sum, x * y + z);
      return sum;
    },
    byHand() {
      let sum = 0;
      for (let i = 0; i < N; i++) sum = mix(sum, a[i] * b[i] + c[i]);
      return sum;
    },
  },
  zip8: {
    title: 'zip of eight arrays',
    uses: ['zipMany'],
    run(zip) {
      let sum = 0;
      for (const row of zip(columns)) for (let k = 0; k < 8; k++) sum = mix(sum, row[k]);
      return sum;
    },
    byHand() {
      let sum = 0;
      for (let i = 0; i < N; i++) for (let k = 0; k < 8; k++) sum = mix(sum, columns[k][i]);
      return sum;
    },
  },
  enumerate: {
    title: 'enumerate',
    uses: ['enumerate'],
    run(enumerate) {
      let sum = 0;
      for (const [i, x] of enumerate(a)) sum = mix(sum, i + x);
      return sum;
    },
    byHand() {
      let sum = 0;
      for (let i = 0; i < N; i++) sum = mix(sum, i + a[i]);
      return sum;
    },
  },
  range: {
    title: 'range',
    uses: ['range'],
    run(range) {
      let sum = 0;
      for (const i of range(N)) sum = mix(sum, i);
      return sum;
    },
    byHand() {
      let sum = 0;
      for (let i = 0; i < N; i++) sum = mix(sum, i);
      return sum;
    },
  },
  batched: {
    title: 'batched, by ten',
    uses: ['batched'],
    run(batched) {
      let sum = 0;
      for (const batch of batched(a, 10)) for (const x of batch) sum = mix(sum, x);
      return sum;
    },
    byHand() {
      let sum = 0;
      for (let i = 0; i < N; i += 10) for (const x of a.slice(i, i + 10)) sum = mix(sum, x);
      return sum;
    },
  },
  product: {
    title: 'product of two arrays',
    uses: ['product'],
    run(product) {
      let sum = 0;
      for (const [x, y] of product(side, side)) sum = mix(sum, x - y);
      return sum;
    },
    byHand() {
      let sum = 0;
      for (const x of side) for (const y of side) sum = mix(sum, x - y);
      return sum;
    },
  },
  open: {
    title: 'many zips of three rows',
    uses: ['zip'],
    run(zip) {
      let sum = 0;
      for (let i = 0; i < N; i++) {
        for (const [x, y] of zip(triples[0], triples[1])) sum = mix(sum, x * y);
      }
      return sum;
    },
    byHand() {
      let sum = 0;
      for (let i = 0; i < N; i++) {
        for (let k = 0; k < 3; k++) sum = mix(sum, triples[0][k] * triples[1][k]);
      }
      return sum;
    },
  },
  zipReduce: {
    title: 'zipWith, reduce',
    uses: ['zipWithReduce'],
    run: (zipWithReduce) => zipWithReduce(a, b, (x, y) => x * y, mix),
    byHand: productsByHand,
  },
  rangeReduce: {
    title: 'range, map, filter, reduce',
    uses: ['rangeReduce'],
    run: (rangeReduce) => rangeReduce(N, triple, even, mix),
    byHand() {
      let sum = 0;
      for (let i = 0; i < N; i++) if (even(triple(i))) sum = mix(sum, triple(i));
      return sum;
    },
  },
  asyncZip: {
    title: 'async zip of two generators',
    uses: ['asyncZip'],
    async run(zip) {
      let sum = 0;
      for await (const [x, y] of zip(generateAsync(a), generateAsync(b))) sum = mix(sum, x * y);
      return sum;
    },
    async byHand() {
      let sum = 0;
      const right = generateAsync(b);
      for await (const x of generateAsync(a)) sum = mix(sum, x * (await right.next()).value);
      return sum;
    },
  },
  asyncTee: {
    title: 'async tee in step',
    uses: ['asyncTee'],
    async run(tee) {
      let sum = 0;
      const [left, other] = tee(generateAsync(a));
      const right = other[Symbol.asyncIterator]();
      for await (const x of left) sum = mix(sum, x + (await right.next()).value);
      return sum;
    },
    async byHand() {
      let sum = 0;
      for await (const x of generateAsync(a)) sum = mix(sum, x + x);
      return sum;
    },
  },
  asyncPipeline: {
    title: 'async map, filter',
    uses: ['asyncMapFilter'],
    async run(mapFilter) {
      let sum = 0;
      for await (const n of mapFilter(generateAsync(a), triple, even)) sum = mix(sum, n);
      return sum;
    },
    async byHand() {
      let sum = 0;
      for await (const x of generateAsync(a)) if (even(triple(x))) sum = mix(sum, triple(x));
      return sum;
    },
  },
  asyncOpen: {
    title: 'many async pipelines of three items',
    uses: ['asyncMapFilter'],
    async run(mapFilter) {
      let sum = 0;
      for (let i = 0; i < PIPELINES; i++) {
        for await (const n of mapFilter(three(), triple, even)) sum = mix(sum, n);
      }
      return sum;
    },
    async byHand() {
      let sum = 0;
      for (let i = 0; i < PIPELINES; i++) {
        for await (const x of three()) if (even(triple(x))) sum = mix(sum, triple(x));
      }
      return sum;
    },
  },
  ...functionWorkloads,
};
