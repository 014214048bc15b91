import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../pages/places.js';
import { DESKTOP, open, pagesWith, picture, visit } from './browser.js';

/** Runs commands as a reader's shell would. Offline, npx cannot fetch a package of the same name. */
function shell(commands, cwd) {
  const own = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_TEST)/.test(name));
  const env = { ...Object.fromEntries(own), npm_config_offline: 'true' };
  return spawnSync('bash', ['-c', `exec 2>&1\n${commands}`], { cwd, env, encoding: 'utf8' });
}

/** A new project, with the package installed. */
function newProject(context) {
  const folder = mkdtempSync(join(tmpdir(), 'reiterate-site-'));
  context.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const { status, stdout } = shell(`npm install --ignore-scripts --no-audit '${ROOT}'`, folder);
  assert.equal(status, 0, stdout);
  return folder;
}

/** Saves the blocks of a page that name their file, in a title or in a first comment. */
function saveFiles(path, folder) {
  const source = path === '/index.html' ? '/README.md' : path.replace(/html$/, 'md');
  const blocks = readFileSync(ROOT + source, 'utf8').matchAll(/^```(\w.*)\n([^]*?)^```$/gm);
  for (const [, info, code] of blocks) {
    const [, name] = /title="(.+)"/.exec(info) ?? /^\/\/ ([\w./-]+\.\w+)\n/.exec(code) ?? [];
    if (!name) continue;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), code);
  }
}

async function copy(block) {
  await block.hover();
  await block.locator('button.copy').click();
  await block.locator('button.copied').waitFor();
  return block.page().evaluate('navigator.clipboard.readText()');
}

/** The output that a block shows, as a pattern. It may leave lines out, with a `…` or without. */
function outputOf(shown) {
  const lines = shown
    .replace(/^\$ (.*\\\n)*.*/gm, '')
    .split('\n')
    .filter((line) => line && line !== '…');
  const literals = lines.map((line) => line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(literals.map((line) => `^${line}$`).join('[^]*?'), 'm');
}

test('what Copy takes from a console block runs where the page says, and prints the rest', async (context) => {
  const project = newProject(context);
  const page = await open('/', { ...DESKTOP, permissions: ['clipboard-read', 'clipboard-write'] });
  for (const path of pagesWith(/class="language-console/)) {
    await visit(page, path);
    saveFiles(path, project);
    for (const block of await page.locator('.language-console').all()) {
      const commands = await copy(block);
      const shown = await block.locator('code').textContent();
      assert.equal(commands, shown.match(/(?<=^\$ )(.*\\\n)*.*/gm).join('\n'));
      const inClone = await block.getByText('In a clone').isVisible();
      const { status, stdout } = shell(commands, inClone ? ROOT : project);
      // Status 1 is a finding: a difference, or a reuse.
      assert.ok(status === 0 || status === 1, `${path}: ${commands}\n${stdout}`);
      assert.match(stdout, outputOf(shown), `${path}: ${commands}\n${stdout}`);
      if (inClone) await picture(page, 'copy');
    }
  }
});
