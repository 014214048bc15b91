// What a server sends in place of a table, with a status of 200: a sign-in page, or an error.
import { code, type Problem, say } from '../advice.js';
import { READ_AS_JSON } from './problems.js';
import type { Settings } from './settings.js';

const DOCUMENT = /^\s*<(?:!doctype\s|\?xml\s|html(?:[\s>]|$))/i;

/** These may be the first value of a table, though not the name of a column. */
const FRAGMENT = /^\s*<(?:!--|(?:head|body|meta|script)[\s>])/i;
const JSON_TEXT = /^\s*(?:[{[]\s*[}\]]?\s*$|\{\s*"[^"]*"\s*:|\[\s*\{)/;

const PAGE: Problem = [
  'it is an HTML or XML page, not a table',
  'A server may have sent it to ask for a sign-in, or to report an error',
  say`Read it with ${code('readLines()')}`,
];

/** TextEdit and WordPad save this, whatever the file is called. */
const RICH_TEXT = '{\\rtf1';

/**
 * Says why the input is no table, if its first line that is not blank shows that. `record` is what
 * would be taken for the table's first, and `values` are those that it splits into, if it does.
 */
export function lookalike(
  opening: string,
  record: string,
  values: readonly string[],
  { header }: Settings,
): Problem | undefined {
  if (opening.startsWith(RICH_TEXT))
    return ['it is rich text, not a table', 'Save it as plain text'];
  if (header === true && JSON_TEXT.test(record)) {
    return ['it is JSON, not a table', READ_AS_JSON];
  }
  if (!DOCUMENT.test(opening) && !(header === true && FRAGMENT.test(opening))) return undefined;
  // Markup may stand above a table that was asked for, or fill the first value of one.
  const [first] = values;
  const table = values.length > 1 && (!/^\s*</.test(first) || first.trimEnd().endsWith('>'));
  return table ? undefined : PAGE;
}
