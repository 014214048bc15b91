import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitepress';
import { commandFences } from '../markdown/commands.js';
import { signatureFences } from '../markdown/signatures.js';
import { slugify } from '../markdown/slugify.js';
import { narrowTables } from '../markdown/tables.js';
import { BUILT, ENTRIES, PAGES, ROOT, SIDEBARS } from '../pages/places.js';
import { runnableFences } from '../playground/fences.js';
import { meterLibrary } from '../playground/metered.js';
import { miniSearch } from '../search/ranking.js';
import { searchable } from '../search/searchable.js';

const json = (path) => JSON.parse(readFileSync(path, 'utf8'));

export default defineConfig({
  title: 'reiterate',
  description: json(`${ROOT}/package.json`).description,
  srcDir: PAGES,
  outDir: BUILT,
  cacheDir: '.tmp/cache',
  // The sidebars are loaded once, and not repeated in the script of each page.
  metaChunk: true,
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  markdown: {
    anchor: { slugify },
    // In these two, a comment has enough contrast.
    theme: { light: 'github-light-high-contrast', dark: 'github-dark-default' },
    config: (markdown) =>
      markdown.use(commandFences).use(signatureFences).use(runnableFences).use(narrowTables),
  },
  themeConfig: {
    nav: [
      { text: 'Manual', link: '/', activeMatch: '^/(?!reference/)' },
      {
        text: 'API',
        activeMatch: '^/reference/',
        items: Object.entries(ENTRIES).map(([entry, text]) => ({
          text,
          link: `/reference/${entry}/`,
        })),
      },
    ],
    sidebar: json(SIDEBARS),
    outline: [2, 3],
    search: { provider: 'local', options: { detailedView: true, miniSearch, _render: searchable } },
  },
  vite: {
    resolve: {
      alias: [
        { find: /^reiterate$/, replacement: `${ROOT}/src/sync/index.ts` },
        { find: /^reiterate\/async$/, replacement: `${ROOT}/src/async/index.ts` },
      ],
    },
    // A printed value shows the name of its class.
    esbuild: { keepNames: true },
    build: { target: 'es2022', chunkSizeWarningLimit: 1000 },
    worker: { format: 'es', plugins: () => [meterLibrary(`${ROOT}/src/`)] },
  },
});
