import type ts from 'typescript';
import { type Node, type SourceCode } from '../syntax/ast.js';
import { alternatives, iteratorMethod, libraryEntry, typeOf } from './checker.js';
import { either, GENERATOR, type Kind, STREAM } from './kind.js';

/** The members that mark Node streams, web streams, `readline` interfaces and `fs.Dir`. */
const STREAM_SHAPES = [
  ['pipe', 'read', 'unpipe'],
  ['getReader', 'pipeTo'],
  ['question', 'close'],
  ['readSync', 'closeSync'],
];

/** What the type checker says of `node`. */
export function kindByType(node: Node, source: SourceCode): Kind {
  const typed = typeOf(node, source);
  if (!typed) return undefined;
  const kind = either(alternatives(typed).map((type) => classify(type, typed.checker)));
  return kind && mayBeGetter(node, source) ? undefined : kind;
}

export function isArrayByType(node: Node, source: SourceCode): boolean {
  const typed = typeOf(node, source);
  return !!typed && alternatives(typed).every((type) => typed.checker.isArrayLikeType(type));
}

/** Whether the type of `node` promises no more than `Iterable` or `AsyncIterable` does. */
export function isBareIterable(node: Node, source: SourceCode): boolean {
  const typed = typeOf(node, source);
  const isBare = (type: ts.Type): boolean =>
    /^(Async)?Iterable$/.test(type.getSymbol()?.name ?? '');
  return !!typed && alternatives(typed).some(isBare);
}

function classify(type: ts.Type, checker: ts.TypeChecker): Kind {
  if (isStream(type)) return STREAM;
  const step = resultOf(type.getProperty('next'), checker);
  const result = step && checker.getAwaitedType(step);
  if (!result?.getProperty('done') || !isOwnIterator(type, checker)) return undefined;

  const end = type.getProperty('return');
  const async = result !== step;
  if (libraryEntry(end)) return type.getProperty('close') ? false : { ...GENERATOR, async };
  // `return` is optional in `IterableIterator`, so that type may be an array's iterator.
  return { closes: resultOf(end, checker) !== undefined && !isOptional(end), async, certain: true };
}

function isStream(type: ts.Type): boolean {
  return STREAM_SHAPES.some((shape) => shape.every((name) => type.getProperty(name)));
}

/** Whether a loop over an object with `next()` goes on from where the object stands. */
function isOwnIterator(type: ts.Type, checker: ts.TypeChecker): boolean {
  const method = iteratorMethod(type);
  const declaration = method?.declarations?.[0] as ts.MethodDeclaration | undefined;
  if (!declaration) return true;
  // A body that does more than this may rewind the object.
  if (declaration.body) return /^return this\b/.test(declaration.body.statements?.[0]?.getText());
  const result = resultOf(method, checker);
  return (
    result === type || !!result?.getSymbol()?.declarations?.some((it) => it === declaration.parent)
  );
}

/** Whether `node` reads a property that may make a new iterator each time. */
function mayBeGetter(node: Node, source: SourceCode): boolean {
  if (node.type !== 'MemberExpression') return false;
  const typed = typeOf(node, source)!;
  const name = source.parserServices!.esTreeNodeToTSNodeMap!.get(node.property);
  const declaration = typed.checker.getSymbolAtLocation(name)?.valueDeclaration;
  if (!declaration) return false;
  if ('parameters' in declaration) return true;
  // In an interface `readonly` often stands for a getter, though seldom for one that opens a stream.
  const { parent } = declaration;
  const isField = 'parameters' in parent || typed.checker.getTypeAtLocation(parent).isClass();
  const isReadonly = declaration.getFirstToken()?.getText() === 'readonly';
  return isReadonly && !isField && !alternatives(typed).some(isStream);
}

function resultOf(method: ts.Symbol | undefined, checker: ts.TypeChecker): ts.Type | undefined {
  return method && checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
}

function isOptional(member: ts.Symbol | undefined): boolean {
  return !!(member?.declarations?.[0] as ts.MethodSignature | undefined)?.questionToken;
}
