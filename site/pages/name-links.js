// Makes names in the manual links to the pages of their exports.
import { exportNamed } from './exports.js';
import { linkTo } from './reference.js';
import { entryShownIn } from './teaching.js';

/** The headings of columns whose code is ours. Under "Python", `chain` is another function. */
const OUR_COLUMN = /^(reiterate|here|function|error|use|sync|async)$/i;
const TABLE = /(?:^\|.*\n)+/gm;
const LINK_OR_CODE = /\[[^\]]*\]\([^)]*\)|`([^`]+)`/g;

const cellsOf = (row) => row.split(/(?<!\\)\|/);

/** Links each name in docs/index.md. */
export const linkIndex = (index) =>
  index.replace(/(?<=^- )`(\w+)`/gm, (_, name) => linkTo(exportNamed(name, 'sync')));

/** Links the code in tables that is an export, or a call of one. */
export function linkTables(page) {
  const entry = entryShownIn(page);
  const linkCell = (cell) =>
    cell.replace(LINK_OR_CODE, (text, code = '') => {
      const found = exportNamed(/^\w+(?=\(|$)/.exec(code)?.[0], entry);
      return found ? `[${text}](/${found.path})` : text;
    });

  return page.replace(TABLE, (table) => {
    const rows = table.split('\n').map(cellsOf);
    const isOurs = rows[0].map((heading) => OUR_COLUMN.test(heading.trim()));
    return rows
      .map((cells) =>
        cells.map((cell, column) => (isOurs[column] ? linkCell(cell) : cell)).join('|'),
      )
      .join('\n');
  });
}
