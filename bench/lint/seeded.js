// Plants reuse in the corpus, and counts how much of it no-iterator-reuse finds.
// Usage: node bench/lint/seeded.js [package ...]
import { relative } from 'node:path';
import ts from 'typescript';
import reiterate from '../../dist/eslint/index.js';
import { lint, packages, printTable, programOf } from './corpus.js';

// Loops are picked by the name of their operand's type, which is not how the rule decides.
const ONE_SHOT = /^(\w*(Generator|Iterator)|(Async)?IteratorObject|ReadableStream|Readable)$/;
const REITERABLE = /^(Readonly)?(Array|Set|Map)$/;

/** What goes before the real loop, which is made to read `seed`. `read` consumes its argument. */
const SHAPES = [
  (read) => read('seed'),
  (read) => `if (Math.random()) ${read('seed')}`,
  (read) => `const alias = seed; ${read('alias')}`,
  (read) => `try { ${read('seed')} } finally { void 0; }`,
  () => 'for (let round = 0; round < 2; round++)',
];

/** Rewrites the loops of one file. Each seed has the name of its variable, and is a bug or harmless. */
function plant(file, checker) {
  const edits = [];
  const seeds = [];
  (function visit(node) {
    const isLoop = ts.isForOfStatement(node) && !ts.isLabeledStatement(node.parent);
    const type = isLoop ? (checker.getTypeAtLocation(node.expression).getSymbol()?.name ?? '') : '';
    if (ONE_SHOT.test(type) || REITERABLE.test(type)) {
      const { expression, awaitModifier } = node;
      const read = (name) => `for ${awaitModifier ? 'await ' : ''}(const _ of ${name});`;
      const shape = SHAPES[planted++ % SHAPES.length](read);
      const id = `seed${seeds.length}`;
      const head = `{ const ${id} = ${expression.getText()}; ${shape.replaceAll('seed', id)} `;
      edits.push(
        [node.getStart(), node.getStart(), head],
        [expression.getStart(), expression.end, id],
        [node.end, node.end, ' }'],
      );
      seeds.push({ id, isBug: ONE_SHOT.test(type) });
      visit(node.statement);
    } else {
      ts.forEachChild(node, visit);
    }
  })(file);

  let { text } = file;
  for (const [start, end, insert] of edits.sort((a, b) => a[0] - b[0]).reverse()) {
    text = text.slice(0, start) + insert + text.slice(end);
  }
  return { text, seeds };
}

let planted = 0;
const rows = {};

for (const corpus of packages(process.argv.slice(2))) {
  planted = 0;
  const original = programOf(corpus.files);
  const changed = new Map();
  const seedsByPath = new Map();
  for (const path of corpus.files.keys()) {
    const { text, seeds } = plant(original.getSourceFile(path), original.getTypeChecker());
    if (seeds.length > 0) changed.set(path, text);
    seedsByPath.set(path, seeds);
  }

  const seeds = [...seedsByPath.values()].flat();
  const bugs = seeds.filter(({ isBug }) => isBug).length;
  const row = { bugs, untyped: 0, typed: 0, harmless: seeds.length - bugs, 'false alarms': 0 };
  const programs = { untyped: undefined, typed: programOf(new Map([...corpus.files, ...changed])) };
  for (const [mode, program] of Object.entries(programs)) {
    const results = lint({ ...corpus, files: changed }, program, [reiterate.configs.recommended]);
    for (const { path, messages } of results) {
      for (const { id, isBug } of seedsByPath.get(path)) {
        const isReported = messages.some(({ message }) => message.startsWith(`'${id}'`));
        if (isReported) row[isBug ? mode : 'false alarms']++;
        if (isBug ? mode === 'typed' && !isReported : isReported) {
          const operand = new RegExp(`const ${id} = (.*)`).exec(changed.get(path))[1];
          const verdict = isBug ? 'missed' : 'false alarm';
          console.log(`[${verdict}] ${corpus.name}: ${relative(corpus.root, path)}: ${operand}`);
        }
      }
    }
  }
  rows[corpus.name] = row;
}
printTable(rows);
