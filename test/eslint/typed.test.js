import plugin from 'reiterate/eslint';
import { check, typed } from './harness.js';

const rule = plugin.rules['no-iterator-reuse'];
const twice = (type, mark) =>
  `async function f(it: ${type}) { for await (const x of it); for await (const x of ${mark}it); }`;
const prelude = `
  import type { Dir, ReadStream } from 'node:fs';
  import type { IncomingMessage } from 'node:http';
  import type { Interface } from 'node:readline';
  import type * as sync from 'reiterate';
  import type * as async from 'reiterate/async';
  declare function gen(): Generator<number>;`;

check(
  typed,
  'one-shot types',
  rule,
  [
    'Generator<number>',
    'AsyncGenerator<number>',
    'IterableIterator<number>',
    'AsyncIterableIterator<number>',
    'ReturnType<Map<1, 2>["entries"]>',
    'IteratorObject<number>',
    'Generator<number> & { length: number }',
    'Generator<number> | number[]',
    'ReadStream',
    'IncomingMessage',
    'ReadableStream',
    'Interface',
    'Dir',
    'sync.Pass<1>',
    'sync.Branch<1>',
    'async.AsyncPass<1>',
    'async.AsyncBranch<1>',
  ].map((type) => twice(type, '§')),
  { prelude },
);

check(
  typed,
  'other types',
  rule,
  [
    'number[]',
    'string',
    'Set<number>',
    'Iterable<number>',
    'AsyncIterable<number>',
    'any',
    'never',
    'Iterable<number> & { next: number }',
    'AsyncIterable<number> & { next(): Promise<number> }',
    'sync.Seq<1>',
    'sync.Range',
    'sync.Cache<1>',
    'sync.Reader<1>',
    'sync.Peekable<1>',
    'sync.Seekable<1>',
    'async.AsyncSeq<1>',
    'async.AsyncReader<1>',
    'async.AsyncPeekable<1>',
    'async.AsyncSeekable<1>',
  ].map((type) => twice(type, '')),
  { prelude },
);

const cursor = (body) => `
  class Cursor {
    at = 0;
    next() { return { done: this.at > 2, value: this.at++ }; }
    [Symbol.iterator]() { ${body} }
  }
  const it = new Cursor();`;

check(
  typed,
  'values',
  rule,
  [
    'function f(map: Map<1, 2>) { const it = map.keys(); [...it]; [...§it]; }',
    'function f<T extends Generator<1>>(it: T) { [...it]; [...§it]; }',
    'function f(all: Generator<1>[]) { for (const it of all) [...it]; }',
    'function f(all: Generator<1>[]) { for (const it of all) [...it, ...§it]; }',
    'function f({ it }: { it?: Generator<1> }) { if (it) [...it, ...§it]; }',
    'const it: Iterable<number> = gen(); [...it]; [...§it];',
    'const it = await Promise.resolve(gen()); [...it]; [...§it];',
    'const it = gen().toArray(); [...it]; [...it];',
    'declare const app: { matchAll(p: RegExp): 1[] }; const it = app.matchAll(/a/); [...it, ...it];',
    `${cursor('return this;')} [...it]; [...§it];`,
    `${cursor('this.at = 0; return this;')} [...it]; [...it];`,
    'function f(it: Generator<1>) { const [head] = it; [...§it]; }',
    'function f(it: IterableIterator<1>) { const [head] = it; [...it]; }',
  ],
  { prelude },
);

check(
  typed,
  'unions',
  rule,
  [
    'if (Array.isArray(it)) [...it, ...it];',
    'if (!Array.isArray(it)) [...it, ...§it];',
    'if (!Array.isArray(it)) it = [...it]; [...it, ...it];',
    'it = [...it]; [...it, ...it];',
    'const all = Array.isArray(it) ? it : [...it]; [...all, ...all];',
  ].map((body) => `function f(it: 1[] | Generator<1>) { ${body} }`),
);

check(typed, 'properties', rule, [
  'function f(job: { rows: Generator<1> }) { [...job.rows]; [...§job.rows]; }',
  'function f(job: { readonly rows: Generator<1> }) { [...job.rows]; [...job.rows]; }',
  'function f(job: { get rows(): Generator<1> }) { [...job.rows]; [...job.rows]; }',
  'class Job { constructor(private rows: Generator<1>) {} run() { [...this.rows, ...§this.rows]; } }',
  'class Job { constructor(readonly rows: Generator<1>) {} run() { [...this.rows, ...§this.rows]; } }',
  'class Job { declare rows: Generator<1>; run() { [...this.rows]; this.run(); [...this.rows]; } }',
  'const reply = await fetch(""); for await (const x of reply.body!); for await (const x of §reply.body!);',
  'for await (const x of process.stdin); for await (const x of §process.stdin);',
  `function f(job: { lazy: true; rows: Generator<1> } | { lazy: false; rows: 1[] }) {
     if (!job.lazy) [...job.rows, ...job.rows];
   }`,
]);

check(
  typed,
  'the library',
  rule,
  [
    "import { tee as split } from 'reiterate'; const both = split([1]); const a = both[0]; [...a, ...§a];",
    "import * as lib from 'reiterate'; const it: IterableIterator<number> = lib.borrow(gen()); [...it, ...it];",
    "import { zip } from './barrel.js'; const rows = zip(gen(), [1]); [...rows]; [...§rows];",
    "import { cache } from './barrel.js'; const all = cache(gen()); [...all]; [...all];",
    "import { take } from './barrel.js'; const it = gen(); [...take(it, 'a')]; [...it];",
    "import { toMap } from 'reiterate'; function f(it: Iterator<[1, 2]>) { toMap(it); toMap(§it); }",
  ],
  { prelude },
);

check(
  typed,
  'parameters',
  rule,
  [
    twice('Iterable<1>', '§'),
    twice('AsyncIterable<1>', '§'),
    twice('Iterable<1> | 1[]', '§'),
    twice('readonly 1[]', ''),
    twice('sync.Seq<1>', ''),
    'function f<T extends Iterable<1>>(it: T) { const [head] = it; [...§it]; }',
    'function f(rows: 1[], it: Iterable<1>) { for (const row of rows) [...§§it]; }',
    'function f(it: Iterable<1>) { const all = [...it]; [...all, ...all]; }',
    'function f(it: Iterable<1>) { const all = Array.isArray(it) ? it : [...it]; [...all, ...all]; }',
    "import { reiterable } from 'reiterate'; function f(it: Iterable<1>) { it = reiterable(it); [...it, ...it]; }",
    "import { from } from 'reiterate'; function f(it: Iterable<1>) { const seq = from(it); [...seq, ...§seq]; }",
    'declare const it: Iterable<1>; [...it, ...it];',
  ],
  { prelude, options: [{ parameters: true }] },
);
