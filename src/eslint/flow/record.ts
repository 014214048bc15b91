import type { TSESLint } from '@typescript-eslint/utils';
import type { Rule } from 'eslint';
import { callOf, isCall, type Node, type SourceCode, withWrappers } from '../syntax/ast.js';
import { type Use, useOf } from './uses.js';

export type Segment = Rule.CodePathSegment;

/** A variable or property gets a new value. */
export interface Write {
  type: 'write';
  node: Node;
  by: Node;
  /** The expression assigned, when it is assigned whole. */
  value: Node | undefined;
}

/** A name is called, has a method called, or is an argument; or a function is made. */
export interface Escape {
  type: 'escape';
  node: Node;
}

export type Step = Use | Write | Escape;

/** What one function does, or the top level of the file. */
export interface Flow {
  node: Node;
  start: Segment;
  /** The steps of each reachable segment, in the order in which they run. */
  steps: Map<Segment, Step[]>;
}

export interface Recording {
  /** An inner function comes before the function around it. */
  flows: Flow[];
  /** Where each `catch` clause starts. */
  handlers: Map<Node, Segment[]>;
}

/** Listeners that lay a file's steps out on ESLint's code paths, and hand them to `finish`. */
export function record(
  source: SourceCode,
  finish: (recording: Recording) => void,
): TSESLint.RuleListener {
  const recording: Recording = { flows: [], handlers: new Map() };
  const outer: (typeof current)[] = [];
  let current = { steps: new Map<Segment, Step[]>(), segments: new Set<Segment>() };

  function add(step: Step): void {
    for (const segment of current.segments) {
      const steps = current.steps.get(segment);
      if (steps) steps.push(step);
      else current.steps.set(segment, [step]);
    }
  }

  function mention(root: Node): void {
    const node = longestPath(root);
    const use = useOf(node, source);
    if (use) add(use);
    else if (escapes(node)) add({ type: 'escape', node });
  }

  function write(pattern: Node, by: Node, value?: Node | null): void {
    for (const node of targetsOf(pattern)) {
      add({ type: 'write', node, by, value: node === pattern && value ? value : undefined });
    }
  }

  const codePathListeners = {
    onCodePathStart() {
      outer.push(current);
      current = { steps: new Map(), segments: new Set() };
    },
    onCodePathEnd(path: Rule.CodePath, node: Node) {
      recording.flows.push({ node, start: path.initialSegment, steps: current.steps });
      current = outer.pop()!;
      if (outer.length === 0) finish(recording);
      else add({ type: 'escape', node });
    },
    onCodePathSegmentStart(segment: Segment, node: Node) {
      current.segments.add(segment);
      // `for (name of items)` assigns, but has no node that says so.
      const loop = node.parent;
      if (loop?.type === 'ForOfStatement' && loop.left === node) write(node, loop);
    },
    onCodePathSegmentEnd(segment: Segment) {
      current.segments.delete(segment);
    },
  };

  return {
    // The types of typescript-eslint leave the code path events out.
    ...(codePathListeners as object),
    Identifier(node) {
      if (!isKey(node)) mention(node);
    },
    ThisExpression: mention,
    'VariableDeclarator:exit': (node) => write(node.id, node, node.init),
    'AssignmentExpression:exit': (node) => write(node.left, node, node.right),
    CatchClause(node) {
      recording.handlers.set(node, [...current.segments]);
      if (node.param) write(node.param, node);
    },
  };
}

function isKey(node: Node): boolean {
  const parent = node.parent!;
  return parent.type === 'MemberExpression' && parent.property === node;
}

/** `a.b.c` for the `a` of `a.b.c.method()`. */
function longestPath(node: Node): Node {
  const object = withWrappers(node);
  const member = object.parent!;
  const goesOn = member.type === 'MemberExpression' && member.object === object && !callOf(member);
  return goesOn ? longestPath(member) : node;
}

function escapes(node: Node): boolean {
  const parent = withWrappers(node).parent!;
  return isCall(parent) || parent.type === 'MemberExpression';
}

function targetsOf(pattern: Node | null): Node[] {
  switch (pattern?.type) {
    case undefined:
    case 'VariableDeclaration':
      return [];
    case 'ArrayPattern':
      return pattern.elements.flatMap(targetsOf);
    case 'ObjectPattern':
      return pattern.properties.flatMap(targetsOf);
    case 'Property':
      return targetsOf(pattern.value);
    case 'AssignmentPattern':
      return targetsOf(pattern.left);
    case 'RestElement':
      return targetsOf(pattern.argument);
    default:
      return [pattern!];
  }
}
