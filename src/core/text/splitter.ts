import { checkCount, complaint, readOptions } from '../arguments/check.js';
import { unlessIndex } from '../arguments/map-index.js';
import type { MapIndex } from '../arguments/option-types.js';
import { LineBuffer } from './line-buffer.js';
import { LinesFormat } from './lines.js';
import { StrictDecoder } from './strict-decoder.js';

/**
 * The options of `splitLines`.
 *
 * @example
 * const short: SplitLinesOptions = { maxLineLength: 4 };
 * await splitLines(['a long line'], short).toArray(); // throws RangeError
 */
export interface SplitLinesOptions {
  /** The most characters that a line may have. The default is 64 Mi. */
  maxLineLength?: number | undefined;
}

/** A piece of a text, or of its bytes in UTF-8. */
export type Chunk = string | Uint8Array;

const NAME = 'splitLines';

/** How much of a chunk is split at a time, so that a huge one never has all its lines in memory. */
const STRIDE = 64 * 1024;

/** Checks the options, and gives the limit on a line. */
export function readMaxLength(options: SplitLinesOptions | MapIndex | undefined): number {
  const { maxLineLength = 64 * 2 ** 20 } = readOptions(NAME, unlessIndex(options), [
    'maxLineLength',
  ]);
  checkCount(NAME, 'maxLineLength', maxLineLength);
  return maxLineLength;
}

/** A text or its bytes is one chunk, and not a source of characters or numbers. */
export function asChunks<S>(source: S | Chunk): S | Chunk[] {
  return typeof source === 'string' || ArrayBuffer.isView(source) ? [source] : source;
}

/** One pass of `splitLines`, without the pulling. A fault is thrown after the lines before it. */
export class LineSplitter {
  private readonly format: LinesFormat;
  private readonly buffer: LineBuffer<string[]>;
  /** It is there while the chunks are bytes. */
  private utf8: StrictDecoder | undefined = undefined;
  private started = false;

  constructor(maxLength: number) {
    this.format = new LinesFormat(
      (line, problem) => fault(RangeError, line, `${problem}. Raise maxLineLength`),
      maxLength,
    );
    this.buffer = new LineBuffer(this.format);
  }

  /** The lines that `chunk` completes. */
  *split(chunk: Chunk): Generator<string, void> {
    for (const text of this.textsOf(chunk)) {
      const lines: string[] = [];
      try {
        this.buffer.write(this.withoutMark(text), lines);
      } catch (error) {
        yield* lines;
        throw error;
      }
      yield* lines;
    }
  }

  /** The last line, if it has no line end. */
  *finish(): Generator<string, void> {
    this.endBytes();
    const lines: string[] = [];
    this.buffer.end(lines);
    yield* lines;
  }

  private *textsOf(chunk: Chunk): Generator<string, void> {
    if (typeof chunk === 'string') {
      this.endBytes();
      for (let at = 0; at < chunk.length; at += STRIDE) yield chunk.slice(at, at + STRIDE);
    } else if (ArrayBuffer.isView(chunk)) {
      const bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
      for (let at = 0; at < bytes.length; at += STRIDE) {
        this.utf8 ??= new StrictDecoder();
        const { text, invalid } = this.utf8.decode(bytes.subarray(at, at + STRIDE), false);
        yield text;
        if (invalid) throw this.notUtf8();
      }
    } else {
      throw new TypeError(complaint(NAME, 'chunk must be a string or a Uint8Array', chunk));
    }
  }

  private withoutMark(text: string): string {
    if (this.started || text === '') return text;
    this.started = true;
    return text.startsWith('\ufeff') ? text.slice(1) : text;
  }

  /** The bytes are over for now, so a character that is under way is a fault. */
  private endBytes(): void {
    if (this.utf8?.decode(new Uint8Array(), true).invalid) throw this.notUtf8();
    this.utf8 = undefined;
  }

  private notUtf8(): Error {
    const problem = 'its bytes are not valid UTF-8. Unpack or decode them first';
    return fault(TypeError, this.format.nextLine, problem);
  }
}

function fault(Class: new (message: string) => Error, line: number, problem: string): Error {
  return Object.assign(new Class(`${NAME}() cannot read line ${line}: ${problem}`), { line });
}
