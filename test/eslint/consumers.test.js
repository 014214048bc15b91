import * as sync from 'reiterate';
import * as async from 'reiterate/async';
import * as files from 'reiterate/node';
import plugin from 'reiterate/eslint';
import { expect, test } from 'vitest';
import { LIBRARY } from '../../src/eslint/values/catalog.ts';
import { check, plain } from './harness.js';

const rule = plugin.rules['no-iterator-reuse'];
const prelude = `
  import { borrow, cache, chain, drop, from, isOneShot, iter, multicast } from 'reiterate';
  import { peekable, take, tee, toMap, zip, zipKeyed, zipWith } from 'reiterate';
  function* gen() {}
  const it = gen();
  const keys = new Map().keys();`;
const consumes = (code) => `${code}; [...§it];`;
const spares = (code) => `${code}; [...it];`;

check(
  plain,
  'what consumes',
  rule,
  [
    ...[
      'for (const x of it)',
      'for await (const x of it)',
      'f(...it)',
      'new F(...it)',
      'const [a, b] = it',
      '[a, ...b] = it',
      'const { x: [a] = it } = object',
      'Array.from(it)',
      'Array.fromAsync(it)',
      'new Set(it)',
      'new Uint8Array(it)',
      'Object.fromEntries(it)',
      'Map.groupBy(it, key)',
      'Promise.all(it)',
      'it.toArray()',
      'it?.forEach(log)',
      'it.some(isOdd)',
      'it.map(double).filter(isOdd).reduce(add)',
      '[...it[Symbol.iterator]()]',
      '[...Iterator.zip([it, other])]',
      '[...(ready ? it : [])]',
      '[...(it ?? [])]',
      '[...(log(), it)]',
      "import { text } from 'node:stream/consumers'; await text(it)",
      "import { pipeline } from 'node:stream/promises'; await pipeline(it, sink)",
    ].map(consumes),
    'function* f() { yield* it; yield* §it; }',
    '[...it, ...§it];',
  ],
  { prelude },
);

check(
  plain,
  'what does not',
  rule,
  [
    'it.next()',
    'it.map(double)',
    'unknown(it)',
    'unknown(it).forEach(log)',
    'Array.from(other, it)',
    'Array.of(it)',
    'new Set([it])',
    'for (const key in it)',
    '({ ...it })',
    'const { next } = it',
    '[...(it ? a : b)]',
    '[...(it && b)]',
    'function* f() { yield it; }',
    '{ const Array = Other; Array.from(it); }',
    "import { pipeline } from 'node:stream/promises'; const copy = pipeline(it, sink)",
  ].map(spares),
  { prelude },
);

check(
  plain,
  'the library',
  rule,
  [
    ...[
      'toMap(it)',
      '[...zip(other, it, { strict: true })]',
      'zipWith([other, it], add).toArray()',
      'toMap(zipKeyed({ it, other }))',
      'const rows = zip(it, other); [...rows]',
      'const [a, b] = tee(it)',
      'const all = cache(it)',
      "import { toMap as dict } from 'reiterate/async'; await dict(it)",
      "import * as lib from 'reiterate'; lib.toObject(it)",
      "const { toObject } = require('reiterate'); toObject(it)",
      "const lib = await import('reiterate'); lib.toObject(it)",
      "import { spool } from 'reiterate/node'; spool(it)",
    ].map(consumes),
    ...[
      'zip(it, other)',
      'isOneShot(it)',
      '[...take(borrow(it), 2)]',
      "import { toObject } from 'elsewhere'; toObject(it)",
    ].map(spares),
    'const rows = zip(gen(), [1]); [...rows]; [...§rows];',
    'const rows = from(it).map(double); rows.toArray(); §rows.toArray();',
    'const rows = zip([1], [2]); [...rows]; [...rows];',
    'const all = cache(it); [...all]; [...all];',
    'const rows = zip(cache(it), [1]); [...rows]; [...rows];',
    'const pass = iter([1]); [...pass]; [...§pass];',
    'const [a, b] = tee([1]); [...a]; [...b]; [...§a];',
    'const [a] = tee(it); const b = a.fork(); [...a]; [...b]; [...§b];',
    'const hub = multicast(it); const a = hub.subscribe(); [...a]; [...§a];',
    '[...chain(it, §it)];',
    '[...zip(it, drop(§it, 1))];',
    'const pairs = zip(it, drop(§it, 1));',
    '[...take(keys, 1)]; [...take(§keys, 1)];',
  ],
  { prelude },
);

