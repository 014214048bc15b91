/* global document, Image, OffscreenCanvas */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import axe from 'axe-core';
import { exampleOn, LAPTOP, open, pagesWith, PHONE, picture, visit } from './browser.js';

const DEVICES = Object.entries({ laptop: LAPTOP, phone: PHONE });

test('how to install is in the first screen', async () => {
  for (const [name, device] of DEVICES) {
    const page = await open('/', device);
    const command = page.locator('main pre', { hasText: 'npm install' }).first();
    const { y, height } = await command.boundingBox();
    assert.ok(y + height <= device.viewport.height, `on a ${name} it ends at ${y + height} px`);
    await picture(page, `${name}-home`);
  }
});

test('no table and no signature is cut off, and no page is too wide', async () => {
  const paths = [...pagesWith(/<table|<img/), '/reference/helper-types.html'];
  const cut = [];
  for (const [name, device] of DEVICES) {
    const page = await open('/', device);
    for (const path of paths) {
      await visit(page, path);
      const texts = await page
        .locator('html, main table, .signature pre')
        .evaluateAll((all) =>
          all
            .filter((box) => box.scrollWidth > box.clientWidth + 1)
            .map((box) => box.textContent.slice(0, 40)),
        );
      cut.push(...texts.map((text) => `${name} ${path}: ${text}`));
    }
  }
  assert.deepEqual(cut, []);
});

test("in the table for Python our names are links, and Python's are not", async () => {
  const [path] = pagesWith(/<th>Python<\/th>/);
  for (const [name, device] of DEVICES) {
    const page = await open(path, device);
    const row = page.locator('tr', { hasText: 'chain.from_iterable' });
    await row.scrollIntoViewIfNeeded();
    await picture(page, `${name}-python`);
    assert.equal(await page.locator('td[data-label=Python] a').count(), 0);
    const plain = page.locator('td[data-label=Python] + td:has(code):not(:has(a))');
    assert.deepEqual(
      (await plain.allTextContents()).filter((text) => /^\w+\(/.test(text)),
      [],
    );
    await row.getByRole('link').first().click();
    await page.waitForURL('**/flatMap.html');
  }
});

/** The texts in `selector` whose contrast is below 4.5. */
async function faintIn(page, selector) {
  await page.evaluate(axe.source);
  const { violations, passes } = await page.evaluate(
    (selector) => globalThis.axe.run(selector, { runOnly: 'color-contrast' }),
    selector,
  );
  assert.notDeepEqual(passes, []);
  return violations.flatMap(({ nodes }) => nodes.map(({ any }) => any[0].message));
}

test('text has a contrast of 4.5 in both themes: in pages, the editor and its output', async () => {
  for (const colorScheme of ['dark', 'light']) {
    const page = await open('/', { viewport: { width: 1920, height: 3000 }, colorScheme });
    const faint = await faintIn(page, '#app');
    await visit(page, '/reference/sync/zip.html');
    faint.push(...(await faintIn(page, 'main')));
    const example = exampleOn(page);
    await example.button('Run').click();
    await example.output();
    await page.mouse.move(0, 0);
    faint.push(...(await faintIn(page, '.example')));
    assert.deepEqual([...new Set(faint)], [], colorScheme);
  }
});

/** How light the middle of the top edge of a picture is, from 0 to 255. */
async function lightness(page, image) {
  const png = (await image.screenshot()).toString('base64');
  return page.evaluate(async (png) => {
    const shot = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
    await shot.decode();
    const canvas = new OffscreenCanvas(1, 1).getContext('2d');
    canvas.drawImage(shot, -Math.round(shot.width / 2), -4);
    return canvas.getImageData(0, 0, 1, 1).data[1];
  }, png);
}

test("every picture follows the site's switch of theme, whatever the system's is", async () => {
  const page = await open('/', { ...LAPTOP, colorScheme: 'light' });
  await page.getByRole('switch').first().click();
  const white = [];
  for (const path of pagesWith(/<img /)) {
    await visit(page, path);
    assert.ok(await page.evaluate(() => document.documentElement.classList.contains('dark')));
    for (const image of await page.locator('main img').all()) {
      await image.evaluate((element) => element.decode());
      if ((await lightness(page, image)) > 64) white.push(path);
      await picture(page, `dark${path.replaceAll('/', '-')}`);
    }
  }
  assert.deepEqual(white, []);
});
