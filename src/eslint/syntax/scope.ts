import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isFunction, keyOf, memoized, type Node, type SourceCode, unwrap } from './ast.js';

export type Variable = TSESLint.Scope.Variable;

/** The variable called `name` that is in scope at `node`, if this file declares it. */
export function lookUp(name: string, node: Node, source: SourceCode): Variable | undefined {
  let scope: TSESLint.Scope.Scope | null = source.getScope(node);
  while (scope && !scope.set.has(name)) scope = scope.upper;
  const variable = scope?.set.get(name);
  return variable?.defs.length ? variable : undefined;
}

export function variableOf(node: Node, source: SourceCode): Variable | undefined {
  return node.type === 'Identifier' ? lookUp(node.name, node, source) : undefined;
}

/** The definition of a variable that never gets a second value. */
export const soleDefinition = memoized((variable: Variable) => {
  const writes = variable.references.filter((reference) => reference.isWrite());
  const isConstant = writes.length <= 1 && writes.every((write) => write.init);
  // Overload signatures come before the function itself.
  return isConstant ? variable.defs.at(-1) : undefined;
});

/** The expression, function or class that `node` stands for, as far as this file shows. */
export function resolve(node: Node, source: SourceCode): Node {
  const inner = unwrap(node);
  return resolveReference(inner, source) ?? inner;
}

const resolveReference = memoized((node: Node, source): Node | undefined => {
  const value =
    node.type === 'MemberExpression' ? memberValue(node, source) : variableValue(node, source);
  return value ? resolve(value, source) : undefined;
});

function variableValue(node: Node, source: SourceCode): Node | null | undefined {
  const variable = variableOf(node, source);
  const definition = variable && soleDefinition(variable, source);
  if (definition?.type === 'FunctionName' || definition?.type === 'ClassName') {
    return definition.node;
  }
  const isPlain = definition?.type === 'Variable' && definition.node.id === definition.name;
  return isPlain ? definition.node.init : undefined;
}

function memberValue(node: TSESTree.MemberExpression, source: SourceCode): Node | null | undefined {
  const key = keyOf(node);
  if (key === undefined) return undefined;
  const members = membersOf(resolve(node.object, source), source);
  const member = members.findLast((it) => it.type === 'SpreadElement' || keyOf(it) === key);
  if (member && 'kind' in member && (member.kind === 'get' || member.kind === 'set'))
    return undefined;
  const declared = member && 'value' in member ? (member.value as Node | null) : undefined;
  const value = declared ?? constructorValue(members, key);
  if (!value || isFunction(value)) return value;
  const assignments = assignedKeys(source.ast, source)?.filter((it) => it === key).length;
  return assignments === (declared ? 0 : 1) ? value : undefined;
}

/** What a class's constructor assigns to `this[key]`. */
function constructorValue(members: Node[], key: string): Node | undefined {
  const method = members.findLast(
    (it) => it.type === 'MethodDefinition' && it.kind === 'constructor',
  );
  const statements = (method as TSESTree.MethodDefinition | undefined)?.value.body?.body ?? [];
  for (const statement of statements) {
    const node = statement.type === 'ExpressionStatement' ? statement.expression : statement;
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') continue;
    if (node.left.object.type === 'ThisExpression' && keyOf(node.left) === key) return node.right;
  }
  return undefined;
}

/** The key of each `.key =` in the file, whatever the object. */
const assignedKeys = memoized((_: Node, { text }) =>
  Array.from(text.matchAll(/\.(#?[\w$]+)\s*(?:\?\?|\|\||&&)?=(?!=)/g), ([, key]) => key),
);

function membersOf(object: Node, source: SourceCode): Node[] {
  switch (object.type) {
    case 'ObjectExpression':
      return object.properties;
    case 'ThisExpression':
      return siblings(ownerOfThis(object));
    case 'NewExpression':
      return classMembers(resolve(object.callee, source), false);
    default:
      return classMembers(object, true);
  }
}

/** The method, field, function or program that gives `this` its value at `node`. */
export function ownerOfThis(node: Node): Node {
  const { parent } = node;
  if (!parent || node.type === 'FunctionDeclaration' || parent.type === 'ClassBody') return node;
  if (node.type !== 'FunctionExpression') return ownerOfThis(parent);
  return parent.type === 'MethodDefinition' || parent.type === 'Property' ? parent : node;
}

function siblings(member: Node): Node[] {
  const { parent } = member;
  if (parent?.type === 'ObjectExpression') return parent.properties;
  return parent?.type === 'ClassBody' ? classMembers(parent.parent, isStatic(member)) : [];
}

function classMembers(node: Node, statics: boolean): Node[] {
  if (node.type !== 'ClassDeclaration' && node.type !== 'ClassExpression') return [];
  return node.body.body.filter((member) => isStatic(member) === statics);
}

function isStatic(member: Node): boolean {
  return member.type === 'StaticBlock' || ('static' in member && member.static === true);
}
