import ts from 'typescript';
import { exported } from './exports.js';
import { ENTRIES } from './places.js';

/** The names that `code` uses and does not declare. */
function freeNames(code) {
  const used = new Set();
  const declared = new Set();
  (function visit(node) {
    if (ts.isIdentifier(node)) {
      const { parent } = node;
      if (parent.name !== node || ts.isShorthandPropertyAssignment(parent)) used.add(node.text);
      else if (!ts.isPropertyAccessExpression(parent) && !ts.isObjectLiteralElement(parent)) {
        declared.add(node.text);
      }
    }
    ts.forEachChild(node, visit);
  })(ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true));
  return new Set([...used].filter((name) => !declared.has(name)));
}

/** The example of a doc comment as a whole program: such an example leaves its imports out. */
export function withImports(code, entry) {
  if (/^import /m.test(code)) return code;
  const wanted = freeNames(code);
  const lines = (entry === 'node' ? ['node', 'sync'] : [entry]).flatMap((from) => {
    const names = exported
      .filter(({ name, entries }) => entries.includes(from) && wanted.delete(name))
      .map(({ name, group }) => (group === 'Types' ? `type ${name}` : name));
    return names.length > 0 ? `import { ${names.join(', ')} } from '${ENTRIES[from]}';\n` : [];
  });
  return lines.length > 0 ? `${lines.join('')}\n${code}` : code;
}
