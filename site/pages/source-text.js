// A declaration as the source has it, with the addresses of the types that it names.
import { format } from 'prettier';
import ts from 'typescript';
import { checker, resolved } from './exports.js';
import { addressOf } from './type-links.js';

/** The characters that fit in the column, on a screen of 1,280 px. */
export const COLUMN = 70;

export const formatted = async (code, printWidth = COLUMN) =>
  (
    await format(code, {
      parser: 'typescript',
      singleQuote: true,
      objectWrap: 'collapse',
      printWidth,
    })
  ).trim();

/** The identifier with which a node refers to a declaration, if it does. */
function referenceIn(node) {
  let name = node.typeName ?? node.exprName;
  if (ts.isExpressionWithTypeArguments(node)) name = node.expression;
  while (name && !ts.isIdentifier(name)) name = name.left ?? name.expression;
  return name;
}

/**
 * The text of `node` before `end`. The types that it names are added to `links`, and a type
 * parameter that is in `bindings` is replaced by its argument.
 */
export function textOf(node, links, { bindings, end = node.end } = {}) {
  const { text } = node.getSourceFile();
  let result = '';
  let copied = node.getStart();
  (function visit(child) {
    if (child.pos >= end) return;
    const name = referenceIn(child);
    const argument = name && bindings?.get(checker.getSymbolAtLocation(name));
    if (argument) {
      result += `${text.slice(copied, name.getStart())}(${textOf(argument.node, links, argument)})`;
      copied = name.end;
    } else if (name) {
      const address = addressOf(name);
      if (address) links.set(name.text, address);
    }
    ts.forEachChild(child, visit);
  })(node);
  return (result + text.slice(copied, end)).replace(/^(export )?(declare )?/, '');
}

/** For the types that `symbol` extends or is made of, the argument of each type parameter. */
export function inheritedBindings(symbol, bindings = new Map()) {
  const all = new Map(bindings);
  function visit(node) {
    if (ts.isTypeLiteralNode(node)) return;
    const name = referenceIn(node);
    const base = name && resolved(checker.getSymbolAtLocation(name));
    const parameters = base?.declarations[0].typeParameters;
    if (parameters) {
      const own = new Map();
      parameters.forEach((parameter, index) => {
        const given = node.typeArguments?.[index];
        const argument = { node: given ?? parameter.default, bindings: given ? bindings : own };
        own.set(checker.getSymbolAtLocation(parameter.name), argument);
      });
      for (const pair of inheritedBindings(base, own)) all.set(...pair);
    }
    // The arguments of Omit and its like are bases too.
    if (!base?.declarations[0].members) ts.forEachChild(node, visit);
  }
  const [{ heritageClauses = [], type }] = symbol.declarations;
  const isComposed = type && (ts.isIntersectionTypeNode(type) || ts.isTypeReferenceNode(type));
  for (const node of isComposed ? [type] : heritageClauses) visit(node);
  return all;
}
