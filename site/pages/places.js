import { resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
/** The Markdown that VitePress reads. It is written anew for each build. */
export const PAGES = resolve(ROOT, 'site/.tmp/pages');
export const SIDEBARS = resolve(ROOT, 'site/.tmp/sidebars.json');
export const BUILT = resolve(ROOT, 'site/dist');

export const INDEX_PAGE = 'docs/index.md';
export const RULES = 'docs/rules/';

export { ENTRIES } from '../../scripts/entries.js';
