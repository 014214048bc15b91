import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import plugin from 'reiterate/eslint';
import { describe, expect, test } from 'vitest';
import { FIXTURES, withTypes } from './harness.js';

const EXAMPLE = /^```(js|ts)\n(\/\/ (Reported|Fine)(.*)\n[^]*?)^```/gm;

describe.each(Object.keys(plugin.rules))('the page of %s', (name) => {
  const page = readFileSync(new URL(`../../docs/rules/${name}.md`, import.meta.url), 'utf8');
  const examples = [...page.matchAll(EXAMPLE)].map(([, language, code, verdict, remark]) => ({
    language,
    code,
    verdict,
    options: remark.includes('parameters: true') ? [{ parameters: true }] : [],
  }));

  test('shows both verdicts', () => {
    expect(new Set(examples.map(({ verdict }) => verdict))).toEqual(new Set(['Reported', 'Fine']));
  });

  test.each(examples)('example %$ is $verdict', ({ language, code, verdict, options }) => {
    const id = `reiterate/${name}`;
    const config = {
      files: ['**/*.?s'],
      plugins: { reiterate: plugin },
      languageOptions: language === 'ts' ? withTypes : {},
      rules: { [id]: ['error', ...options] },
    };
    const file = join(FIXTURES, `file.${language}`);
    const reports = new Linter({ cwd: FIXTURES }).verify(code, config, file);
    expect(reports.map(({ ruleId }) => ruleId)).toEqual(verdict === 'Reported' ? [id] : []);
  });
});
