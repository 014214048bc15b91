// Gathers the pages of the site: the manual, the files that it links to, and the reference.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { manualPages, manualSidebar } from './manual.js';
import { linkIndex, linkTables } from './name-links.js';
import { INDEX_PAGE, PAGES, SIDEBARS } from './places.js';
import { referencePages, referenceSidebars } from './reference.js';
import { teachingSections } from './teaching.js';

const manual = manualPages();
const pages = await referencePages(teachingSections(manual));
for (const [path, content] of manual) {
  const link = path === INDEX_PAGE ? linkIndex : linkTables;
  pages.set(path, path.endsWith('.md') ? link(content) : content);
}

rmSync(PAGES, { recursive: true, force: true });
for (const [path, content] of pages) {
  mkdirSync(dirname(join(PAGES, path)), { recursive: true });
  writeFileSync(join(PAGES, path), content);
}
writeFileSync(SIDEBARS, JSON.stringify({ '/': manualSidebar(manual), ...referenceSidebars() }));
