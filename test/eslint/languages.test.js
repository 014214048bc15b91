import json from '@eslint/json';
import markdown from '@eslint/markdown';
import { Linter } from 'eslint';
import plugin from 'reiterate/eslint';
import { expect, test } from 'vitest';

const CODE = "import { zip } from 'reiterate';\nconst keys = [1].keys();\n[...keys, ...keys];\n";
const config = [
  plugin.configs.strict,
  { rules: Object.fromEntries(Object.keys(plugin.rules).map((it) => [`reiterate/${it}`, 2])) },
  { files: ['**/*.json'], plugins: { json }, language: 'json/json' },
  { files: ['**/*.md'], plugins: { markdown }, language: 'markdown/gfm' },
];

test.for([
  ['package.json', '{ "dependencies": { "reiterate": "1" }, "keys": "a.values()" }', []],
  ['README.md', `# reiterate\n\n\`\`\`js\n${CODE}\`\`\`\n`, []],
  ['app.js', CODE, ['reiterate/no-iterator-reuse']],
])('beside the plugins of other languages, the rules read only code: %s', ([file, text, rules]) => {
  expect(new Linter().verify(text, config, file).map(({ ruleId }) => ruleId)).toEqual(rules);
});
