// Runs conformance/main.js, against the packed package, in each runtime.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { chromium } from 'playwright-core';
import { here, pack, project, run } from './project.js';

const folder = project('conformance', pack());

/** A feature that goes missing would otherwise take its checks away unnoticed. */
function verify(context, output, expected) {
  const { features, passed, failures } = JSON.parse(output);
  assert.deepEqual(failures, []);
  assert.deepEqual(
    expected.filter((feature) => !features.includes(feature)),
    [],
  );
  context.diagnostic(`${passed} checks, with: ${features.join(', ')}`);
}

const modern = ['node', 'helpers', 'using'];
const runtimes = [
  ['Node 20', 'node-20/bin/node', [], ['node']],
  ['Node 22', 'node-22/bin/node', [], ['node', 'helpers']],
  ['Node 24', 'node-24/bin/node', [], modern],
  ['Node 26', 'node-26/bin/node', [], modern],
  ['Bun', '@oven/bun-linux-x64/bin/bun', [], [...modern, 'Iterator.zip']],
  [
    'Deno',
    '@deno/linux-x64-glibc/deno',
    ['run', '--allow-read', '--allow-write', '--allow-env'],
    modern,
  ],
];

for (const [name, path, args, expected] of runtimes) {
  test(name, (context) => {
    const binary = here(`node_modules/${path}`);
    assert.ok(existsSync(binary), `${name} is installed only on Linux x64`);
    verify(context, run(folder, binary, ...args, 'main.js'), expected);
  });
}

test('Chromium', async (context) => {
  const onPath = process.env.PATH.split(delimiter).map((dir) => join(dir, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, 'put chromium on PATH, or its path in CHROMIUM');
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  context.after(() => browser.close());
  const page = await browser.newPage();
  // The page's requests are answered from the folder, with no server.
  await page.route('**', (route) =>
    route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) }),
  );
  const crashed = new Promise((_, reject) => page.on('pageerror', reject));
  const logged = page.waitForEvent('console', (message) => message.type() === 'log');
  const [message] = await Promise.race([
    crashed,
    Promise.all([logged, page.goto('http://localhost/index.html')]),
  ]);
  verify(context, message.text(), ['helpers', 'using']);
});
