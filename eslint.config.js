import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import reiterate from 'reiterate/eslint';
import tseslint from 'typescript-eslint';

/** The top folders of src, and the others that each may import. */
const LAYERS = {
  core: [],
  sync: ['core'],
  async: ['core'],
  guard: ['core'],
  node: ['sync', 'async', 'core'],
  cli: ['sync', 'async', 'node'],
  eslint: [],
};

function layer([name, allowed]) {
  const banned = Object.keys(LAYERS).filter((other) => other !== name && !allowed.includes(other));
  const message = `${name} may import ${allowed.join(', ') || 'no other folder'}.`;
  const patterns = [{ regex: `^(\\.\\./)+(${banned.join('|')})/`, message }];
  if (['core', 'sync', 'async'].includes(name)) {
    patterns.push({ regex: '^[^.]', message: `${name} has no dependencies, and no Node API.` });
  }
  if (name === 'cli') {
    const regex = `^(\\.\\./)+(${allowed.join('|')})/(?!(index|internal)\\.js$)`;
    patterns.push({
      regex,
      message: 'The command uses only the public entries, and node/internal.',
    });
  }
  return { files: [`src/${name}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['build', 'dist', 'coverage', 'site/dist', 'site/.tmp', 'site/.vitepress/.temp']),
  js.configs.recommended,
  reiterate.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: ['error', 'smart'] },
  },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // A source may throw any value, and it is passed on as it is.
      '@typescript-eslint/only-throw-error': ['error', { allowThrowingUnknown: true }],
      '@typescript-eslint/prefer-promise-reject-errors': ['error', { allowThrowingUnknown: true }],
      'reiterate/no-iterator-reuse': ['error', { parameters: true }],
      // An option that a function does not have is refused, and must not show in its signature.
      'prefer-rest-params': 'off',
    },
  },
  {
    files: ['src/eslint/**/*.ts'],
    rules: {
      // The plugin runs without typescript-eslint, so it cannot name that package's enums.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(?!\\.|node:)',
              allowTypeImports: true,
              message: 'The plugin loads no package at run time.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['bench/bugs/**/bug.*'],
    rules: { 'reiterate/no-iterator-reuse': 'off', 'reiterate/no-stored-iterator': 'off' },
  },
  // These cases stay as they were scored.
  {
    files: ['bench/bugs/{fresh,held-out}/**'],
    rules: { '@typescript-eslint/no-unused-vars': 'off' },
  },
  { files: ['site/playground/**'], languageOptions: { globals: globals.browser } },
  // Tests of types are compiled, and never run.
  { files: ['test/types/**'], rules: { 'reiterate/no-unread-sequence': 'off' } },
  Object.entries(LAYERS).map(layer),
);
