import {
  declarationFence,
  describe,
  fence,
  mentioned,
  properties,
  summaryOf,
} from './declaration.js';
import { exported, GROUP_NAMES } from './exports.js';
import { withImports } from './imports.js';
import { ENTRIES } from './places.js';
import { sectionThatTeaches } from './teaching.js';
import { helpers, HELPERS_PAGE } from './type-links.js';

const page = (...blocks) => `${blocks.filter(Boolean).join('\n\n')}\n`;
export const linkTo = ({ name, path }) => `[\`${name}\`](/${path})`;
const entryLink = (entry) => `[\`${ENTRIES[entry]}\`](/reference/${entry}/index.md)`;
const firstSentence = (text) => text.replace(/\s+/g, ' ').replace(/(?<=\.) .*/, '');

function groupsOf(entry) {
  return GROUP_NAMES.map((name) => [
    name,
    exported.filter(({ group, entries }) => group === name && entries.includes(entry)),
  ]).filter(([, members]) => members.length > 0);
}

/** The options that a function takes, as a list for each of their types. */
async function optionsOf({ symbol }) {
  const named = mentioned(symbol);
  const lists = [];
  for (const type of exported.filter(({ name }) => name.endsWith('Options'))) {
    const list =
      named.has(`/${type.path.replace(/md$/, 'html')}`) && (await properties(type.symbol));
    if (list) lists.push(`In ${linkTo(type)}:\n\n${list}`);
  }
  return lists;
}

async function exportPage(self, sections) {
  const { name, entries, symbol, group } = self;
  function example(code) {
    const shared = /\bAsync[A-Z]/.test(code) ? 'async' : 'sync';
    return fence(withImports(code, entries.length > 1 ? shared : entries[0]));
  }
  const options = group === 'Functions' ? await optionsOf(self) : [];
  const twin = exported.find((other) => other !== self && other.name === name);
  const topic = sectionThatTeaches(self, sections);
  const related = [
    topic && `- In the manual: [${topic.title}](${topic.link})`,
    twin && `- In \`${ENTRIES[twin.entries[0]]}\`: ${linkTo(twin)}`,
  ].filter(Boolean);
  const from = entries.map((entry) => ENTRIES[entry]).join(', ');
  return page(
    `---\n${JSON.stringify({ title: `${name} (${from})`, isExport: true })}\n---`,
    `# ${name}`,
    `From ${entries.map(entryLink).join(' and ')}.`,
    ...(await describe(symbol, example)),
    options.length > 0 && '## Options',
    ...options,
    related.length > 0 && `## See also\n\n${related.join('\n')}`,
  );
}

/** It is written last. Each helper that it shows may add others, which the loop then reaches. */
async function helpersPage() {
  const sections = [];
  for (const { name, symbol, anchor, from } of helpers.values()) {
    const blocks = from
      ? [`From \`${from}\`.`]
      : [summaryOf(symbol), await declarationFence(symbol, { whole: true })];
    sections.push(page(`## ${name} {#${anchor}}`, ...blocks));
  }
  return page(
    '---\nsearch: false\n---',
    '# Helper types',
    'Signatures name these types. The package does not export them.',
    ...sections.sort(),
  );
}

function entryPage(entry) {
  const line = (each) => `- ${linkTo(each)}: ${firstSentence(summaryOf(each.symbol))}`;
  return page(
    '---\nsearch: false\n---',
    `# ${ENTRIES[entry]}`,
    ...groupsOf(entry).flatMap(([name, all]) => [`## ${name}`, all.map(line).join('\n')]),
  );
}

/** A page for each entry and for each export, by its path. `sections` are those of the manual. */
export async function referencePages(sections) {
  const pages = new Map();
  for (const entry of Object.keys(ENTRIES))
    pages.set(`reference/${entry}/index.md`, entryPage(entry));
  for (const each of exported) pages.set(each.path, await exportPage(each, sections));
  return pages.set(HELPERS_PAGE, await helpersPage());
}

export function referenceSidebars() {
  const sidebarOf = (entry) => [
    { text: `All of ${ENTRIES[entry]}`, link: `/reference/${entry}/` },
    ...groupsOf(entry).map(([text, members]) =>
      text === 'Types'
        ? { text, link: `/reference/${entry}/#types` }
        : { text, items: members.map(({ name, path }) => ({ text: name, link: `/${path}` })) },
    ),
  ];
  return Object.fromEntries(
    Object.keys(ENTRIES).map((entry) => [`/reference/${entry}/`, sidebarOf(entry)]),
  );
}
