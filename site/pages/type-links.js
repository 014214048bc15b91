// Where the name of a type leads: to the page of an export, or to a section of the helper types.
import ts from 'typescript';
import { checker, exported, program, resolved } from './exports.js';

export const HELPERS_PAGE = 'reference/helper-types.md';

const PARAMETER = ts.SymbolFlags.TypeParameter | ts.SymbolFlags.FunctionScopedVariable;

/** The types that were linked to and are not exported, by symbol. `from` names another package. */
export const helpers = new Map();

function helperOf(symbol, name, from) {
  if (!helpers.has(symbol)) {
    const namesakes = [...helpers.values()].filter((other) => other.name === name).length;
    const anchor = name.toLowerCase() + (namesakes > 0 ? `-${namesakes + 1}` : '');
    helpers.set(symbol, { name, symbol, anchor, from });
  }
  return helpers.get(symbol);
}

/** The address for an identifier. A type parameter has none, and neither has a global type. */
export function addressOf(identifier) {
  const alias = checker.getSymbolAtLocation(identifier);
  const symbol = resolved(alias);
  if (symbol.flags & PARAMETER || identifier.text === 'globalThis') return;
  const own = exported.find((each) => each.symbol === symbol);
  if (own) return `/${own.path.replace(/md$/, 'html')}`;

  const from = ts.findAncestor(alias.declarations[0], ts.isImportDeclaration)?.moduleSpecifier.text;
  const file = symbol.declarations[0].getSourceFile();
  const isOurs =
    !program.isSourceFileDefaultLibrary(file) && !/\/node_modules\//.test(file.fileName);
  if (!isOurs && !from) return;
  const { anchor } = helperOf(symbol, identifier.text, isOurs ? undefined : from);
  return `/${HELPERS_PAGE.replace(/md$/, 'html')}#${anchor}`;
}
