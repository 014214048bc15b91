import { Linter } from 'eslint';
import * as library from 'reiterate';
import plugin from 'reiterate/eslint';
import tseslint from 'typescript-eslint';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';

const config = {
  ...plugin.configs.recommended,
  languageOptions: { parser: tseslint.parser },
  rules: { 'reiterate/no-iterator-reuse': ['error', { parameters: true }] },
};
const lint = (code) => new Linter().verify(code, config);

/** The result of each suggestion on the one report in `code`. Each must parse and silence the rule. */
function suggestions(code) {
  const reports = lint(code);
  expect(reports.map(({ ruleId }) => ruleId)).toEqual(['reiterate/no-iterator-reuse']);
  const results = {};
  for (const { messageId, fix } of reports[0].suggestions ?? []) {
    results[messageId] = code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]);
    expect(lint(results[messageId])).toEqual([]);
  }
  return results;
}

const GEN = 'export function* gen() { yield 1; yield 2; }';
const REUSE = 'const it = gen(); [[...it], [...it]];';

describe('messages', () => {
  test('name the value and the line of its first use', () => {
    const reports = lint(`${GEN}\nconst it = gen();\n[...it];\n[...it];\nnew Set(it);`);
    expect(reports.map(({ message }) => message)).toEqual(
      Array(2).fill("'it' is one-shot, and was already consumed on line 3."),
    );
  });

  test('do not claim more than is known of a parameter', () => {
    const [{ message }] = lint('function f(it: Iterable<1>) { for (;;) [...it]; }');
    expect(message).toMatch(/^'it' may be one-shot, .* line 1 in an earlier round/);
  });
});

describe('suggestions', () => {
  test('give both loops every item', () => {
    const results = suggestions(`${GEN} ${REUSE}`);
    expect(Object.keys(results)).toEqual(['cache', 'collect']);
    for (const code of Object.values(results)) {
      const script = code.replace(/^import .*/, '').replace('export ', '');
      expect(runInNewContext(script, { cache: library.cache }).join(' ')).toBe('1,2 1,2');
    }
  });

  test.each([
    ['a script', `function* gen() {} ${REUSE}`, ['collect']],
    ['a taken name', `${GEN} const cache = new Map(); ${REUSE}`, ['collect']],
    ['a global of that name', `${GEN} cache.clear(); ${REUSE}`, ['collect']],
    ['a helper that arrays lack', `${GEN} const it = gen(); it.toArray(); [...it];`, ['cache']],
    [
      'a function that steps',
      `${GEN} const f = (x) => [x.next(), ...x]; const it = gen(); f(it); f(it);`,
      [],
    ],
    ['next()', `${GEN} ${REUSE} it.next();`, []],
    ['a value that is passed on', `${GEN} ${REUSE} use(it);`, []],
    [
      'the result of yield*',
      `${GEN} function* f() { const it = gen(); [...it]; return yield* it; }`,
      [],
    ],
    ['a loop that closes its source', `${GEN} const it = gen(); const [head] = it; [...it];`, []],
    ['an annotation', `${GEN} const it: Generator = gen(); [...it, ...it];`, []],
    ['an export', `${GEN} export ${REUSE}`, []],
    ['using', `${GEN} using it = gen(); [...it, ...it];`, []],
    ['a later assignment', `${GEN} let it = gen(); [...it, ...it]; it = gen();`, []],
    ['a value that may be absent', `${GEN} const it = text?.matchAll(/a/g); [...it, ...it];`, []],
    ['an optional parameter', `${GEN} function f(it?: Iterable<1>) { [...it!, ...it!]; }`, []],
    ['a body with no block', `${GEN} (it: Iterable<1>) => [...it, ...it];`, []],
  ])('are held back for %s', (_, code, offered) => {
    expect(Object.keys(suggestions(code))).toEqual(offered);
  });

  test.each([
    ["import { zip } from 'reiterate';\n", "import { zip, cache } from 'reiterate';\n"],
    ["import { cache } from 'reiterate';\n", "import { cache } from 'reiterate';\n"],
    [
      'import a from "a"; // why\n',
      'import a from "a"; // why\nimport { cache } from "reiterate";\n',
    ],
    [
      "import type { Seq } from 'reiterate';\n",
      "import type { Seq } from 'reiterate';\nimport { cache } from 'reiterate';\n",
    ],
    [
      '#!/usr/bin/env node\n/** Doc. */\n',
      "#!/usr/bin/env node\nimport { cache } from 'reiterate';\n/** Doc. */\n",
    ],
    ["'use client';\n", "'use client';\nimport { cache } from 'reiterate';\n"],
  ])('import cache under %j', (head, expected) => {
    expect(suggestions(`${head}${GEN} ${REUSE}`).cache).toBe(
      `${expected}${GEN} ${REUSE.replace('gen()', 'cache(gen())')}`,
    );
  });

  test('take cache from the async entry for an async source', () => {
    const rest = 'for await (const x of it); for await (const x of it);';
    expect(suggestions(`export async function* gen() {} const it = gen(); ${rest}`)).toEqual({
      cache: `import { cache } from 'reiterate/async';\nexport async function* gen() {} const it = cache(gen()); ${rest}`,
    });
  });

  test('pass a parameter through reiterable', () => {
    const head = 'export function f(it: Iterable<1>) {\n';
    const tail = '  return [...it, ...it];\n}';
    expect(suggestions(head + tail)).toEqual({
      reiterable: `import { reiterable } from 'reiterate';\n${head}  it = reiterable(it);\n${tail}`,
    });
  });
});
