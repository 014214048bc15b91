import type { MapIndex } from '../../core/arguments/option-types.js';
import type { Source } from '../../core/sources/source-types.js';
import { splitting } from '../../core/steps/lines.js';
import { asChunks, readMaxLength, type SplitLinesOptions } from '../../core/text/splitter.js';
import { stepwise } from '../build.js';
import type { Seq } from '../seq.js';

/**
 * The lines in chunks of text or of UTF-8, without their LF, CRLF or CR. A chunk may end anywhere.
 * Bytes that are not UTF-8 throw a `TypeError`, after the lines before them.
 *
 * @example
 * splitLines(['one\r\ntw', 'o\n']).toArray(); // => ['one', 'two']
 * splitLines([Uint8Array.of(0xc3), Uint8Array.of(0xa9)]).toArray(); // => ['é']
 */
export function splitLines(
  source: Source<string | Uint8Array> | Uint8Array,
  options?: SplitLinesOptions | MapIndex,
): Seq<string> {
  const maxLength = readMaxLength(options);
  return stepwise('splitLines', asChunks(source), () => splitting(maxLength));
}
