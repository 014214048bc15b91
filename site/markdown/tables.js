/** Places where a long name may wrap: after `_`, `/` or `.`, and before a capital. */
const JOINT = /(?<=[_/.])(?=\w)|(?<=[a-z])(?=[A-Z])/g;

/** Gives each cell its column's heading, which the style shows where a row becomes a card. */
function labelCells({ tokens }) {
  let headings;
  let column;
  let isInTable = false;
  tokens.forEach((token, index) => {
    if (token.type === 'table_open') [headings, isInTable] = [[], true];
    if (token.type === 'table_close') isInTable = false;
    if (token.type === 'tr_open') column = 0;
    if (token.type === 'th_open') {
      headings.push(tokens[index + 1].children.map(({ content }) => content).join(''));
    }
    if (token.type === 'td_open') token.attrSet('data-label', headings[column++]);
    if (isInTable) for (const child of token.children ?? []) child.meta = { isInTable };
  });
}

/** A plugin for markdown-it, which lets a table fit the column. */
export function narrowTables(markdown) {
  markdown.core.ruler.push('label_cells', labelCells);
  const plain = markdown.renderer.rules.code_inline;
  markdown.renderer.rules.code_inline = (tokens, index, ...rest) => {
    const html = plain(tokens, index, ...rest);
    if (!tokens[index].meta?.isInTable) return html;
    return html.replace(/[\w/.]{16,}/g, (name) => name.replace(JOINT, '<wbr>'));
  };
}
