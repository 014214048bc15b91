// A row for each lazy function that a peer also has, in both twins. A contender's file in this folder
// gives `(source, tools) => sequence` for the rows that it can do. `tools.other` is a second source.
import { a, ASYNC_N, b, generateAsync, mix, N } from '../data.js';

const PAIR = 'item[0] + 3 * item[1]';
const ENDS = 'item[0] + 3 * item[item.length - 1]';

/** `read` turns an item into a number. `only` names the one twin that has the row. */
export const ROWS = {
  from: {},
  map: {},
  filter: {},
  tap: {},
  flatMap: {},
  accumulate: {},
  distinct: {},
  compress: {},
  chain: {},
  take: {},
  drop: {},
  slice: {},
  takeWhile: {},
  dropWhile: {},
  windows: { read: ENDS },
  pairwise: { read: PAIR },
  groupAdjacent: { read: 'item[0] + item[1].length' },
  zipLongest: { read: PAIR },
  mergeSorted: { sorted: true },
  sorted: {},
  partition: { only: 'sync' },
  peekable: {},
  multicast: {},
  defer: {},
  recover: {},
  cycle: {},
  count: {},
  repeat: {},
  successors: {},
  combinations: { read: PAIR },
  permutations: { read: PAIR },
  // The sync twins of these are in workloads.js.
  enumerate: { read: PAIR, only: 'async' },
  batched: { read: ENDS, only: 'async' },
  zipWith: { only: 'async' },
  cache: { only: 'async' },
  range: { only: 'async' },
  product: { read: PAIR, only: 'async' },
  merge: { only: 'async', unordered: true },
  prefetch: { only: 'async' },
  timeout: { only: 'async' },
  resume: { only: 'async' },
  cuts: { title: 'takeWhile, dropWhile, enumerate, batched', read: 'item.length', only: 'async' },
  totals: { title: 'distinct, tap, accumulate', only: 'async' },
};

const callbacks = {
  fn: (n) => n * 3,
  keep: (n) => n % 2 === 0,
  always: (n) => n >= 0,
  isEarly: (n) => n < 1000,
  add: (x, y) => (x + y) | 0,
  key: (n) => n >> 4,
  expand: (n) => [n, n + 1],
  compare: (x, y) => x - y,
};

const AsyncFunction = (async () => {}).constructor;

/** Compiles a loop for one row, since each place in a program has a loop of its own. */
function loopOf(id, isAsync, { read = 'item', unordered }) {
  const body = `// ${id}
    let sum = 0;
    for ${isAsync ? 'await' : ''} (const item of items) {
      sum = ${unordered ? `(sum + ${read}) | 0` : `mix(sum, ${read})`};
    }
    return sum;`;
  return new (isAsync ? AsyncFunction : Function)('items', 'mix', body);
}

const ascending = [2, 3].map((step) => a.map((_, i) => i * step));

function workloadOf(id, twin, row) {
  const isAsync = twin === 'async';
  const loop = loopOf(`${twin} ${id}`, isAsync, row);
  const sourceOf = isAsync ? generateAsync : (items) => items;
  const [first, second] = row.sorted ? ascending : [a, b];
  const size = isAsync ? ASYNC_N : N;
  // As many pairs can be made of `few` as the other rows have items.
  const few = a.slice(0, Math.sqrt(size));
  return {
    title: `${isAsync ? 'async ' : ''}${row.title ?? id}`,
    uses: [`${twin}.${id}`],
    run: (make) =>
      loop(make(sourceOf(first), { ...callbacks, other: sourceOf(second), size, few }), mix),
  };
}

export const functionWorkloads = Object.fromEntries(
  ['sync', 'async'].flatMap((twin) =>
    Object.entries(ROWS)
      .filter(([, { only = twin }]) => only === twin)
      .map(([id, row]) => [`${twin}.${id}`, workloadOf(id, twin, row)]),
  ),
);

/** A contender's functions for the rows of `twin`, under the names that the workloads use. */
export function rowsOf(twin, functions) {
  const named = Object.entries(functions).map(([id, make]) => [`${twin}.${id}`, make]);
  return Object.fromEntries(named.filter(([id]) => id in functionWorkloads));
}
