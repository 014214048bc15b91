import plugin from 'reiterate/eslint';
import { annotated, check, plain } from './harness.js';

const rule = plugin.rules['no-iterator-reuse'];
const prelude = 'function* gen() {} async function* agen() {}';
const oneShot = (value, setup = '') => `${setup} const it = ${value}; [...it]; [...§it];`;
const other = (value, setup = '') => `${setup} const it = ${value}; [...it]; [...it];`;

check(
  plain,
  'one-shot values that the file shows',
  rule,
  [
    oneShot('gen()'),
    oneShot('later()') + ' function* later() {}',
    oneShot('make()', 'const make = function* () {};'),
    oneShot('(function* () {})()'),
    oneShot('make()', 'const make = () => gen();'),
    oneShot('make()', 'function make() { return gen(); }'),
    oneShot('tree.walk()', 'const tree = { *walk() {} };'),
    oneShot('tree.walk()', 'class Tree { *walk() {} } const tree = new Tree();'),
    oneShot('Tree.all()', 'class Tree { static *all() {} }'),
    `class Tree { *#walk() {} size() { ${oneShot('this.#walk()')} } }`,
    `class Index { #map = new Map(); size() { ${oneShot('this.#map.keys()')} } }`,
    'class Job { rows = gen(); run() { [...this.rows]; [...§this.rows]; } }',
    oneShot('text.matchAll(/a/g)'),
    oneShot('text.matchAll(pattern)'),
    oneShot('map.entries()', 'const map = new Map();'),
    oneShot('new globalThis.Set(items).values()'),
    oneShot('[1, 2].keys()'),
    oneShot('Object.keys(object).sort().entries()'),
    oneShot('list[Symbol.iterator]()', 'const list = [];'),
    oneShot('Iterator.from(items)'),
    oneShot('gen().map(double).take(3)'),
    oneShot('ready ? gen() : []'),
    oneShot('given ?? gen()'),
    oneShot("text.split(',').values()"),
    oneShot('items[Symbol.iterator]()'),
    `class Index { constructor() { this.map = new Map(); } size() { ${oneShot('this.map.keys()')} } }`,
    "import { unzip } from 'reiterate'; const [a, b] = unzip(gen()); [...a, ...b, ...§a];",
    'const job = { rows: gen() }; [...job.rows]; [...§job.rows];',
    "import { tee } from 'reiterate'; const [a] = tee([1]); [...a]; [...§a];",
    'for await (const x of process.stdin); for await (const x of §process.stdin);',
    'const it = agen(); for await (const x of it); for await (const x of §it);',
    `import { createReadStream } from 'node:fs';
   const it = createReadStream(path); for await (const x of it); for await (const x of §it);`,
    `const readline = require('readline');
   const it = readline.createInterface({}); for await (const x of it); for await (const x of §it);`,
  ],
  { prelude },
);

check(
  plain,
  'values that may be read again',
  rule,
  [
    other('[...gen()]'),
    other('gen().toArray()'),
    other('unknown()'),
    "import { unzip } from 'reiterate'; const [a] = unzip([[1]]); [...a, ...a];",
    `class Job {
       rows = gen();
       load() { this.rows = [...this.rows]; }
       run() { this.load(); [...this.rows]; [...this.rows]; }
     }`,
    other('unknown.values()'),
    other('Object.entries(object)'),
    other('[1, 2].map(double)'),
    other('{ [Symbol.iterator]: gen }'),
    other('new Tree()', 'class Tree { *[Symbol.iterator]() {} }'),
    other('Tree.walk()', 'class Tree { *walk() {} }'),
    other('tree.walk()', 'const tree = { *walk() {}, ...overrides };'),
    other('make()', 'let make = gen; make = Array;'),
    other('make()', 'const make = async () => gen();'),
    other('new Map().keys()', 'class Map {}'),
    other('new Map().keys()', "import { Map } from 'immutable';"),
    other("router.matchAll('/home')"),
    other('new Router().matchAll(path)'),
    other('await caches.matchAll(request)'),
    other('a()', 'var a = b, b = a;'),
    other('loop()', 'const loop = () => loop();'),
    `function f(gen) { ${other('gen()')} }`,
    'class Job { get rows() { return gen(); } run() { [...this.rows]; [...this.rows]; } }',
    'const it = ready ? gen() : []; if (Array.isArray(it)) { [...it]; [...it]; }',
    'const it = ready ? gen() : []; const all = Array.isArray(it) ? it : [...it]; [...all]; [...all];',
  ],
  { prelude },
);

check(
  annotated,
  'annotations without type information',
  rule,
  [
    'function f(it: Generator<number>) { [...it]; [...§it]; }',
    'function f(it?: IterableIterator<number> | null) { [...it!]; [...§it!]; }',
    'const it: Generator<number> = make(); [...it]; [...§it];',
    'const it = gen() as Iterable<number>; [...(it as any)!]; [...(§it satisfies object)];',
    'const it = <Iterable<number>>gen(); [...it]; [...§it];',
    'function over(): any; function* over(n?: number) {} const it = over(); [...it]; [...§it];',
    'function f(it: Iterable<number>) { [...it]; [...it]; }',
    'type Generator<T> = T[]; function f(it: Generator<number>) { [...it]; [...it]; }',
    "import lib = require('reiterate'); const it = gen(); lib.toMap(it); [...§it];",
  ],
  { prelude },
);

check(
  annotated,
  'parameters without type information',
  rule,
  [
    'function f(it: Iterable<number>) { [...it]; [...§it]; }',
    'function f(it: number[]) { [...it]; [...it]; }',
    'function f(it) { [...it]; [...it]; }',
  ],
  { options: [{ parameters: true }] },
);
