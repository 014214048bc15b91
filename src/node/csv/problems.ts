// What can be wrong with a CSV file, each with its likely cause and the option that reads it.
import { plural, show } from '../../core/arguments/show.js';
import { code, option, type Problem, say, type Sentence } from '../advice.js';
import { list } from './columns.js';
import type { Settings } from './settings.js';

const COLUMNS = option('columns');
const DELIMITER = option('delimiter');
const HEADER = option('header');
const NO_HEADER = option('header', false);
const ON_ERROR = option('onError');
const RAGGED = option('ragged');
const SKIP_LINES = option('skipLines');

const COMMENT = /^(?:#|\/\/|--|%|```)(?![,;|])/;
const NO_QUOTES = say`If quotes are data in this file, set ${option('quote', false)}`;
const NEEDS_QUOTES = 'A value that holds the delimiter needs quotes';
const OWN_NAMES = say`To name the columns yourself, set ${HEADER} to their names, and ${SKIP_LINES} to pass over this line`;

export const READ_AS_JSON = say`Read it with ${code('readJsonLines()')} or ${code('JSON.parse()')}`;

export function strayQuote({ escape }: Settings, before: string | undefined): Problem {
  return [
    'a quoted value must end at a delimiter or a line end',
    `Close it, and ${escape ? 'escape' : 'double'} each quote inside it`,
    before === '\\' && !escape
      ? say`If a backslash escapes a quote, set ${option('escape')} to "\\\\"`
      : NO_QUOTES,
  ];
}

export function unclosedQuote(): Problem {
  return ['a quote is opened and never closed', NO_QUOTES];
}

export function lateQuote(): Problem {
  return [
    'a quote seems to close the value of the last bad row, so the rows cannot be told apart',
    NO_QUOTES,
  ];
}

export function looseQuote(): Problem {
  return [say`with ${option('strict')}, a value that holds a quote must be quoted`, NO_QUOTES];
}

export function splitQuote(text: string): Problem {
  return [`a delimiter seems to be missing before the quoted value in ${show(text)}`, NO_QUOTES];
}

export function paddedQuote(): Problem {
  const remedy = say`To drop them, set ${option('trim')}`;
  return ['there are spaces outside the quotes of a value', remedy, NO_QUOTES];
}

export function tooLong({ maxLength }: Settings, open: boolean): Problem {
  const problem = `the record is longer than ${plural(maxLength, 'character')}`;
  const limit = option('maxRecordLength');
  return open
    ? [problem, say`Close its quote, or raise ${limit}`, NO_QUOTES]
    : [problem, say`Raise ${limit}`];
}

export function tooWide({ maxColumns }: Settings): Problem {
  const problem = `the record has more than ${plural(maxColumns, 'value')}`;
  return [problem, say`Raise ${option('maxColumns')}`];
}

/** Adds to the `problem` of a file's first record what that record looks like, if not CSV. */
export function unlikeCsv(problem: Problem, text: string, settings: Settings): Problem {
  if (/^\s*(?:\{\s*"|\[\s*[[{"\d])/.test(text.slice(0, 100))) {
    return [...problem, 'The file looks like JSON', READ_AS_JSON];
  }
  return orComment(problem, [text], settings);
}

/** Names the `comment` option if one of the `records` behind a problem looks like a comment. */
export function orComment(
  problem: Problem,
  records: readonly string[],
  { comment }: Settings,
): Problem {
  if (comment) return problem;
  const mark = records.map((text) => COMMENT.exec(text)?.[0]).find(Boolean);
  return mark ? [...problem, say`If ${mark} starts a comment, set ${option('comment')}`] : problem;
}

export function unclearDelimiter(marks: readonly string[]): Problem {
  const remedy = say`Set ${DELIMITER} or, for a title, ${SKIP_LINES}`;
  return [`its delimiter could be any of ${list(marks)}`, remedy];
}

export function namelessColumn(index: number): Problem {
  return [
    `column ${index + 1} has no name`,
    // The command's flag for `columns` finds a header, and picks nothing.
    say`Set ${code('columns')} to pick the others`,
    OWN_NAMES,
    say`If it is a title, set ${SKIP_LINES} or ${COLUMNS}`,
  ];
}

export function repeatedName(name: string): Problem {
  return [
    `the column names must differ, got ${list([name])} twice`,
    say`If the file has no header, set ${NO_HEADER}, or ${HEADER} to the names`,
    OWN_NAMES,
  ];
}

export function takenLineKey(key: string): Problem {
  return [
    say`${option('lineKey')} must not name a column, got ${list([key])}`,
    say`Choose another, or set ${COLUMNS}`,
  ];
}

export function cutShort(count: number, width: number): Problem {
  return [
    `the last row has ${count} of ${plural(width, 'value')} and no line end, so the file may have been cut short`,
    say`If it is whole, set ${ON_ERROR} to take the row`,
  ];
}

export function namelessHeader(next: number): Problem {
  return [
    `the header has no names, and line ${next} looks like data`,
    say`To name the columns yourself, set ${HEADER} to their names`,
    say`If line ${next} is the header, set ${SKIP_LINES} to ${next - 1}`,
  ];
}

/** `missing` says what the header above lacks, which the record on this `line` has. */
export function onlyInRow(missing: string, line: number): Problem {
  return [
    `the ${missing}`,
    `Line ${line} has that, but looks like a row of this table`,
    say`If it is the header, set ${SKIP_LINES} to ${line - 1}`,
  ];
}

export function secondFile(sameColumns: boolean): Problem {
  const start = 'a second file starts here, with a byte-order mark and a header of its own';
  const remedy = 'Read the files one by one';
  return sameColumns
    ? [start, remedy, say`To pass over it, set ${ON_ERROR}`]
    : [`${start}, whose columns differ`, remedy];
}

export function disagreeing(count: number, usual: number, usualLine: number): Problem {
  return [
    `the rows disagree about the trailing separator: line ${usualLine} has ${plural(usual, 'value')}, got ${count}`,
    count > usual ? NEEDS_QUOTES : 'A delimiter may be missing',
    ...(usual === 1 ? [say`If every row ends in a separator, set ${DELIMITER}`] : []),
    say`If the rows differ in width on purpose, set ${RAGGED}`,
    say`To take only the odd ones, set ${ON_ERROR}`,
  ];
}

export function brokenRow(next: number): Problem {
  return [
    `the row lacks its trailing separator, and seems to go on in line ${next}`,
    'A value that holds a line end needs quotes',
    say`To go on without such rows, set ${ON_ERROR}`,
  ];
}

/** `headerLine` is where the table starts, and `early` says that no row has confirmed its width. */
export function ragged(
  settings: Settings,
  values: readonly string[],
  { width, headerLine, early }: { width: number; headerLine: number; early: boolean },
): Problem {
  const { header, columns, delimiter, quote } = settings;
  const count = values.length;
  const named = typeof header !== 'boolean';
  const model = named ? say`the ${HEADER} option` : `line ${headerLine}`;
  const long = count > width && header !== false;
  const rule = say`the row must have ${plural(width, 'value')}, as ${model} has, got ${count}`;
  const advice: Sentence[] = [];
  if (header === true && early && count === width + 1) {
    advice.push(
      say`If each row starts with a label, as R writes them, set ${HEADER} to ${count} names and ${SKIP_LINES} to ${headerLine}`,
    );
  }
  if (!named && !columns && (width === 1 || early)) {
    const title = say`If line ${headerLine} is a title, set ${SKIP_LINES}`;
    advice.push(header ? say`${title} or ${COLUMNS}` : title);
  }
  if (width === 1 && delimiter === undefined) {
    advice.push(say`If the file has one column, set ${DELIMITER} to a character that it lacks`);
  } else if (count > width) {
    const single = quote === '"' && values.some((value) => value.startsWith("'"));
    advice.push(single ? say`${NEEDS_QUOTES}, or set ${option('quote')} to "'"` : NEEDS_QUOTES);
  }
  if (long) {
    advice.push(say`To read rows of any width, set ${NO_HEADER} and ${option('ragged', true)}`);
  }
  return [long ? rule : say`unless ${RAGGED} is set, ${rule}`, ...advice];
}
