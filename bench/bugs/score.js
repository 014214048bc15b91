// Scores the lint rules and the guard on bugs from public reports, and on their corrected forms.
// Usage: node bench/bugs/score.js [set ...], after a build. Some programs need Node 22 or later.
// A set is a folder beside this file. It fails on a new false report, or a score below floors.json.
import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Linter } from 'eslint';
import reiterate from 'reiterate/eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';

if (!globalThis.Iterator) throw new Error(`The programs need Node 22, got ${process.version}`);

const ROOT = fileURLToPath(new URL('.', import.meta.url));
// Inside the package, so that the guard is found by its name.
const BUILT = join(ROOT, `../../.tmp/bugs-${process.pid}`);
const FLOORS = JSON.parse(readFileSync(join(ROOT, 'floors.json'), 'utf8'));
// The other cases of the sets that the tools were not built on are about streams and bodies.
const ITERATORS = JSON.parse(readFileSync(join(ROOT, 'iterators.json'), 'utf8'));
// `strict` objects to any `Iterable` parameter that is stored, and this corrected form has one.
const KNOWN_FALSE = { 'fresh/fromfrom-81': ['strict', 'strict or guard'] };
const ALL_SETS = readdirSync(ROOT).filter(
  (name) => statSync(join(ROOT, name)).isDirectory() && casesOf(name).length > 0,
);
const SETS = process.argv.length > 2 ? process.argv.slice(2) : ALL_SETS;
const TYPED = { projectService: true, tsconfigRootDir: ROOT };

for (const set of [...SETS, ...Object.keys(FLOORS)]) {
  if (!ALL_SETS.includes(set)) throw new Error(`set must be one of ${ALL_SETS}, got ${set}`);
}

function casesOf(set) {
  return readdirSync(join(ROOT, set))
    .map((name) => `${set}/${name}`)
    .filter((folder) => existsSync(join(ROOT, folder, 'bug.ts')));
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

function isReported(file, preset, parserOptions) {
  const language = {
    files: ['**/*.ts'],
    languageOptions: { parser: tseslint.parser, parserOptions },
  };
  const path = join(ROOT, `${file}.ts`);
  const messages = new Linter({ cwd: ROOT }).verify(
    readFileSync(path, 'utf8'),
    [language, preset],
    path,
  );
  const failure = messages.find(({ ruleId }) => ruleId === null);
  if (failure) throw new Error(`${path}:${failure.line} ${failure.message}`);
  return messages.length > 0;
}

function build() {
  cpSync(ROOT, BUILT, { recursive: true });
  const compilerOptions = {
    module: 'esnext',
    target: 'es2022',
    rewriteRelativeImportExtensions: true,
  };
  for (const file of readdirSync(BUILT, { recursive: true }).filter((it) => it.endsWith('.ts'))) {
    const path = join(BUILT, file);
    const { outputText } = ts.transpileModule(readFileSync(path, 'utf8'), { compilerOptions });
    writeFileSync(path.replace(/ts$/, 'js'), outputText);
  }
}

function run(file, ...flags) {
  const options = { cwd: BUILT, timeout: 30_000 };
  return new Promise((resolve) => {
    execFile(process.execPath, [...flags, `${file}.js`], options, (failure, stdout, stderr) =>
      resolve({ failure, stdout, stderr }),
    );
  });
}

/** What each tool says of one program, which runs while it is linted. */
async function verdicts(file) {
  const { recommended, strict } = reiterate.configs;
  const guarded = run(file, '--import', 'reiterate/guard/register');
  const found = {
    'no types': isReported(file, recommended, {}),
    recommended: isReported(file, recommended, TYPED),
    strict: isReported(file, strict, TYPED),
    guard: (await guarded).stderr.includes('ConsumedError'),
  };
  return { ...found, 'strict or guard': found.strict || found.guard };
}

/** A pair counts only if the corrected form runs, and the bug shows. */
async function check(folder) {
  const [bug, fixed] = await Promise.all([run(`${folder}/bug`), run(`${folder}/fixed`)]);
  if (fixed.failure) throw new Error(`${folder}/fixed.ts fails: ${fixed.stderr}`);
  if (!bug.failure && bug.stdout === fixed.stdout) {
    throw new Error(`${folder}/bug.ts does the same as fixed.ts`);
  }
}

function totals(rows) {
  const count = (tool) => rows.filter((row) => row[tool]).length;
  const tools = Object.keys(rows[0]);
  return { programs: rows.length, ...Object.fromEntries(tools.map((it) => [it, count(it)])) };
}

/** The sets that the tools were not built on, each and pooled, with iterators apart from streams. */
function bySource(cases) {
  const rows = {};
  for (const { set, folder, bug } of cases.filter(({ set }) => set !== 'built-on')) {
    const source = ITERATORS.includes(folder) ? 'iterators' : 'streams';
    for (const name of [`${set}, ${source}`, `pooled, ${source}`, 'pooled'])
      (rows[name] ??= []).push(bug);
  }
  return Object.keys(rows)
    .sort()
    .map((name) => [name, totals(rows[name])]);
}

build();
try {
  const cases = [];
  for (const set of SETS) {
    for (const folder of casesOf(set)) {
      const [, bug, fixed] = await Promise.all([
        check(folder),
        verdicts(`${folder}/bug`),
        verdicts(`${folder}/fixed`),
      ]);
      cases.push({ set, folder, bug, fixed });
    }
  }
  for (const { folder, fixed } of cases) {
    const tools = Object.keys(fixed).filter(
      (tool) => fixed[tool] && !KNOWN_FALSE[folder]?.includes(tool),
    );
    if (tools.length > 0) fail(`False report on ${folder}: ${tools.join(', ')}`);
  }
  const bugsOf = (set) => cases.filter((it) => it.set === set).map(({ bug }) => bug);
  console.table(Object.fromEntries(cases.map(({ folder, bug }) => [folder, bug])));
  console.table({
    ...Object.fromEntries(SETS.map((set) => [set, totals(bugsOf(set))])),
    ...Object.fromEntries(bySource(cases)),
    'corrected forms': totals(cases.map(({ fixed }) => fixed)),
  });
  for (const set of SETS) {
    const found = totals(bugsOf(set));
    for (const [tool, floor] of Object.entries(FLOORS[set] ?? {})) {
      if (!(found[tool] >= floor)) fail(`${set}: ${tool} must reach ${floor}, got ${found[tool]}`);
    }
  }
} finally {
  rmSync(BUILT, { recursive: true });
}
