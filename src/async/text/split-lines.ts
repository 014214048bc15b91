import type { MapIndex } from '../../core/arguments/option-types.js';
import { bodyOf, chunksOf, isResponse, type ResponseLike } from '../../core/sources/response.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import {
  asChunks,
  type Chunk,
  LineSplitter,
  readMaxLength,
  type SplitLinesOptions,
} from '../../core/text/splitter.js';
import { through } from '../build.js';
import type { BasePass } from '../passes/base.js';
import { open } from '../passes/open.js';
import { Stage } from '../passes/stage.js';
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
  const split = (chunks: BasePass<Chunk>): SplitPass =>
    new SplitPass(chunks, new LineSplitter(maxLength));
  if (!isResponse(source)) return through(name, asChunks(source), split);
  return new AsyncSeq([bodyOf(source)], (opening) =>
    split(open(name, chunksOf(name, source), opening)),
  );
}

/** Answers at once for as long as the last chunk has lines left. */
class SplitPass extends Stage<Chunk, string> {
  private lines: Iterator<string, unknown> = [].values();
  private last = false;

  constructor(
    chunks: BasePass<Chunk>,
    private readonly splitter: LineSplitter,
  ) {
    super(chunks);
  }

  item(chunk: Chunk): void {
    if (this.done) return;
    this.lines = this.splitter.split(chunk);
    this.advance();
  }

  /** The end of the chunks, which may yet complete a line. */
  override end(): void {
    if (this.done) return;
    this.lines = this.splitter.finish();
    this.last = true;
    this.advance();
  }

  protected override step(): void {
    let line;
    try {
      line = this.lines.next();
    } catch (error) {
      return this.fail(error);
    }
    if (!line.done) this.emit(line.value);
    else if (this.last) super.end();
    else super.step();
  }
}
