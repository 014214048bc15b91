import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open, picture } from './browser.js';
import { SEARCHES } from './searches.js';

/** Opens the search box, types, and gives the first hit once its excerpt is there. */
async function search(page, words) {
  await page.getByRole('button', { name: 'Search' }).click();
  await page.locator('#localsearch-input').fill(words);
  const first = page.locator('a.result').first();
  await first.locator('.excerpt').waitFor();
  return first;
}

async function clear(page) {
  await page.locator('#localsearch-input').fill('');
  await page.locator('a.result').first().waitFor({ state: 'detached' });
  await page.keyboard.press('Escape');
}

test('the first hit of a search is the right section, with an excerpt', async () => {
  const page = await open('/');
  const hits = [];
  for (const [words] of SEARCHES) {
    const first = await search(page, words);
    hits.push([words, await first.getAttribute('href')]);
    assert.match(await first.locator('.excerpt').textContent(), /\w+ \w+/);
    await picture(page, `search-${words}`);
    await clear(page);
  }
  assert.deepEqual(hits, SEARCHES);
});

test('after a search, Tab goes on from the section that was chosen', async () => {
  const page = await open('/');
  // Another page, then the same page, and then by the mouse.
  for (const [words, byKey] of [
    ['toArray', true],
    ['reduce', true],
    ['install', false],
  ]) {
    const first = await search(page, words);
    const id = (await first.getAttribute('href')).split('#')[1];
    await (byKey ? page.keyboard.press('Enter') : first.click());
    await page.locator(`[id="${id}"]:focus`).waitFor();
    await page.keyboard.press('Tab');
    await page.locator(`[id="${id}"] a:focus`).waitFor();
    assert.ok((await page.evaluate('scrollY')) > 0);
    await page.getByRole('button', { name: 'Search' }).click();
    await clear(page);
  }
});
