import fs from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { ignore } from '../../async/passes/protocol.js';
import { ConsumedError } from '../../core/errors.js';
import type { Failure } from '../../core/replay/ending.js';
import { faultIn, FileFormatError, systemError } from '../errors.js';
import { HAS_PERMISSION_MODEL } from '../output/attempt.js';
import { Flusher } from './flusher.js';
import { HEADER, type JournalRecord, parseRecord, type RecordKey } from './format.js';
import { type LockedFile, openLocked, OWNER_ONLY } from './lock.js';
import { ReadAhead } from './read-ahead.js';
import type { Span } from './record-index.js';
import { MAX_LINE, scan } from './scan.js';

/** A journal's file, locked and with its tail mended. In each method, `name` is the function to blame. */
export class JournalFile {
  private readonly flusher: Flusher;
  private readonly reader: ReadAhead;
  /** Where the next line goes. */
  private size = 0;
  /** A failed write has left a part of a line, which no other line may follow. */
  private torn: Failure | undefined = undefined;
  private closed: Promise<void> | undefined = undefined;
  /** Most lines are written through this one buffer. */
  private readonly scratch = Buffer.allocUnsafe(64 * 1024);

  private constructor(
    readonly path: string,
    private readonly file: LockedFile,
  ) {
    this.flusher = new Flusher(file.fd);
    this.reader = new ReadAhead(file.fd);
  }

  /** Hands each record that the file has to `onRecord`. */
  static async open(
    path: string,
    onRecord: (record: JournalRecord, span: Span) => void,
  ): Promise<JournalFile> {
    let file;
    try {
      file = await openLocked(path);
      const opened = new JournalFile(path, file);
      await opened.recover(onRecord);
      return opened;
    } catch (error) {
      await file?.close().catch(ignore);
      if (error instanceof FileFormatError) throw error;
      throw systemError('openJournal() cannot open', path, error);
    }
  }

  /** Throws unless a record could be written now. */
  check(name: string): void {
    if (this.closed) {
      throw new ConsumedError(
        `${name}() cannot use the journal "${this.path}": it has been closed`,
      );
    }
    const failure = this.torn ?? this.flusher.failure;
    if (failure) throw this.unwritable(name, failure.error);
  }

  /** Once this returns, the line outlasts the process. If it throws, the file is as it was. */
  append(name: string, line: string): Span {
    this.check(name);
    const offset = this.size;
    try {
      this.write(line);
    } catch (error) {
      try {
        fs.ftruncateSync(this.file.fd, offset);
      } catch {
        this.torn = { error };
      }
      throw this.unwritable(name, error);
    }
    this.flusher.written();
    return { offset, length: this.size - offset };
  }

  /** The record of `key`, which was at `span` when the file was opened or written. */
  read(name: string, span: Span, key: RecordKey): JournalRecord {
    try {
      const record = parseRecord(this.reader.textAt(span));
      if (typeof record !== 'string' && isSame(record, key)) return record;
      throw new Error('something else has changed it since it was opened');
    } catch (error) {
      throw systemError(`${name}() cannot read the journal`, this.path, error);
    }
  }

  close(): Promise<void> {
    // As with a pass, an error is thrown only once.
    return this.closed?.catch(ignore) ?? (this.closed = this.closeNow());
  }

  private async closeNow(): Promise<void> {
    await this.flusher.finish();
    let { failure } = this.flusher;
    await this.file.close().catch((error: unknown) => (failure ??= { error }));
    if (failure) throw this.unwritable('close', failure.error);
  }

  private async recover(onRecord: (record: JournalRecord, span: Span) => void): Promise<void> {
    const { fd } = this.file;
    const { size, lacksLineEnd } = await scan(fd, faultIn('openJournal', this.path), onRecord);
    this.size = size;
    if (fs.fstatSync(fd).size > size) await promisify(fs.ftruncate)(fd, size);
    if (size === 0) this.write(HEADER);
    else if (lacksLineEnd) this.write('\n');
    if (HAS_PERMISSION_MODEL) return;
    // No record may reach the disk ahead of the header or the cut. A killed run's last ones may not have yet.
    await promisify(fs.fdatasync)(fd);
    if (size > 0) return;
    // An empty file may have been made by somebody else. Not every system has modes, or flushes folders.
    await promisify(fs.fchmod)(fd, OWNER_ONLY).catch(ignore);
    await flushFolder(dirname(this.path)).catch(ignore);
  }

  private write(text: string): void {
    // A UTF-16 code unit takes at most three bytes.
    const fits = text.length * 3 <= this.scratch.length;
    const bytes = fits ? this.scratch : Buffer.from(text);
    const length = fits ? bytes.write(text) : bytes.length;
    if (length > MAX_LINE) throw new Error(`a record must have at most ${MAX_LINE} bytes`);
    for (let done = 0; done < length;) {
      done += fs.writeSync(this.file.fd, bytes, done, length - done, this.size + done);
    }
    this.size += length;
  }

  private unwritable(name: string, cause: unknown): Error {
    return systemError(`${name}() cannot write the journal`, this.path, cause);
  }
}

function isSame(a: RecordKey, b: RecordKey): boolean {
  return a.id === b.id && a.nth === b.nth && a.step === b.step;
}

async function flushFolder(path: string): Promise<void> {
  const folder = await fs.promises.open(path, 'r');
  await folder.sync().finally(() => folder.close());
}
