// Opens the built site in Chromium. Set SCREENSHOTS to a folder to keep pictures of it.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, afterEach, before } from 'node:test';
import { chromium } from 'playwright-core';
import { BUILT } from '../pages/places.js';
import { serve } from './serve.js';

export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const LAPTOP = { viewport: { width: 1280, height: 720 } };
export const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

export const files = readdirSync(BUILT, { recursive: true }).map((name) =>
  name.replaceAll('\\', '/'),
);
export const pages = new Map(
  files
    .filter((name) => name.endsWith('.html'))
    .map((name) => [`/${name}`, readFileSync(join(BUILT, name), 'utf8')]),
);

/** The paths of the pages whose HTML matches `pattern`. There is at least one. */
export function pagesWith(pattern) {
  const found = [...pages].filter(([, html]) => pattern.test(html)).map(([path]) => path);
  assert.notDeepEqual(found, [], `no page has ${pattern}`);
  return found;
}

let server;
let browser;
const complaints = [];

before(async () => {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, 'put chromium on PATH, or its path in CHROMIUM');
  server = await serve();
  browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  assert.deepEqual(complaints.splice(0), []);
});

after(async () => {
  await browser?.close();
  await server?.close();
});

export async function open(path, device = DESKTOP) {
  const page = await browser.newPage({ ...device, baseURL: server.origin });
  page.on('crash', () => complaints.push('the tab crashed'));
  page.on('pageerror', (error) => complaints.push(String(error)));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) complaints.push(message.text());
  });
  page.on('request', (request) => {
    const url = request.url();
    if (url.startsWith('http') && !url.startsWith(server.origin)) complaints.push(`asked ${url}`);
  });
  await visit(page, path);
  return page;
}

export async function visit(page, path) {
  await page.goto(path);
  await page.waitForFunction("document.querySelector('#app').__vue_app__");
}

export async function picture(page, name) {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), animations: 'disabled' });
}

/** The first example of a page, with what a reader can do to it. */
export function exampleOn(page) {
  const example = page.locator('.example').first();
  const button = (name) => example.getByRole('button', { name, exact: true });
  const editor = example.getByRole('textbox');
  return {
    button,
    editor,
    lines: example.locator('.output > div'),
    async run(code) {
      if (!(await editor.isVisible())) await button('Edit').click();
      await editor.fill(code);
      await editor.press('Control+Enter');
    },
    async output() {
      await example.locator('samp').first().waitFor();
      await button('Run').waitFor();
      return example.locator('samp').allTextContents();
    },
  };
}
