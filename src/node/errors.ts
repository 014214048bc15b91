import { isError } from '../core/errors.js';
import { explained, inWords, type Problem, type Sentence } from './advice.js';
import type { SchemaIssue } from './schema-types.js';

/**
 * The content of a file is not what its reader was told to expect. Everything before the fault has
 * been delivered, and the message names the option that mends it, if there is one.
 *
 * @example
 * const rows = readCsv([Buffer.from('a,b\n1,2\n3\n')]);
 * const error = await rows.toArray().catch((error) => error);
 * error instanceof FileFormatError; // => true
 * error.line; // => 3
 */
export class FileFormatError extends Error {
  override readonly name = 'FileFormatError';
  /** The path of the file, or `undefined` for a source of chunks. */
  readonly path: string | undefined;
  /** The line of the fault, counted from 1. For a record of several lines it is the first. */
  readonly line: number;
  /** A bad row as it stands in the file, without its last line end. Other faults have none. */
  readonly text: string | undefined;
  /** What the `schema` has against a row. Other faults have none. */
  readonly issues: readonly SchemaIssue[] | undefined;
  /** @internal The end of the message, as data. */
  declare readonly problem: Problem | undefined;

  constructor(
    message: string,
    details: {
      path?: string | undefined;
      line: number;
      text?: string | undefined;
      issues?: readonly SchemaIssue[] | undefined;
    },
  ) {
    super(message);
    this.path = details.path;
    this.line = details.line;
    this.text = details.text;
    this.issues = details.issues;
  }

  /** @internal */
  get reiterateError(): string {
    return 'FileFormatError';
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isError(value, this, FileFormatError);
  }
}

/** Makes the error for a problem in the content of one input. */
export type Fault = (
  line: number,
  problem: Problem,
  text?: string,
  issues?: readonly SchemaIssue[],
) => FileFormatError;

export function faultIn(name: string, path: string | undefined): Fault {
  const file = path === undefined ? '' : ` of "${path}"`;
  return (line, problem, text, issues) => {
    const message = `${name}() cannot read line ${line}${file}: ${inWords(problem)}`;
    return explained(new FileFormatError(message, { path, line, text, issues }), problem);
  };
}

/** What is wrong with the bytes of an input. The reader that meets it adds the line that it had reached. */
export class Damage extends Error {}

/** Says what failed and where, which Node leaves out once a file is open, and keeps `code`. */
export function systemError(
  action: string,
  path: string,
  cause: unknown,
  ...advice: Sentence[]
): Error & { code: string; path: string } {
  const { message, code, errno, syscall } = cause as NodeJS.ErrnoException & { code: string };
  const reason = /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
  const problem: Problem = [reason, ...advice];
  const error = new Error(`${action} "${path}": ${inWords(problem)}`, { cause });
  return Object.assign(explained(error, problem), { code, errno, syscall, path });
}
