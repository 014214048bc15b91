import type { TSESLint } from '@typescript-eslint/utils';
import { keyOf, memoized, type Node, type Question, type SourceCode, unwrap } from './ast.js';
import { soleDefinition, variableOf } from './scope.js';

/**
 * The name of a global or an import, whatever this file calls it: `Array.from`, `reiterate:zip`,
 * `stream:Readable.from`. A module itself is `stream:`.
 */
export const qualifiedName: Question<Node, string> = memoized((wrapped, source) => {
  const node = unwrap(wrapped);
  switch (node.type) {
    case 'Identifier': {
      const variable = variableOf(node, source);
      if (!variable) return node.name;
      const definition = soleDefinition(variable, source);
      return definition && definedName(definition, source);
    }
    case 'MemberExpression':
      return join(qualifiedName(node.object, source), keyOf(node));
    case 'CallExpression': {
      // By its name alone, because `createRequire` makes it a local variable.
      const isRequire = node.callee.type === 'Identifier' && node.callee.name === 'require';
      return isRequire ? moduleName(node.arguments[0]) : undefined;
    }
    case 'AwaitExpression':
      return node.argument.type === 'ImportExpression'
        ? moduleName(node.argument.source)
        : undefined;
    default:
      return undefined;
  }
});

function definedName(
  { node, name }: TSESLint.Scope.Definition,
  source: SourceCode,
): string | undefined {
  switch (node.type) {
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return moduleName(node.parent.source);
    case 'ImportSpecifier': {
      const { imported, parent } = node;
      const key = imported.type === 'Identifier' ? imported.name : imported.value;
      return join(moduleName(parent.source), key);
    }
    case 'TSImportEqualsDeclaration':
      return node.moduleReference.type === 'TSExternalModuleReference'
        ? moduleName(node.moduleReference.expression)
        : undefined;
    case 'VariableDeclarator': {
      const whole = node.init ? qualifiedName(node.init, source) : undefined;
      if (node.id === name) return whole;
      return name.parent.parent === node.id ? join(whole, keyOf(name.parent)) : undefined;
    }
    default:
      return undefined;
  }
}

function moduleName(specifier: Node | null | undefined): string | undefined {
  if (specifier?.type !== 'Literal') return undefined;
  return `${String(specifier.value).replace(/^node:/, '')}:`;
}

function join(owner: string | undefined, key: string | undefined): string | undefined {
  if (owner === undefined || key === undefined) return undefined;
  if (owner === 'globalThis') return key;
  return owner.endsWith(':') ? owner + key : `${owner}.${key}`;
}
