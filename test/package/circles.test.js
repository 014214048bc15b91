import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../../src');

/** The files that `file` imports, types too. */
function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(root, file), 'utf8'));
  const names = importedFiles.map(({ fileName }) => fileName).filter((name) => name[0] === '.');
  return names.map((name) => join(dirname(file), name).replace(/js$/, 'ts'));
}

function circlesIn(graph) {
  const [circles, visited] = [[], new Set()];
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of graph.get(file)) visit(next, [...path, file]);
  }
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

test('a circle is found', () => {
  const graph = new Map(Object.entries({ a: ['b'], b: ['c', 'd'], c: ['d'], d: ['b'] }));
  expect(circlesIn(graph)).toEqual(['b > c > d > b']);
});

test('the imports of the source form no circle', () => {
  const files = readdirSync(root, { recursive: true }).filter((file) => /\.c?ts$/.test(file));
  expect(circlesIn(new Map(files.map((file) => [file, importsOf(file)])))).toEqual([]);
});
