// The library's errors name its functions and options. A user of the command knows files and flags.
import { getSystemErrorMap } from 'node:util';
import { FileFormatError } from '../node/index.js';

type Problem = NonNullable<FileFormatError['problem']>;
type Phrase = Exclude<Problem[number], string>[number];

/** The flags that stand for options of a reader. Each has a form for one file. */
const FLAGS = new Map([
  ...[
    'comment',
    'delimiter',
    'encoding',
    'escape',
    'header',
    'quote',
    'ragged',
    'strict',
    'trim',
  ].map((name) => [name, name] as const),
  ['skipLines', 'skip'],
  ['maxRecordLength', 'max-record-length'],
  ['maxLineLength', 'max-record-length'],
  ['maxColumns', 'max-columns'],
]);

/** What stands for other options. */
const SETTINGS = new Map([
  ['columns', '--key'],
  ['dir', 'TMPDIR'],
]);

function flagOf(phrase: Phrase): string | undefined {
  if (typeof phrase === 'string' || !('option' in phrase) || !FLAGS.has(phrase.option))
    return undefined;
  return (phrase.value === false ? 'no-' : '') + FLAGS.get(phrase.option);
}

/** It is `undefined` for what a user of the command cannot set or call. */
function wordOf(phrase: Phrase, prefix: string): string | undefined {
  if (typeof phrase === 'string') return phrase;
  const flag = flagOf(phrase);
  if (flag) return `--${prefix}${flag}`;
  return 'option' in phrase ? SETTINGS.get(phrase.option) : undefined;
}

function isJsonReader(phrase: Phrase): boolean {
  return typeof phrase !== 'string' && 'code' in phrase && phrase.code === 'readJsonLines()';
}

/** Leaves out the advice that cannot be followed. With a `prefix`, it advises flags for one file. */
function inFlags([what, ...advice]: Problem, prefix = '', detail = ''): string {
  const canFollow = (phrase: Phrase): boolean => wordOf(phrase, prefix) !== undefined;
  const sentences = [
    [what, detail].flat(),
    ...advice.map((each) => [each].flat()).filter((each) => each.every(canFollow)),
  ];
  const worded = sentences.map((phrases) => phrases.map((each) => wordOf(each, prefix)).join(''));
  if (prefix && advice.flat().some(isJsonReader))
    worded.push(`If each line is an object, set --${prefix}input jsonl`);
  const flags = new Set(sentences.flat().flatMap((phrase) => flagOf(phrase) ?? []));
  if (prefix && flags.size > 0) worded.push(`For both files: --${[...flags].join(', --')}`);
  return worded.join('. ');
}

/**
 * Tells of a fault in `file`, and passes any other error on. `detail` is added to what is wrong,
 * before the advice.
 */
export function faultOf(file: string, error: unknown, prefix = '', detail = ''): unknown {
  if (!(error instanceof FileFormatError) || !error.problem) return error;
  const problem = inFlags(error.problem, prefix, detail);
  return new Error(`${file}, line ${error.line}: ${problem}`, { cause: error });
}

/** The line that tells of an error. */
export function inOwnWords(error: unknown): string {
  const {
    message = String(error),
    errno,
    path,
    syscall,
    problem,
  } = error as NodeJS.ErrnoException & { problem?: Problem };
  const reason = syscall && getSystemErrorMap().get(errno!)?.[1];
  if (problem?.flat().some((phrase) => wordOf(phrase, '') === SETTINGS.get('dir'))) {
    return `cannot write a temporary file in "${path}": ${inFlags(problem)}`;
  }
  if (syscall === 'write' && reason && (!problem || path!.startsWith('/dev/std')))
    return `cannot write the output: ${reason}`;
  if (reason && !problem && !syscall.startsWith('spawn'))
    return `cannot read${path === undefined ? '' : ` "${path}"`}: ${reason}`;
  return withoutFunction(message);
}

export function withoutFunction(message: string): string {
  return message.replace(/^\w+\(\) /, '');
}
