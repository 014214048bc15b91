import {
  type Call,
  keyOf,
  memoized,
  methodCall,
  type Node,
  type Question,
  type SourceCode,
  unwrap,
} from '../syntax/ast.js';
import { qualifiedName } from '../syntax/names.js';
import { BUILT_INS, LIBRARY, LIBRARY_NAMES, METHODS, type Role } from './catalog.js';
import { libraryEntry, typeOf } from './checker.js';

export interface LibraryFunction {
  name: string;
  /** `reiterate`, `reiterate/async` or `reiterate/node`. */
  entry: string;
}

/** The qualified name of what is called, with `new:` before that of a constructor. */
export function calleeName(call: Call, source: SourceCode): string {
  const name = qualifiedName(call.callee, source) ?? '';
  return call.type === 'NewExpression' ? `new:${name}` : name;
}

/** The function of this library that `node` calls. Types see through a re-export. */
export const libraryCall: Question<Node, LibraryFunction> = memoized((node, source) => {
  if (node.type !== 'CallExpression') return undefined;
  const qualified = qualifiedName(node.callee, source);
  if (!qualified?.includes(':')) return undefined;
  const direct = /^(reiterate(?:\/async|\/node)?):(.*)/.exec(qualified);
  const symbol = direct ? undefined : typeOf(node.callee, source)?.type.getSymbol();
  const name = direct?.[2] ?? symbol?.name ?? '';
  const entry = LIBRARY_NAMES.has(name) && (direct?.[1] ?? libraryEntry(symbol));
  return entry ? { name, entry } : undefined;
});

export const roleOf = memoized((call: Call, source): Role | undefined => {
  const own = libraryCall(call, source);
  if (own) return LIBRARY.get(own.name);
  const name = calleeName(call, source);
  // Pipelines that run side by side each get every chunk of a stream.
  if (name.endsWith('pipeline') && call.parent.type !== 'AwaitExpression') return undefined;
  return BUILT_INS.get(name) ?? METHODS.get(keyOf(unwrap(call.callee)) ?? '');
});

/** The expressions that `call` reads from. An options object may be among them. */
export function sourcesOf(call: Call, role: Role): Node[] {
  switch (role.sources) {
    case 'receiver': {
      const receiver = methodCall(call)?.receiver;
      return receiver ? [receiver] : [];
    }
    case 'first':
      return call.arguments.slice(0, 1);
    case 'two':
      return call.arguments.slice(0, 2);
    case 'all':
      return call.arguments;
    case 'items':
      return call.arguments.slice(0, 1).flatMap((argument) => itemsOf(unwrap(argument)));
  }
}

export function itemsOf(literal: Node): Node[] {
  if (literal.type === 'ArrayExpression') return literal.elements.filter((item) => item !== null);
  if (literal.type !== 'ObjectExpression') return [];
  return literal.properties.map((item) => (item.type === 'Property' ? item.value : item));
}
