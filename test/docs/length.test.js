import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pages } from './extract.js';

/** As `wc -w` counts them, so code and the bars of tables are words too. */
const wordsIn = (files) => files.flatMap((file) => readFileSync(file, 'utf8').match(/\S+/g)).length;

const written = pages.filter((page) => page.startsWith('docs/') && page !== 'docs/index.md');
const inside = ['docs/architecture.md', 'docs/performance.md'];
const guide = written.filter((page) => /^docs\/[^/]+$/.test(page) && !inside.includes(page));

test('the guide has about ten pages, and at most 16,000 words', () => {
  expect(guide.length).toBeGreaterThanOrEqual(8);
  expect(guide.length).toBeLessThanOrEqual(12);
  expect(wordsIn(guide)).toBeLessThanOrEqual(16_000);
});

test('the manual has at most 32,000 words, without its generated index', () => {
  expect(wordsIn(written)).toBeLessThanOrEqual(32_000);
});
