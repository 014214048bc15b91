import type { MapIndex } from '../../core/arguments/option-types.js';
import { bodyOf, chunksOf, isResponse, type ResponseLike } from '../../core/sources/response.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { splitting } from '../../core/steps/lines.js';
import type { Step } from '../../core/steps/step.js';
import {
  asChunks,
  type Chunk,
  readMaxLength,
  type SplitLinesOptions,
} from '../../core/text/splitter.js';
import { stepwise } from '../build.js';
import { open } from '../passes/open.js';
import { StepPass } from '../passes/step.js';
import { AsyncSeq } from '../seq.js';

/**
 * The lines in a `Response`, or in chunks of text or of UTF-8, without their LF, CRLF or CR. Each is
 * given as soon as its end has come. Bytes that are not UTF-8 throw a `TypeError`, after the lines
 * before them. A response that is not `ok` throws an error with its `status` and `response`.
 *
 * @example
 * await splitLines(['one\r\ntw', 'o\n']).toArray(); // => ['one', 'two']
 * const events = splitLines(new Response('{"id":1}\n{"id":2}\n')).map((line) => JSON.parse(line));
 * await events.toArray(); // => [{ id: 1 }, { id: 2 }]
 */
export function splitLines(
  source: AsyncSource<string | Uint8Array> | Uint8Array | ResponseLike,
  options?: SplitLinesOptions | MapIndex,
): AsyncSeq<string> {
  const name = 'splitLines';
  const maxLength = readMaxLength(options);
  const split = (): Step<Chunk, string> => splitting(maxLength);
  if (!isResponse(source)) return stepwise(name, asChunks(source), split, 'buffers');
  return new AsyncSeq(
    [bodyOf(source)],
    (opening) => new StepPass(open(name, chunksOf(name, source), opening), split()),
  );
}
