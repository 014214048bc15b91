import ts from 'typescript';
import { ENTRIES, ROOT } from './places.js';

export const GROUP_NAMES = ['Functions', 'Errors', 'Values', 'Types'];

const fileOf = (entry) => `${ROOT}/build/${entry}/index.d.ts`;

/** The declarations that tsc has put in build/: the source, without its bodies and internals. */
export const program = ts.createProgram(Object.keys(ENTRIES).map(fileOf), {
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  typeRoots: [`${ROOT}/node_modules/@types`],
});
export const checker = program.getTypeChecker();

export const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

function groupOf(alias) {
  const { flags } = resolved(alias);
  if (alias.declarations.some(ts.isTypeOnlyImportOrExportDeclaration)) return 'Types';
  if (flags & ts.SymbolFlags.Function) return 'Functions';
  if (flags & ts.SymbolFlags.Class) return 'Errors';
  return flags & ts.SymbolFlags.Variable ? 'Values' : 'Types';
}

function readExports() {
  const found = new Map();
  for (const entry of Object.keys(ENTRIES)) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)));
    for (const alias of checker.getExportsOfModule(module)) {
      const { name } = alias;
      const symbol = resolved(alias);
      const group = groupOf(alias);
      // Types have their own folder, since some file systems take Cache for cache.
      const path = `reference/${entry}/${group === 'Types' ? 'types/' : ''}${name}.md`;
      if (!found.has(symbol)) found.set(symbol, { name, group, path, symbol, entries: [] });
      found.get(symbol).entries.push(entry);
    }
  }
  return [...found.values()].sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** What the package exports. A symbol of several entries is one element, with all in `entries`. */
export const exported = readExports();

/** The export of this name in `entry`, or else in the first entry that has one. */
export function exportNamed(name, entry) {
  const all = exported.filter((each) => each.name === name);
  return all.find(({ entries }) => entries.includes(entry)) ?? all[0];
}
