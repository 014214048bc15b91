import { createReadStream, fstatSync, openSync, read, type Stats, statSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { type AsyncSeq, defer } from '../async/index.js';
import { FileFormatError, readLines, spool } from '../node/index.js';
import { badFlag, UsageError } from './command.js';

/** How much of a pipe is kept in memory. */
const MEMORY = 2 ** 20;

/** Each read is a trip to the thread pool, and ends in a row for the parser (benchmark "duckdb"). */
const BLOCK_SIZE = 2 ** 21;

const readInto = promisify(read);

/** A file that the command line names. It can be read again, also if it is a pipe. */
export class InputFile {
  readonly name: string;
  readonly bytes: AsyncSeq<Uint8Array>;
  /** `NaN` for a pipe. */
  readonly size: number;
  /** How many bytes the latest pass has read. */
  position = 0;

  constructor(path: string) {
    const piped = isStandardInput(path);
    const stats = piped ? undefined : statSync(path);
    if (stats?.isDirectory()) throw new Error(`cannot read "${path}": it is a folder`);
    this.name = piped ? 'standard input' : path;
    this.size = stats?.isFile() ? stats.size : NaN;
    let chunks: AsyncSeq<Uint8Array>;
    if (stats?.isFile()) {
      // Every pass reads this one opening, so a file that is renamed over the path is not seen.
      const fd = openSync(path, 'r');
      chunks = unchanged(this.name, fd, () => blocksOf(fd));
    } else {
      const stream = (): Readable => streamOf(path, stats);
      const isRedirected = piped && fstatSync(0).isFile();
      chunks = spool(isRedirected ? unchanged(this.name, 0, stream) : defer<Uint8Array>(stream), {
        memory: MEMORY,
      });
    }
    this.bytes = chunks.map((chunk, i) => {
      this.position = (i === 0 ? 0 : this.position) + chunk.length;
      return chunk;
    });
  }

  /**
   * `--encoding` is for the files that are not UTF-8. A legacy encoding would read one that is with
   * no error, and `ë` would be `Ã«`. Text in such an encoding is hardly ever valid UTF-8.
   */
  async unlessUtf8(encoding: string | undefined): Promise<string | undefined> {
    if (encoding === undefined) return undefined;
    // What looks like ASCII with escapes may be ISO-2022-JP.
    let [escapes, beyondAscii] = [false, false];
    try {
      await readLines(this.bytes).forEach((line) => {
        escapes ||= line.includes('\x1b');
        beyondAscii ||= /\P{ASCII}/u.test(line);
      });
      return escapes && !beyondAscii ? encoding : undefined;
    } catch (error) {
      if (error instanceof FileFormatError) return encoding;
      throw error;
    }
  }
}

export function openInputs(paths: readonly string[]): InputFile[] {
  if (paths.filter(isStandardInput).length > 1) throw new UsageError('only one file can be -');
  return paths.map((path) => new InputFile(path));
}

export function checkEncoding(flag: string, encoding: string): string {
  try {
    void readLines([], { encoding });
    return encoding;
  } catch {
    throw badFlag(flag, 'an encoding, such as windows-1252 or shift_jis', encoding);
  }
}

/** The chunks of an open file. A pass throws once the file is no longer as it is now. */
function unchanged(
  name: string,
  fd: number,
  chunks: () => AsyncIterable<Uint8Array>,
): AsyncSeq<Uint8Array> {
  const first = fstatSync(fd);
  function check(): void {
    const { size, mtimeMs } = fstatSync(fd);
    if (size === first.size && mtimeMs === first.mtimeMs) return;
    throw new Error(`${name} has changed while it was read. Use a copy of it`);
  }
  return defer(async function* () {
    for await (const chunk of chunks()) {
      check();
      yield chunk;
    }
    check();
  });
}

/** In two buffers by turns: the next block is read while this one is parsed. */
async function* blocksOf(fd: number): AsyncGenerator<Uint8Array> {
  const buffers = [Buffer.allocUnsafe(BLOCK_SIZE), Buffer.allocUnsafe(BLOCK_SIZE)];
  async function blockAt(position: number): Promise<Uint8Array> {
    const [buffer] = buffers.reverse();
    const { bytesRead } = await readInto(fd, buffer, 0, BLOCK_SIZE, position);
    return buffer.subarray(0, bytesRead);
  }
  for (let position = 0, block = await blockAt(0); block.length > 0;) {
    const ahead = blockAt((position += block.length));
    // A failure is for the pass that comes to it.
    ahead.catch(() => {});
    yield block;
    block = await ahead;
  }
}

function streamOf(path: string, stats: Stats | undefined): Readable {
  if (!stats) return process.stdin;
  // A file stream would wait for a silent pipe in a thread, and the process could not exit.
  if (stats.isFIFO()) return new Socket({ fd: openSync(path, 'r'), writable: false });
  return createReadStream(path, { highWaterMark: BLOCK_SIZE });
}

function isStandardInput(path: string): boolean {
  return path === '-' || path === '/dev/stdin';
}
