// The parts of a reference page, in Markdown, from the symbol of a declaration.
import ts from 'typescript';
import { checker } from './exports.js';
import { formatted, inheritedBindings, textOf, COLUMN } from './source-text.js';

export const fence = (code, info = 'ts') => `\`\`\`${info}\n${code}\n\`\`\``;

/** A fence for markdown/signatures.js, which makes the links. */
const signatureFence = (code, links) =>
  fence(code, `ts signature ${[...links].map((pair) => pair.join('=')).join(' ')}`.trim());

const commentOf = (node) => ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
const summaryAt = (node) => ts.getTextOfJSDocComment(commentOf(node)?.comment) ?? '';
export const summaryOf = ({ declarations }) => declarations.map(summaryAt).find(Boolean) ?? '';

const examplesAt = (node) =>
  (commentOf(node)?.tags ?? [])
    .filter(({ tagName }) => tagName.text === 'example')
    .map(({ comment }) => ts.getTextOfJSDocComment(comment).replace(/^```.*\n|\n```$/g, ''));

const withoutComments = (code) => code.replace(/\/\*\*.*?\*\/\s*/gs, '');

/** Prettier reads a member only inside a type, whose braces and indent are taken off again. */
async function formattedMembers(code, width = COLUMN) {
  const whole = await formatted(`interface I {${code}}`, width + 2);
  return whole.replace(/^.*\n|\n.*$/g, '').replace(/^ {2}/gm, '');
}

/** The overloads of a function or a method. One with no comment stands with the one before. */
async function overloads(nodes, example, bindings) {
  const groups = [];
  for (const node of nodes) {
    if (summaryAt(node) || groups.length === 0) groups.push([]);
    groups.at(-1).push(node);
  }
  const blocks = [];
  for (const group of groups) {
    const [first] = group;
    const links = new Map();
    const code = withoutComments(group.map((node) => textOf(node, links, { bindings })).join('\n'));
    const wrapped = await (ts.isFunctionDeclaration(first) ? formatted : formattedMembers)(code);
    blocks.push(
      summaryAt(first),
      signatureFence(wrapped, links),
      ...examplesAt(first).map(example),
    );
  }
  return blocks;
}

/** Code in a line of text, with links. Entities keep Markdown from reading its punctuation. */
function inlineCode(code, links) {
  const html = code.replace(/\w+|[^\w ]/g, (word) => {
    if (links.has(word)) return `<a href="${links.get(word)}">${word}</a>`;
    return /\w/.test(word) ? word : `&#${word.codePointAt(0)};`;
  });
  return `<code v-pre>${html}</code>`;
}

/** The public members that the package declares for a type, inherited ones too. */
function membersOf(symbol) {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  return checker
    .getPropertiesOfType(type)
    .filter(({ declarations: [node] = [] }) => node && !/\/node_modules\//.test(fileNameOf(node)))
    .filter(({ declarations: [node] }) => !ts.isPrivateIdentifier(node.name))
    .filter(({ declarations: [node] }) => !(ts.getCombinedModifierFlags(node) & NOT_PUBLIC));
}

const NOT_PUBLIC = ts.ModifierFlags.NonPublicAccessibilityModifier;
const fileNameOf = (node) => node.getSourceFile().fileName;
const isMethod = ({ flags }) => flags & ts.SymbolFlags.Method;

/** The properties of an interface, a class or a type of object, as a list. */
export async function properties(symbol) {
  const bindings = inheritedBindings(symbol);
  const lines = [];
  for (const member of membersOf(symbol).filter((each) => !isMethod(each))) {
    const [{ name, questionToken, type, initializer }] = member.declarations;
    const links = new Map();
    const written = withoutComments(textOf(type ?? initializer, links, { bindings }));
    const text = questionToken ? `?: ${written.replace(/ \| undefined$/, '')}` : `: ${written}`;
    const code = await formattedMembers(name.getText() + text, 1000);
    const summary = summaryOf(member).replace(/\s+/g, ' ');
    lines.push(`- ${inlineCode(code.replace(/;$/, ''), links)}${summary && `<br>${summary}`}`);
  }
  return lines.join('\n');
}

/** A declaration as a fence. Unless it is `whole`, the members and their comments are left out. */
export async function declarationFence({ declarations: [first] }, { whole = false } = {}) {
  const links = new Map();
  const node = ts.isVariableDeclaration(first) ? first.parent : first;
  if (whole) return signatureFence(await formatted(textOf(node, links)), links);
  const code = node.members
    ? `${textOf(node, links, { end: node.members.pos })}}`
    : textOf(node, links);
  return signatureFence((await formatted(withoutComments(code))).replace(/\s\{\}$/, ''), links);
}

/** The comment, signatures and members. `example` makes a fence of the code of an example. */
export async function describe(symbol, example) {
  if (symbol.flags & ts.SymbolFlags.Function) return overloads(symbol.declarations, example);
  const [node] = symbol.declarations;
  const listed = await properties(symbol);
  const blocks = [
    summaryOf(symbol),
    await declarationFence(symbol),
    ...examplesAt(node).map(example),
    listed && `## Properties\n\n${listed}`,
  ];
  const inherited = [];
  for (const { declarations } of membersOf(symbol).filter(isMethod)) {
    const [{ name, parent }] = declarations;
    if (parent !== node) inherited.push(`\`${name.getText()}\``);
    else blocks.push(`## \`${name.getText()}()\``, ...(await overloads(declarations, example)));
  }
  return [...blocks, inherited.length > 0 && `## Inherited methods\n\n${inherited.join(', ')}`];
}

/** The addresses of the types that a declaration names. */
export function mentioned({ declarations }) {
  const links = new Map();
  for (const node of declarations) textOf(node, links);
  return new Set(links.values());
}
