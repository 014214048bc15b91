import type { Rule } from 'eslint';

/**
 * A rule that leaves other languages alone, since a preset has no `files` and so meets JSON and
 * Markdown too. `rule` is written against the tree of typescript-eslint, a superset of ESLint's.
 */
export function forJavaScript(rule: object): Rule.RuleModule {
  const { meta, create } = rule as { meta: Rule.RuleMetaData; create: Rule.RuleModule['create'] };
  return {
    meta,
    create: (context) =>
      context.sourceCode && !context.sourceCode.scopeManager ? {} : create(context),
  };
}
