import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { type Node, precedes, type SourceCode } from './ast.js';
import { qualifiedName } from './names.js';
import { lookUp } from './scope.js';

export type Edit = (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[];

/**
 * The edit that makes `name` mean that export of `module` at `node`. There is none if the name is
 * taken, or if the file does not show that it is an ES module.
 */
export function importEdit(
  name: string,
  module: string,
  node: Node,
  source: SourceCode,
): Edit | undefined {
  const variable = lookUp(name, node, source);
  if (variable) {
    const isImported = qualifiedName(variable.identifiers[0], source) === `${module}:${name}`;
    return isImported ? () => [] : undefined;
  }

  const { body } = source.ast;
  const isGlobal = source.scopeManager?.globalScope?.through.some(
    ({ identifier }) => identifier.name === name,
  );
  if (isGlobal || !body.some(({ type }) => /^(Import|Export)/.test(type))) return undefined;

  const imports = body.filter((statement) => statement.type === 'ImportDeclaration');
  const sibling = imports.find((it) => takesMore(it, module))?.specifiers.at(-1);
  if (sibling) return (fixer) => [fixer.insertTextAfter(sibling, `, ${name}`)];

  const quote = imports[0]?.source.raw[0] ?? "'";
  const line = `import { ${name} } from ${quote}${module}${quote};`;
  // Comments above a statement or at the end of its line stay with it.
  const last = imports.findLast((it) => precedes(it, node));
  if (last) {
    const comments = source.getCommentsAfter(last);
    const end = comments.findLast(({ loc }) => loc.start.line === last.loc.end.line) ?? last;
    return (fixer) => [fixer.insertTextAfter(end, `\n${line}`)];
  }
  const first = body.find((statement) => !isDirective(statement))!;
  const start = source
    .getCommentsBefore(first)
    .reduceRight<Node | TSESTree.Comment>(
      (next, comment) => (isAttached(comment, next, source) ? comment : next),
      first,
    );
  return (fixer) => [fixer.insertTextBefore(start, `${line}\n`)];
}

export function isDirective(statement: Node): boolean {
  return statement.type === 'ExpressionStatement' && statement.directive !== undefined;
}

function takesMore(declaration: TSESTree.ImportDeclaration, module: string): boolean {
  return (
    declaration.source.value === module &&
    declaration.importKind !== 'type' &&
    declaration.specifiers.at(-1)?.type === 'ImportSpecifier'
  );
}

function isAttached(
  comment: TSESTree.Comment,
  next: Node | TSESTree.Comment,
  source: SourceCode,
): boolean {
  const mustLeadFile = /^(#!|\/\/\/|\/\/ *@ts-(no)?check)/.test(source.getText(comment));
  return !mustLeadFile && next.loc.start.line - comment.loc.end.line <= 1;
}
