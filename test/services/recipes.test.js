// @module-tag long
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { connect } from '../../examples/services/client.ts';
import { trials, tryRecipe, until } from './trials.js';

const names = Object.keys(trials);
const fileOf = (name) => `examples/services/${name}.ts`;

test.concurrent.for(names)(
  '%s gets through the faults, and leaves no request open',
  async (name) => {
    const recipe = await import(`../../examples/services/${name}.ts`);
    await tryRecipe(name, recipe, connect, (seen) => until(() => seen.open === 0));
  },
);

// test/compat/recipes.js runs these, since they need the SDKs.
const withSdks = ['quota', 'batch', 'embeddings', 'streamed'];

test.for([...names, 'retry', ...withSdks])(
  '%s is quoted or linked in the manual, with no cast, type argument or generator',
  (name) => {
    const text = readFileSync(fileOf(name), 'utf8');
    const fence = `\`\`\`ts title="${fileOf(name)}"\n${text}\`\`\``;
    const page = readFileSync('docs/recipes.md', 'utf8');
    expect(page).toContain(
      page.includes(`title="${fileOf(name)}"`) ? fence : `](../${fileOf(name)})`,
    );
    const found = [];
    (function visit(node) {
      const isCast = ts.isAssertionExpression(node) || ts.isNonNullExpression(node);
      const isAnnotatedCall = ts.isCallOrNewExpression(node) && node.typeArguments;
      if (isCast || isAnnotatedCall || node.asteriskToken)
        found.push(text.slice(node.pos, node.end));
      ts.forEachChild(node, visit);
    })(ts.createSourceFile('recipe.ts', text, ts.ScriptTarget.Latest));
    expect(found).toEqual([]);
  },
);

// test/types/services.test-d.ts checks them all with Node's types alone.
test.for([
  ['a browser', [], names.filter((name) => name !== 'follow')],
  ['a browser and Node', ['node'], names],
])('the recipes and toStream compile with the types of %s', ([, types, recipes]) => {
  const program = ts.createProgram(
    [...[...recipes, 'client', 'retry'].map(fileOf), 'test/services/in-a-browser.ts'],
    {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
      types,
    },
  );
  // Our own declaration files count too, as they do for a user without `skipLibCheck`.
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('node_modules/'))
    .flatMap((file) => program.getSemanticDiagnostics(file));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText))).toEqual([]);
});
