import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { BUILT } from '../pages/places.js';
import { DESKTOP, exampleOn, files, open, pages, PHONE, picture } from './browser.js';

const ZIP = '/reference/sync/zip.html';

/** Resolves once all of an element is in sight: neither off the screen nor scrolled out of its box. */
const inSight = (locator) =>
  locator.evaluate(
    (element) =>
      new Promise((resolve, reject) => {
        setTimeout(reject, 10_000, new Error(`out of sight: ${element.textContent}`));
        const seen = (entries) => entries.at(-1).intersectionRatio > 0.9 && resolve();
        new globalThis.IntersectionObserver(seen, { threshold: 0.95 }).observe(element);
      }),
  );

test('the example of a reference page runs', async () => {
  const page = await open(ZIP);
  const example = exampleOn(page);
  await example.button('Run').click();
  const [rows, error] = await example.output();
  assert.equal(rows, "[ [ 'a', 1 ], [ 'b', 2 ] ]");
  assert.match(error, /^LengthMismatchError: zip\(\) argument 2 is shorter/);
  await picture(page, 'reference');
});

test('an example can be edited, run, stopped and reset', async () => {
  const page = await open(ZIP, { ...DESKTOP, colorScheme: 'dark' });
  const example = exampleOn(page);
  await example.button('Edit').click();
  const original = await example.editor.textContent();
  const { run } = example;

  await run(
    "import { range } from 'reiterate/async';\nexport const n: number = 3;\nawait range(n).toArray()",
  );
  assert.deepEqual(await example.output(), ['[ 0, 1, 2 ]']);
  await picture(page, 'edited');

  for (const [code, message] of [
    ['const = 1', /^SyntaxError: .*\(1:7\)/],
    ["import { zap } from 'reiterate'; zap()", /'reiterate' has no export named 'zap'/],
    ["import { walk } from 'reiterate/node'; walk()", /can import .* got 'reiterate\/node'/],
    ["void Promise.reject(new Error('late'))", /Error: late/],
  ]) {
    await run(code);
    await page.locator('.output .failure samp', { hasText: message }).waitFor();
  }

  await run('for (;;) console.log(await new Promise((go) => setTimeout(go)));');
  await page.getByText('Only the first 200 lines').waitFor();
  await example.button('Stop').click();
  assert.equal((await example.output()).at(-1), 'Stopped.');
  await Promise.all(page.workers().map((worker) => new Promise((end) => worker.on('close', end))));

  await example.button('Reset').click();
  await example.button('Edit').click();
  assert.equal(await example.editor.textContent(), original);
});

test('every example that has a Run button runs, and throws only where it says so', async () => {
  const page = await open('/');
  const script = files.find((name) => /^assets\/worker-.*\.js$/.test(name));
  const examples = files
    .filter((name) => /\.md\.[\w-]+\.js$/.test(name) && !name.endsWith('.lean.js'))
    .flatMap((name) =>
      [...readFileSync(join(BUILT, name), 'utf8').matchAll(/encoded:"(.*?)"/g)].map(([, code]) => ({
        name,
        code: decodeURIComponent(code),
      })),
    );
  const buttons = [...pages.values()].join().split('<div class="example"').length - 1;
  assert.ok(buttons > 200);
  assert.equal(examples.length, buttons);

  const worker = await page.evaluateHandle(`new Worker('/${script}', { type: 'module' })`);
  const wrong = [];
  for (const { name, code } of examples) {
    const output = await worker.evaluate((worker, code) => {
      const lines = [];
      worker.postMessage(code);
      return new Promise((resolve) => {
        worker.onmessage = ({ data }) => (data.kind === 'done' ? resolve(lines) : lines.push(data));
      });
    }, code);
    wrong.push(...output.filter(({ kind }) => kind === 'failure').map(({ text }) => [name, text]));
    code.split('\n').forEach((text, index) => {
      const [, mark, error] = /; \/\/ (=>|throws) (.*)/.exec(text) ?? [];
      const got = output.find(({ line }) => line === index + 1);
      if (mark === '=>' && got?.kind !== 'value') wrong.push([name, text]);
      if (mark === 'throws' && !got?.text.startsWith(error)) wrong.push([name, text]);
    });
  }
  assert.deepEqual(wrong, []);
});

