import {
  type Call,
  callOf,
  isCall,
  isWrapper,
  type Node,
  type SourceCode,
  withWrappers,
} from '../syntax/ast.js';
import { roleOf, sourcesOf } from '../values/calls.js';

/** One mention of a value that leads to its being consumed, or stored under another name. */
export interface Use {
  type: 'read' | 'store';
  /** The variable or property. */
  node: Node;
  /** Where to report it: `node`, or the call of the function that `node` is in. */
  site: Node;
  /** The loop, spread or call that reads the value, or the assignment that stores it. */
  by: Node;
  /** It may stop before the end. */
  partial: boolean;
  /** It goes through this library. */
  claims: boolean;
  /** The zip that `node` is a column of. */
  zip: Node | undefined;
  /** It was copied from a closure to a place where the closure runs. */
  inlined?: boolean;
}

/** Follows the value of `node` outwards, through lazy calls and choices, to what takes it. */
export function useOf(node: Node, source: SourceCode): Use | undefined {
  let partial = false;
  let claims = false;
  let zip: Node | undefined;
  let isDirect = true;

  for (let value = node; ;) {
    const parent = value.parent!;
    if (passesOn(parent, value)) {
      value = parent;
      continue;
    }

    const target = targetOf(parent, value);
    if (target || iterates(parent, value)) {
      const type = !target || target.type === 'ArrayPattern' ? 'read' : 'store';
      partial ||= target?.type === 'ArrayPattern' && target.elements.at(-1)?.type !== 'RestElement';
      return { type, node, site: node, by: parent, partial, claims, zip };
    }

    const call = callAround(parent, value);
    const role = call && roleOf(call, source);
    if (!call || !role || !sourcesOf(call, role).includes(value)) return undefined;
    partial ||= !!role.partial;
    claims ||= !!role.claims;
    if (role.lockstep && isDirect) zip = call;
    if (!role.lazy) return { type: 'read', node, site: node, by: call, partial, claims, zip };
    isDirect = false;
    value = call;
  }
}

function passesOn(parent: Node, value: Node): boolean {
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

function iterates(parent: Node, value: Node): boolean {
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
function targetOf(parent: Node, value: Node): Node | undefined {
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
function callAround(parent: Node, value: Node): Call | undefined {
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
