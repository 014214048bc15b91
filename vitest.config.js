import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const entry = (name) => fileURLToPath(new URL(`src/${name}/index.ts`, import.meta.url));

/** These patch built-ins, fake the clock, count what is open or weigh the heap, so each gets a process. */
const ISOLATED = [
  'test/{concurrent,guard,journal,node,pipelines,services,sources}/*.test.js',
  'test/{contract/live,replay/release}.test.js',
];

export default defineConfig({
  // Tests in this process read the source. Programs that tests start read the built package.
  resolve: {
    alias: [
      { find: /^reiterate$/, replacement: entry('sync') },
      { find: /^reiterate\/(async|node|eslint|guard)$/, replacement: entry('$1') },
    ],
  },
  test: {
    execArgv: ['--expose-gc'],
    maxWorkers: '100%',
    testTimeout: 60_000,
    tags: [{ name: 'long', description: 'A wide search, a large input or many processes' }],
    coverage: { include: ['src'] },
    projects: [
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['test/**/*.test.js'],
          exclude: [...ISOLATED, '**/node_modules'],
          isolate: false,
          typecheck: {
            enabled: true,
            include: ['test/types/*.test-d.ts'],
            tsconfig: 'test/types/tsconfig.json',
          },
        },
      },
    ],
  },
});
