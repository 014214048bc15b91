import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { ENTRIES, ROOT } from '../pages/places.js';
import { files, LAPTOP, open, pages, pagesWith, picture } from './browser.js';
import { exportedNames } from './exported-names.js';

const ENTITIES = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&#39;': "'" };
const textOf = (html) => html.replace(/<[^>]*>|&#?\w+;/g, (found) => ENTITIES[found] ?? '');
const signaturesOn = (html) =>
  [...html.matchAll(/class="signature .*?<code>(.*?)<\/code>/gs)].map(([, code]) => code);

function typeParametersIn(code) {
  const names = [];
  (function visit(node) {
    if (ts.isTypeParameterDeclaration(node)) names.push(node.name.text);
    ts.forEachChild(node, visit);
  })(ts.createSourceFile('signature.ts', code, ts.ScriptTarget.Latest));
  return names;
}

test('every link leads to a page or a file, and to a heading that is there', () => {
  const dead = [];
  for (const [path, html] of pages) {
    for (const [, link] of html.matchAll(/<\w+ [^>]*?\b(?:href|src)="(?!https?:|data:)([^"]+)"/g)) {
      const { pathname, hash } = new URL(link, `file://${path}`);
      const target = decodeURIComponent(pathname).replace(/\/$/, '/index.html');
      const found = hash
        ? pages.get(target)?.includes(` id="${hash.slice(1)}"`)
        : files.includes(target.slice(1));
      if (!found) dead.push(`${path}: ${link}`);
    }
  }
  assert.deepEqual(dead, []);
});

test('every export has a page with an example, to which the page of its entry leads', () => {
  const lacking = [];
  for (const entry of Object.keys(ENTRIES)) {
    const names = exportedNames(`${ROOT}/src/${entry}/index.ts`);
    assert.ok(names.length > 0);
    const list = pages.get(`/reference/${entry}/index.html`);
    for (const name of names) {
      const html = pages.get(new RegExp(`href="([^"]+)"><code>${name}</code>`).exec(list)?.[1]);
      const whole = html?.includes(`<h1 id="${name.toLowerCase()}"`) && html.includes('>import<');
      if (!whole) lacking.push(`${name} of ${ENTRIES[entry]}`);
    }
  }
  assert.deepEqual(lacking, []);
});

test('the sidebar has every page of the manual', () => {
  const [sidebar] = /<aside class="VPSidebar".*?<\/aside>/s.exec(pages.get('/index.html'));
  const linked = [...sidebar.matchAll(/href="(\/docs\/.*?)"/g)].map(([, path]) =>
    path.replace(/\/$/, '/index.html'),
  );
  const all = [...pages.keys()].filter((path) => path.startsWith('/docs/'));
  assert.deepEqual(linked.sort(), all.sort());
});

test('the signature of every function is as its source has it', () => {
  // A default value shows as an optional parameter, so functions that have one are not compared.
  const bare = (code) => code.replace(/[\s;,|&()'"]/g, '');
  const source = readdirSync(`${ROOT}/src`, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readFileSync(`${ROOT}/src/${name}`, 'utf8'))
    .join('\n');
  const written = bare(source);
  const shown = pagesWith(/class="signature /)
    .flatMap((path) => signaturesOn(pages.get(path)))
    .flatMap((code) => textOf(code).split(/^(?=function )/m))
    .filter((code) => code.startsWith('function '));
  assert.ok(shown.length > 150);
  const hasDefault = (code) =>
    new RegExp(
      `${/^function \w+/.exec(code)[0]}\\b[^{;]*[(,]\\s*(\\w+(: \\w+)?|\\{.*\\}: \\S+) = `,
    ).test(source);
  assert.deepEqual(
    shown.filter((code) => !written.includes(bare(code)) && !hasDefault(code)),
    [],
  );
});

test('each type in a signature or a property is a link, a type parameter or a global', () => {
  const globals = [
    'es5',
    'es2015.iterable',
    'es2018.asynciterable',
    'es2020.promise',
    'esnext.disposable',
    'dom',
  ]
    .map((name) =>
      readFileSync(join(dirname(ts.getDefaultLibFilePath({})), `lib.${name}.d.ts`), 'utf8'),
    )
    .join('\n');
  const unlinked = new Set();
  for (const path of pagesWith(/class="signature /)) {
    const html = pages.get(path);
    const properties = [...html.matchAll(/<li><code>([^<]*: .*?)<\/code>/g)].map(
      ([, code]) => code,
    );
    const declared = signaturesOn(html).flatMap((code) => typeParametersIn(textOf(code)));
    for (const code of [...signaturesOn(html), ...properties]) {
      const names = textOf(code.replace(/<a .*?<\/a>/g, ''))
        .replace(
          /\/\*.*?\*\/|(['"]).*?\1|(type|class|interface) \w+|(?<!\.)\.\w+|^ *\w+\??:/gms,
          '',
        )
        .match(/\b[A-Z][a-z]\w+/g);
      for (const name of names ?? []) {
        const isGlobal = new RegExp(`^(declare )?(interface|type) ${name}\\b`, 'm').test(globals);
        if (!isGlobal && !declared.includes(name)) unlinked.add(`${path}: ${name}`);
      }
    }
  }
  assert.deepEqual([...unlinked], []);
});

test('a signature fits the column, and a type in it leads to its declaration', async () => {
  const page = await open('/reference/sync/zipSorted.html', LAPTOP);
  const signature = page.locator('.signature pre').first();
  assert.ok(await signature.evaluate((pre) => pre.scrollWidth <= pre.clientWidth));
  await picture(page, 'signature');
  await signature.getByRole('link', { name: 'Row', exact: true }).first().click();
  await page.locator('#row ~ .signature', { hasText: 'type Row<' }).waitFor();
  await picture(page, 'helper-types');
});

test('"In the manual" leads to a page that shows the export, and never to a comparison', () => {
  const taught = new Map();
  for (const path of pagesWith(/<li>In the manual/)) {
    const [, target] = /In the manual: <a href="([^"#]+)/.exec(pages.get(path));
    const html = pages.get(target);
    const name = /(\w+?)(Sync)?\.html/.exec(path)[1];
    const examples = html
      .match(/<pre.*?<\/pre>|<h[1-3].*?<\/h[1-3]>/gs)
      .map(textOf)
      .join();
    assert.match(examples, new RegExp(`\\b${name}`), path);
    assert.doesNotMatch(html, /<title>Coming from/, path);
    taught.set(path, examples);
  }
  assert.match(taught.get('/reference/async/map.html'), /concurrency: \d/);
  assert.match(taught.get('/reference/sync/zip.html'), /strict: true/);
  assert.match(taught.get('/reference/sync/cache.html'), /\btee\(/);
  assert.ok(taught.size > 60, `only ${taught.size} exports lead to the manual`);
});
