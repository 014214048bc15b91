// Prints every report of no-iterator-reuse on the corpus as it is published.
// Usage: node bench/lint/reports.js [package ...]
import { relative } from 'node:path';
import reiterate from '../../dist/eslint/index.js';
import { lint, packages, printTable, programOf } from './corpus.js';

const rule = reiterate.rules['no-iterator-reuse'];
// The rule runs under a name for each column, so that one parse serves both typed columns.
const plugins = { column: { rules: { untyped: rule, typed: rule, parameters: rule } } };
const UNTYPED = { 'column/untyped': 'error' };
const TYPED = { 'column/typed': 'error', 'column/parameters': ['error', { parameters: true }] };
const rows = {};

for (const corpus of packages(process.argv.slice(2))) {
  const lines = [...corpus.files.values()].flatMap((text) => text.trimEnd().split('\n'));
  const code = lines.filter((line) => !/^\s*(\/\/|\/?\*|$)/.test(line));
  const row = { files: corpus.files.size, lines: lines.length, code: code.length };
  rows[corpus.name] = Object.assign(row, { untyped: 0, typed: 0, parameters: 0 });

  for (const [program, rules] of [
    [undefined, UNTYPED],
    [programOf(corpus.files), TYPED],
  ]) {
    for (const { path, messages } of lint(corpus, program, [{ plugins, rules }])) {
      for (const { ruleId, line, message } of messages) {
        const column = ruleId.replace('column/', '');
        console.log(
          `[${column}] ${corpus.name}: ${relative(corpus.root, path)}:${line} ${message}`,
        );
        row[column]++;
      }
    }
  }
}
printTable(rows);
