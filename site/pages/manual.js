import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { ROOT } from './places.js';

const LOCAL_LINK = /(?<=\]\()(?!https?:)[^)#\s]+(?=[)#])/g;

const onDisk = (path) => `${ROOT}/${path}`;
const filesIn = (folder) =>
  readdirSync(onDisk(folder), { recursive: true })
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((path) => statSync(onDisk(path)).isFile())
    .sort();

/** A file or a folder of the repository, as a page. */
function sourcePage(path) {
  const listing = (file) =>
    `\`\`\`\`${posix.extname(file).slice(1) || 'text'} no-run\n${readFileSync(onDisk(file), 'utf8')}\n\`\`\`\``;
  const parts = statSync(onDisk(path)).isFile()
    ? [listing(path)]
    : filesIn(path).flatMap((file) => [`## ${posix.relative(path, file)}`, listing(file)]);
  return ['---\nsearch: false\n---', `# ${path}`, ...parts].join('\n\n');
}

/** The README, with the command that installs the package ahead of its first example. */
function withInstallFirst(readme) {
  const { 1: command, index } = /^```sh\n(?:(?!```).*\n)*?(npm install .*)/m.exec(readme);
  if (index === readme.indexOf('```')) return readme;
  const [title, summary, ...rest] = readme.split('\n\n');
  return [title, summary, `\`\`\`sh\n${command}\n\`\`\``, ...rest].join('\n\n');
}

/** README.md and docs/, by their paths in the site, and a page for whatever else they link to. */
export function manualPages() {
  const pages = new Map();
  const placeOf = (path) => (path === 'README.md' ? 'index.md' : path);

  function relink(from, link) {
    const target = posix.join(posix.dirname(from), link).replace(/\/$/, '');
    if (target.startsWith('docs/')) return link;
    if (target === 'README.md') return '/index.md';
    // With its dot, a name such as worker.js would be taken for a download.
    const page = `source/${target.replaceAll('.', '-')}.md`;
    pages.set(page, sourcePage(target));
    return `/${page}`;
  }

  for (const path of ['README.md', ...filesIn('docs')]) {
    const bytes = readFileSync(onDisk(path));
    const content = path.endsWith('.md')
      ? String(bytes).replace(LOCAL_LINK, (link) => relink(path, link))
      : bytes;
    pages.set(placeOf(path), content);
  }
  return pages.set('index.md', withInstallFirst(pages.get('index.md')));
}

/**
 * The README's map of the manual: a group for each of its headings, with a line for each page.
 * A page under "Inside" is about the library, and not about its use.
 */
export function manualMap(readme) {
  const [map] = readme.split('\n## Manual\n')[1].split('\n## ');
  return map
    .split('\n### ')
    .slice(1)
    .map((section) => ({
      title: section.split('\n')[0],
      lines: [...section.matchAll(/^- \[(.+?)\]\((docs\/.+?)\):? ?(.*)/gm)].map(
        ([, title, path, purpose]) => ({
          title,
          path,
          purpose,
          isInside: section.startsWith('Inside\n'),
        }),
      ),
    }));
}

/** The map as a sidebar. A page that is not in it goes under the one that links most to its folder. */
export function manualSidebar(pages) {
  const groups = manualMap(pages.get('index.md'));
  const mapped = groups.flatMap(({ lines }) => lines.map(({ path }) => path));
  const others = [...pages.keys()].filter(
    (path) => /^docs\/.*\.md$/.test(path) && !mapped.includes(path),
  );

  function parentOf(path) {
    const linksFrom = (from) =>
      (pages.get(from).match(LOCAL_LINK) ?? []).filter(
        (link) => posix.join(posix.dirname(from), link, '..') === posix.dirname(path),
      ).length;
    return mapped.reduce((best, next) => (linksFrom(next) > linksFrom(best) ? next : best));
  }

  function item({ title, path }) {
    const items = others
      .filter((other) => parentOf(other) === path)
      .map((other) => ({ text: posix.basename(other, '.md'), link: `/${other}` }));
    return { text: title, link: `/${path}`, ...(items.length > 0 && { items, collapsed: true }) };
  }

  return [
    { text: 'Overview', link: '/' },
    ...groups.map(({ title, lines }) => ({ text: title, items: lines.map(item) })),
  ];
}
