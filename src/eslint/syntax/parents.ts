import { type Call, callOf, isCall, isWrapper, type Node, withWrappers } from './ast.js';

/** Whether `parent` may evaluate to `value`. */
export function passesOn(parent: Node, value: Node): boolean {
  switch (parent.type) {
    case 'ConditionalExpression':
      return parent.test !== value;
    case 'LogicalExpression':
      return parent.operator !== '&&' || parent.right === value;
    case 'SequenceExpression':
      return parent.expressions.at(-1) === value;
    default:
      return isWrapper(parent);
  }
}

/** Whether `parent` loops over `value`. */
export function iterates(parent: Node, value: Node): boolean {
  switch (parent.type) {
    case 'ForOfStatement':
      return parent.right === value;
    case 'SpreadElement':
      return parent.parent.type !== 'ObjectExpression';
    case 'YieldExpression':
      return parent.delegate;
    default:
      return false;
  }
}

/** The name or pattern that `parent` assigns `value` to. */
export function targetOf(parent: Node, value: Node): Node | undefined {
  switch (parent.type) {
    case 'VariableDeclarator':
      return parent.init === value ? parent.id : undefined;
    case 'AssignmentExpression':
      return parent.right === value ? parent.left : undefined;
    case 'AssignmentPattern':
      return parent.right === value && parent.left.type === 'ArrayPattern'
        ? parent.left
        : undefined;
    default:
      return undefined;
  }
}

/** The call that has `value` as its receiver, as an argument, or as an item of an argument. */
export function callAround(parent: Node, value: Node): Call | undefined {
  switch (parent.type) {
    case 'CallExpression':
    case 'NewExpression':
      return parent.callee === value ? undefined : parent;
    case 'MemberExpression':
      return parent.object === value ? callOf(parent) : undefined;
    case 'ArrayExpression':
      return callWithFirst(parent);
    case 'Property':
      return parent.value === value ? callWithFirst(parent.parent) : undefined;
    default:
      return undefined;
  }
}

function callWithFirst(literal: Node): Call | undefined {
  const argument = withWrappers(literal);
  const call = argument.parent!;
  return isCall(call) && call.arguments[0] === argument ? call : undefined;
}
