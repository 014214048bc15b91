// Runs the examples of "React's StrictMode" in docs/reference/guard.md, in Chromium.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { launchChromium } from './browser.js';
import { here, root, scratch } from './project.js';

const manual = readFileSync(join(root, 'docs/reference/guard.md'), 'utf8');
const examples = [...manual.matchAll(/^```jsx\n(\/\/ (\S+)\n.*?)^```$/gms)];

/** What the page shows, and its uncaught errors. */
async function visit(context, edit) {
  const folder = scratch();
  for (const [, code, name] of examples) writeFileSync(join(folder, name), edit(code));
  buildSync({
    absWorkingDir: folder,
    entryPoints: ['main.jsx'],
    outfile: 'bundle.js',
    bundle: true,
    jsx: 'automatic',
    nodePaths: [here('node_modules')],
    alias: { 'reiterate/guard': join(root, 'dist/modules/guard/index.js') },
  });
  writeFileSync(join(folder, 'index.html'), '<p id="root"></p><script src="bundle.js"></script>');

  const browser = await launchChromium();
  context.after(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(pathToFileURL(join(folder, 'index.html')).href);
  const text = await page.locator('ul').textContent();
  const lines = readFileSync(join(folder, 'bundle.js'), 'utf8').split('\n');
  return { text, errors, lines };
}

test('the second render finds the prop empty, and the report is an error of the page', async (t) => {
  const { text, errors, lines } = await visit(t, (code) => code);
  assert.deepEqual([text, errors.length], ['', 1]);
  assert.match(errors[0].name, /ConsumedError$/);
  const [, line] = /second use: \S+?bundle\.js:(\d+)/.exec(errors[0].message);
  assert.match(lines[line - 1], /\.\.\.names/);
});

test('with an array, the list is there and nothing is reported', async (t) => {
  const { text, errors } = await visit(t, (code) => code.replace('users.keys()', '[...$&]'));
  assert.deepEqual([text, errors], ['AdaBo', []]);
});