test('an example that never pauses is stopped with a message, and the tab lives', async () => {
  const example = exampleOn(await open(ZIP));
  for (const code of [
    "import { count } from 'reiterate'; count().toArray()",
    "import { cycle } from 'reiterate'; [...cycle('ab')]",
    "import { count, zip } from 'reiterate'; new Map(zip(count(), count()))",
    "import { count } from 'reiterate'; count().map(() => Array(1000).fill(0)).toArray()",
    "import { count } from 'reiterate/async'; await count().toArray()",
    'const all = []; for (;;) try { while (true) all.push({}) } catch {}',
  ]) {
    await example.run(code);
    assert.match((await example.output()).join(), /^Stopped: .* without a pause/, code);
  }
  await example.run("import { range, sum } from 'reiterate'; sum(range(100_000))");
  assert.deepEqual(await example.output(), ['4999950000']);
});

test('Stop is there for as long as a timer is', async () => {
  const example = exampleOn(await open(ZIP));
  for (const code of [
    "setInterval(() => console.log('tick'), 20)",
    "(function again() { console.log('tick'); setTimeout(again, 20); })()",
    "void fetch('data:,').then(() => setInterval(console.log, 20, 'tick'))",
  ]) {
    await example.run(code);
    await example.lines.filter({ hasText: 'tick' }).nth(3).waitFor();
    await example.button('Stop').click();
    assert.equal((await example.output()).at(-1), 'Stopped.');
  }
  await example.run("const id = setInterval(() => (clearInterval(id), console.log('once')), 200);");
  assert.deepEqual(await example.output(), ['once']);
});

test('an error is in sight after any output, with its line', async () => {
  const page = await open(ZIP, PHONE);
  const example = exampleOn(page);
  for (const code of [
    "throw new Error('no');",
    "throw 'no';",
    'const = 1;',
    "setTimeout(() => { throw new Error('no'); });",
    "import { zip } from 'reiterate'; [...zip('a', 'ab', { strict: true })];",
    "import { zip } from 'reiterate/async'; await zip('a', 'ab', { strict: true }).toArray();",
  ]) {
    await example.run(`for (let n = 0; n < 50; n++) console.log(n);\n\n${code}\n`);
    await example.output();
    assert.equal(await page.locator('.failure .line').textContent(), 'line 3', code);
    await inSight(page.locator('.failure'));
  }
  await picture(page, 'phone-error');
});

test('each method of the console that prints in Node prints here', async () => {
  const example = exampleOn(await open(ZIP));
  for (const [code, expected] of [
    ["console.table([{ a: 1 }, { b: 'x' }])", "(index) | a | b\n0       | 1 |\n1       |   | 'x'"],
    ['console.table(new Map([[1, 2]]))', 'Map(1) { 1 => 2 }'],
    ['console.dir({ a: 1 })', '{ a: 1 }'],
    ["console.assert(true, 'a'); console.assert(false, 'b')", 'Assertion failed b'],
    ["console.group('a'); console.trace('b'); console.groupEnd(); console.info('c')", 'a\n  b\nc'],
    ['console.count(); console.count()', 'default: 1\ndefault: 2'],
    ["console.time('t'); console.timeEnd('t')", 't: some ms'],
  ]) {
    await example.run(code);
    assert.equal((await example.output()).join('\n').replace(/[\d.]+ ms/, 'some ms'), expected);
  }
});

test('an edit outlasts a link and a reload, until it is reset', async () => {
  const page = await open(ZIP);
  const example = exampleOn(page);
  await example.run('6 * 7');
  await page.locator('.signature a').first().click();
  await page.waitForURL('**/types/*');
  await page.locator('h1', { hasText: 'Source' }).waitFor();
  await page.goBack();
  await example.editor.getByText('6 * 7').waitFor();
  await page.reload();
  await example.editor.getByText('6 * 7').waitFor();
  await example.button('Run').click();
  assert.deepEqual(await example.output(), ['42']);
  await example.button('Reset').click();
  await page.reload();
  await example.button('Edit').click();
  assert.match(await example.editor.textContent(), /^import \{ zip \}/);
});
