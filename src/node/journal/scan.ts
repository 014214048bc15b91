// Reads a journal as it is opened, and finds where its whole records end.
import { constants, isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { promisify } from 'node:util';
import type { Fault } from '../errors.js';
import { HEADER, type JournalRecord, parseRecord, VERSION, versionIn } from './format.js';
import type { Span } from './record-index.js';

const CHUNK = 256 * 1024;
const NUL = 0;
const LF = 0x0a;

/** The most bytes of a line. A longer one could not be decoded. */
export const MAX_LINE = constants.MAX_STRING_LENGTH;

/** The part of the file to keep. What follows it was torn by a kill or a power cut. */
export interface Intact {
  /** 0 if the file has no header yet. */
  readonly size: number;
  /** Whether the last line is whole but for its line end. */
  readonly lacksLineEnd: boolean;
}

/** Hands each record to `onRecord`. It changes nothing, and throws for damage that is not a torn tail. */
export async function scan(
  fd: number,
  fault: Fault,
  onRecord: (record: JournalRecord, span: Span) => void,
): Promise<Intact> {
  if (await isNew(fd)) return { size: 0, lacksLineEnd: false };
  let size = 0;
  let line = 1;
  /** The start of a line that the next chunk goes on with. */
  let pieces: Buffer[] = [];

  /** Takes in one line with its line end, or gives what is wrong with it. */
  function take(bytes: Buffer): string | undefined {
    if (bytes.length > MAX_LINE) return 'it is too long';
    const text = bytes.toString();
    if (line === 1) checkHeader(text, fault);
    else if (text.trim() !== '') {
      const record =
        text.includes('\uFFFD') && !isUtf8(bytes) ? 'it is not UTF-8' : parseRecord(text);
      if (typeof record === 'string') return record;
      onRecord(record, { offset: size, length: bytes.length });
    }
    size += bytes.length;
    line++;
    return undefined;
  }

  for await (const whole of chunksOf(fd)) {
    // JSON has no NUL. A power cut leaves them where blocks had not reached the disk.
    const hole = whole.indexOf(NUL);
    const chunk = hole < 0 ? whole : whole.subarray(0, hole);
    let start = 0;
    for (let end; (end = chunk.indexOf(LF, start) + 1) > 0; start = end) {
      let bytes = chunk.subarray(start, end);
      if (pieces.length > 0) [bytes, pieces] = [Buffer.concat([...pieces, bytes]), []];
      const problem = take(bytes);
      if (problem) throw fault(line, [problem, REMEDY]);
    }
    if (line === 1 && whole.length === CHUNK && hole < 0) throw fault(1, [NO_JOURNAL]);
    pieces.push(Buffer.from(chunk.subarray(start)));
    if (hole >= 0) break;
  }
  // No start of a record is a record itself, so a last line that parses is whole.
  const last = Buffer.concat(pieces);
  const lacksLineEnd = (line === 1 || last.length > 0) && take(last) === undefined;
  return { size, lacksLineEnd };
}

const NO_JOURNAL = 'the file is not a journal, and has been left as it is';
const REMEDY = 'Delete the line to have its call made again';

function checkHeader(text: string, fault: Fault): void {
  // An editor may have added a byte-order mark, which `trim` takes off.
  const version = versionIn(text.trim());
  if (version === undefined) throw fault(1, [NO_JOURNAL]);
  if (version > VERSION) {
    throw fault(1, [
      `the journal has version ${version}, which needs a later release of reiterate`,
    ]);
  }
}

/** Whether the file has at most the start of a header, and then only NULs. Many other files start with one. */
async function isNew(fd: number): Promise<boolean> {
  let expected = Buffer.from(HEADER.trimEnd());
  for await (const chunk of chunksOf(fd)) {
    let same = 0;
    while (same < expected.length && chunk[same] === expected[same]) same++;
    if (chunk.subarray(same).some((byte) => byte !== NUL)) return false;
    expected = expected.subarray(same === chunk.length ? same : expected.length);
  }
  return true;
}

/** The chunks share one buffer. */
async function* chunksOf(fd: number): AsyncGenerator<Buffer, void> {
  const buffer = Buffer.allocUnsafe(CHUNK);
  for (let position = 0; ;) {
    const { bytesRead } = await promisify(fs.read)(fd, buffer, 0, CHUNK, position);
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}