check(
  plain,
  'deliberate use',
  rule,
  [
    'const head = it.next(); for (const x of it);',
    '[...it]; assert(it.next().done);',
    '[...zip(it, it)];',
    'const pairs = zip(it, it, it); [...pairs];',
    'zipWith([it, it], add).toArray();',
    '[...zip(it, it)]; [...§it];',
    'while (more()) [...zip(§§it, §§it)];',
    'const reader = peekable(it); [...take(reader, 1)]; [...reader]; [...reader];',
    "for (const arg of it) { if (arg === '--') rest.push(...it); }",
    'for (const head of it) { use(head, [...it]); break; }',
    'for (const a of it) for (const b of §§it) pair(a, b);',
    'await Promise.all(workers.map(async () => { for (const job of it) await run(job); }));',
  ],
  { prelude },
);

check(
  plain,
  'leaving early ends a generator, and pauses a built-in iterator',
  rule,
  [
    'const [head] = X; [...¤];',
    'for (const x of X) if (x) break; [...¤];',
    'out: { for (const x of X) if (x) break out; } [...¤];',
    'X.find(isOdd); [...¤];',
    '[...X.take(2)]; [...¤];',
    'const head = X.take(2); [...head]; [...¤];',
    '[...take(X, 2)]; [...¤];',
    'try { for (const x of X) risk(x); } catch { [...¤]; }',
    'function skip() { for (const x of X) if (x) return; } skip(); [...¤];',
    'out: while (more()) for (const x of §¤) if (x) continue out;',
  ].flatMap((code) => [
    code.replace('X', 'it').replace('¤', '§it'),
    code.replace('X', 'keys').replace(/§?¤/, 'keys'),
  ]),
  { prelude },
);

check(
  plain,
  'a built-in iterator that was read to the end',
  rule,
  [
    'const [head, ...rest] = keys; [...§keys];',
    'for (const x of keys) { switch (x) { case 1: break; } while (x) break; } [...§keys];',
    'own: for (const x of keys) { for (;;) continue own; } [...§keys];',
    'function f() { for (const x of keys) if (x) return; [...§keys]; }',
    'try { for (const x of keys); [...§keys]; } catch {}',
    'try { for (const x of keys); } finally { log(); } [...§keys];',
    'const doubled = keys.map(double); const [head] = doubled; [...§doubled];',
  ],
  { prelude },
);

check(
  plain,
  'concurrency, order and answers',
  rule,
  [
    ...'size sum last min max only groupBy broadcast partition'
      .split(' ')
      .map((name) => consumes(`lib.${name}(it)`)),
    ...'prefetch timeout sorted distinct tap'
      .split(' ')
      .flatMap((name) => [spares(`lib.${name}(it)`), consumes(`[...lib.${name}(it)]`)]),
    ...'merge mergeSorted zipSorted zipAsOf'
      .split(' ')
      .map((name) => consumes(`[...lib.${name}([], it)]`)),
    '[...lib.zipSorted(it, §it)];',
    '[...lib.zipAsOf(it, §it)];',
    consumes('files.spoolSorted(it)'),
    consumes('files.writeCsvSync(path, it)'),
    consumes('[...files.readJsonLinesSync(it)]'),
    'const [odd, even] = lib.partition(it, isOdd); [...odd, ...even, ...§odd];',
    'const [odd] = lib.partition([1], isOdd); [...odd, ...odd];',
    'const rows = lib.resume(gen); [...rows, ...rows];',
    'const reader = peekable(it); reader.nextIf(isOdd); [...reader.readWhile(isOdd), ...reader];',
  ],
  {
    prelude: `${prelude} import * as lib from 'reiterate/async'; import * as files from 'reiterate/node';`,
  },
);

test('every export of the library has a role, or is known to take no source', () => {
  const sourceless =
    /^(borrow|count|defer|isIterator|isOneShot|ledger|openJournal|range|rateLimit|repeat|restartable|resume|successors|walk|walkSync|\w+Error)$/;
  const names = Object.keys({ ...sync, ...async, ...files });
  expect(names.filter((name) => !LIBRARY.has(name) && !sourceless.test(name))).toEqual([]);
});
