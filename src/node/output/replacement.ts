import fs, { type Stats } from 'node:fs';
import { dirname } from 'node:path';
import { Descriptor } from '../descriptor.js';
import { attempt, codeOf, HAS_PERMISSION_MODEL } from './attempt.js';
import { rename, renameSync } from './rename.js';
import { copyRights } from './rights.js';
import { keepAtExit, removeAbandoned, removeAtExit, temporaryFor } from './temporaries.js';

/** A new file beside `path`, which takes its place once it is whole and on the disk. */
export class Replacement {
  readonly file: Descriptor;
  private readonly fd: number;
  private readonly temporary: string;

  /** Sync in both twins, so that the file is never there without being listed as unfinished. */
  constructor(
    private readonly path: string,
    private readonly old: Stats | undefined,
  ) {
    if (old) checkWritable(path);
    // First, since the new file may need the room.
    removeAbandoned(path);
    this.temporary = temporaryFor(path);
    this.fd = create(this.temporary, old ? 0o600 : 0o666);
    this.file = new Descriptor(this.fd);
    removeAtExit(this.temporary);
  }

  commitSync(): void {
    this.takeRights();
    if (!HAS_PERMISSION_MODEL) this.file.flushSync();
    this.file.closeSync();
    renameSync(this.temporary, this.path);
    keepAtExit(this.temporary);
    attempt(() => flushFolderSync(dirname(this.path)));
  }

  /** An abort is heard up to the rename. After that the file has been written. */
  async commit(signal: AbortSignal): Promise<void> {
    this.takeRights();
    if (!HAS_PERMISSION_MODEL) await this.file.flush();
    await this.file.close();
    await rename(this.temporary, this.path, signal);
    keepAtExit(this.temporary);
    await flushFolder(dirname(this.path)).catch(() => undefined);
  }

  /** For a file that has been closed. It throws if the file is left behind. */
  remove(): void {
    keepAtExit(this.temporary);
    try {
      fs.unlinkSync(this.temporary);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
    }
  }

  /** The old file is looked at again, since its rights may have been narrowed during the write. */
  private takeRights(): void {
    const now = attempt(() => fs.lstatSync(this.path, { throwIfNoEntry: false }));
    const old = now?.isFile() ? now : this.old;
    if (old) copyRights(old, this.fd, this.temporary);
  }
}

/** A rename would replace a file that is protected against writing. */
function checkWritable(path: string): void {
  try {
    fs.accessSync(path, fs.constants.W_OK);
  } catch (error) {
    // Deno may refuse the question, and allow the write.
    if (codeOf(error) === 'EACCES') throw error;
  }
}

function create(path: string, mode: number): number {
  const { O_WRONLY, O_CREAT, O_EXCL, O_SYNC } = fs.constants;
  // Where the file cannot be flushed at the end, each write goes to the disk.
  const flags = HAS_PERMISSION_MODEL ? O_WRONLY | O_CREAT | O_EXCL | O_SYNC : 'wx';
  try {
    return fs.openSync(path, flags, mode);
  } catch (error) {
    if (codeOf(error) !== 'EACCES') throw error;
    const problem = 'its folder is not writable, and the new file is made there';
    throw Object.assign(new Error(problem, { cause: error }), { code: 'EACCES' });
  }
}

/** Makes a rename outlast a power cut. Not every system can, and the file is whole either way. */
function flushFolderSync(path: string): void {
  const fd = fs.openSync(path, 'r');
  try {
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
}

async function flushFolder(path: string): Promise<void> {
  const folder = await fs.promises.open(path, 'r');
  await folder.sync().finally(() => folder.close());
}
