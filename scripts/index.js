// Writes docs/index.md from the doc comments that tsc has put in build/.
import { writeFileSync } from 'node:fs';
import ts from 'typescript';
import { ENTRIES } from './entries.js';

/** The sections, each with its page and a pattern for the files whose exports it lists. */
const SECTIONS = [
  ['Lockstep', 'lining-up.md', /\/lockstep\//],
  ['By key', 'reference/order.md', /\/order\/|sorted|grouped/],
  ['Going round again', 'going-round-again.md', /\/replay\/|one-shot|kinds/],
  [
    'Make, transform, cut and combine',
    'reference/sequences.md',
    /\/(make|transform|cut|combine)\//,
  ],
  ['Lines of a stream', 'reference/readers.md#splitlines', /split-lines/],
  ['Answers', 'reference/sequences.md', /\/collect\//],
  ['Concurrency', 'reference/concurrency.md', /\/concurrent\//],
  ['Calls to services', 'async.md', /\/calls\/|successors|to-stream/],
  ['The journal', 'long-jobs.md', /open-journal/],
  ['The ledger', 'reference/ledger.md', /\/ledger\/|progress/],
  ['Errors', 'reference/errors.md', /errors/],
  ['Writing files', 'reference/writers.md', /^node\/write-/],
  ['Files', 'files.md', /^node\//],
  ['Finding reuse', 'finding-reuse.md', /^(eslint|guard)\//],
];
// These take the exports of their topic, whatever folder those are in.
const PRECEDENCE = ['Errors', 'By key', 'Calls to services'];

const INTRO = `# Index

Every export, with one line on what it does. Your editor shows the rest of its comment, with an example.

A name is in both \`reiterate\` and \`reiterate/async\`, unless its entry follows it.
`;

function exportsByName() {
  const fileOf = (entry) => `${import.meta.dirname}/../build/${entry}/index.d.ts`;
  const program = ts.createProgram(Object.keys(ENTRIES).map(fileOf), {
    module: ts.ModuleKind.NodeNext,
  });
  const checker = program.getTypeChecker();
  const found = new Map();
  for (const entry of Object.keys(ENTRIES)) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)));
    for (const alias of checker.getExportsOfModule(module)) {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker));
      const known = found.get(alias.name) ?? {
        name: alias.name,
        entries: [],
        file: symbol.declarations[0].getSourceFile().fileName.split('/build/').at(-1),
        isType:
          !(symbol.flags & ts.SymbolFlags.Value) ||
          alias.declarations.some(ts.isTypeOnlyImportOrExportDeclaration),
        sentence: /^.*?\.(?= |$)/.exec(comment.replace(/\s+/g, ' '))?.[0] ?? comment,
      };
      known.entries.push(entry);
      found.set(alias.name, known);
    }
  }
  return [...found.values()].sort((x, y) => (x.name < y.name ? -1 : 1));
}

function sectionOf({ name, file, isType }) {
  if (isType) return name.endsWith('Options') ? 'Types of options' : 'Other types';
  const titles = SECTIONS.filter(([, , files]) => files.test(file)).map(([title]) => title);
  if (titles.length === 0) throw new Error(`no section of the index is for ${name}, in ${file}`);
  return PRECEDENCE.find((title) => titles.includes(title)) ?? titles[0];
}

function line({ name, entries, sentence }) {
  const entry = ENTRIES[entries[0]];
  return `- \`${name}\`${entries.length > 1 ? '' : ` (_${entry}_)`}: ${sentence}\n`;
}

export function indexPage() {
  const all = exportsByName();
  const sections = [...SECTIONS, ['Types of options'], ['Other types']].map(([title, page]) => {
    const lines = all.filter((each) => sectionOf(each) === title).map(line);
    return `\n## ${page ? `[${title}](${page})` : title}\n\n${lines.join('')}`;
  });
  return INTRO + sections.join('');
}

if (process.argv[1] === import.meta.filename) {
  writeFileSync(`${import.meta.dirname}/../docs/index.md`, indexPage());
}
