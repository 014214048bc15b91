import type { AsyncSeq } from '../async/seq.js';
import { readOptions } from '../core/arguments/check.js';
import { LinesFormat } from '../core/text/lines.js';
import type { Seq } from '../sync/seq.js';
import { parse } from './input/async.js';
import { parseSync } from './input/sync.js';
import { readAsyncOptions, readLimit, until } from './options.js';
import { readEncoding } from './text/charsets.js';
import type { Recipe } from './text/intake.js';
import { tooLongIn } from './text/lines.js';
import type { AsyncInput, EncodingOptions, Input, SignalOptions } from './types.js';

/**
 * The options that `readLines` and `readLinesSync` share.
 *
 * @example
 * const legacy: LinesOptions = { encoding: 'windows-1252' };
 * readLinesSync([Uint8Array.of(0x35, 0x80)], legacy).toArray(); // => ['5€']
 */
export interface LinesOptions extends EncodingOptions {
  /** The most characters that a line may have. The default is 64 Mi. */
  maxLineLength?: number | undefined;
}

/**
 * The options of `readLines`: those of its twin, and `signal`.
 *
 * @example
 * const options: AsyncLinesOptions = { signal: AbortSignal.abort() };
 * await readLines('examples/server.log', options).toArray(); // throws AbortError
 */
export interface AsyncLinesOptions extends LinesOptions, SignalOptions {}

const OPTIONS = ['encoding', 'maxLineLength'] as const;

/**
 * The lines of a file, a `Response` or a source of byte chunks, without their LF, CRLF or CR. Gzip
 * is unpacked. Each pass opens the file anew and holds one block of it; a second pass over a pipe or
 * a stream throws. Bytes that are invalid in the encoding throw a `FileFormatError`, after the lines
 * before them.
 *
 * @example
 * const errors = readLines('examples/server.log').filter((line) => line.includes(' ERROR '));
 * await errors.reduce((count) => count + 1, 0); // => 3
 * await errors.map((line) => line.slice(11, 16)).toArray(); // => ['09:14', '09:15', '11:40']
 */
export function readLines(input: AsyncInput, options?: AsyncLinesOptions): AsyncSeq<string> {
  const read = readAsyncOptions('readLines', options, OPTIONS);
  return until(read.signal, parse('readLines', input, recipeOf('readLines', read)));
}

/**
 * `readLines` for sync code. Standard input is `'/dev/stdin'`.
 *
 * @example
 * const words = readLinesSync([Buffer.from('one\r\ntw'), Buffer.from('o\n')]);
 * [...words, ...words]; // => ['one', 'two', 'one', 'two']
 */
export function readLinesSync(input: Input, options?: LinesOptions): Seq<string> {
  const read = readOptions('readLinesSync', options, OPTIONS);
  return parseSync('readLinesSync', input, recipeOf('readLinesSync', read));
}

function recipeOf(name: string, options: LinesOptions): Recipe<string> {
  const maxLength = readLimit(name, 'maxLineLength', options.maxLineLength);
  return {
    encoding: readEncoding(name, options.encoding),
    start: (fault) => new LinesFormat(tooLongIn(fault), maxLength),
  };
}
