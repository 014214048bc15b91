import type { Linter, Rule } from 'eslint';
import { explicitZipStrict } from './rules/explicit-zip-strict.js';
import { noFreshKey } from './rules/no-fresh-key.js';
import { noIteratorReuse } from './rules/no-iterator-reuse.js';
import { noRepeatedWork } from './rules/no-repeated-work.js';
import { noStoredIterator } from './rules/no-stored-iterator.js';
import { noUnreadSequence } from './rules/no-unread-sequence.js';
import { forJavaScript } from './rules/for-javascript.js';

interface Plugin {
  meta: { name: string; namespace: string; version: string };
  rules: Record<
    | 'no-iterator-reuse'
    | 'no-stored-iterator'
    | 'no-unread-sequence'
    | 'no-repeated-work'
    | 'no-fresh-key'
    | 'explicit-zip-strict',
    Rule.RuleModule
  >;
  configs: { recommended: Linter.Config; strict: Linter.Config };
}

// A test holds this equal to package.json, which the ES and CommonJS builds cannot read in one way.
const version = '0.1.0';

const SLIPS: Linter.RulesRecord = {
  'reiterate/no-unread-sequence': 'warn',
  'reiterate/no-repeated-work': 'warn',
  'reiterate/no-fresh-key': 'warn',
};

/**
 * The ESLint plugin. `configs.recommended` reports reuse that is a bug nearly every time, and warns
 * of slips such as a sequence that nobody reads. `configs.strict` adds what goes wrong only for some
 * callers. The rules use type information where there is some, and work without it.
 *
 * @example
 * import { defineConfig } from 'eslint/config';
 * import reiterate from 'reiterate/eslint';
 *
 * export default defineConfig(reiterate.configs.recommended, {
 *   rules: { 'reiterate/explicit-zip-strict': 'warn' },
 * });
 */
const plugin: Plugin = {
  meta: { name: 'reiterate', namespace: 'reiterate', version },
  rules: {
    'no-iterator-reuse': forJavaScript(noIteratorReuse),
    'no-stored-iterator': forJavaScript(noStoredIterator),
    'no-fresh-key': forJavaScript(noFreshKey),
    'no-repeated-work': forJavaScript(noRepeatedWork),
    'no-unread-sequence': forJavaScript(noUnreadSequence),
    'explicit-zip-strict': forJavaScript(explicitZipStrict),
  },
  configs: {
    recommended: {
      name: 'reiterate/recommended',
      rules: {
        'reiterate/no-iterator-reuse': 'error',
        'reiterate/no-stored-iterator': 'error',
        ...SLIPS,
      },
    },
    strict: {
      name: 'reiterate/strict',
      rules: {
        'reiterate/no-iterator-reuse': ['error', { parameters: true, returns: true }],
        'reiterate/no-stored-iterator': ['error', { parameters: true }],
        ...SLIPS,
      },
    },
  },
};

for (const config of Object.values(plugin.configs)) config.plugins = { reiterate: plugin };

export default plugin;
