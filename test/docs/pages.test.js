import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { pages } from './extract.js';
import { brokenLinks } from './links.js';

const readme = readFileSync('README.md', 'utf8');

test.for(pages)('the links of %s lead somewhere', (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test("the README's map, which is also the site's sidebar, has every page once", () => {
  const [, map] = readme.split('\n## Manual\n');
  const listed = [...map.matchAll(/^- \[.+?\]\((.+?)\)/gm)].map(([, page]) => page);
  expect(listed.sort()).toEqual(pages.filter((page) => /^docs\/(?!rules\/)/.test(page)).sort());
});

test.for(['README.md', 'docs/command.md'])('the commands of %s print what it shows', (page) => {
  const { bin } = JSON.parse(readFileSync('package.json', 'utf8'));
  const npx = `npx() { shift; "${process.execPath}" "${resolve(bin.reiterate)}" "$@"; }`;
  const cwd = mkdtempSync(join(tmpdir(), 'reiterate-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  symlinkSync(resolve('examples'), join(cwd, 'examples'));

  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```console\n(.*?)^```$/gms)];
  expect(blocks).not.toEqual([]);
  for (const [, block] of blocks) {
    const commands = block.match(/(?<=^\$ ).+/gm);
    const { stdout } = spawnSync('bash', ['-c', [npx, 'exec 2>&1', ...commands].join('\n')], {
      cwd,
    });
    expect(String(stdout)).toBe(block.replace(/^\$ .+\n/gm, ''));
  }
});
