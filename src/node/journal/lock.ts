// The lock is one that the kernel holds. So it ends with its process, and outlasts any pause.
import { once } from 'node:events';
import fs, { type BigIntStats } from 'node:fs';
import { createServer, type Server } from 'node:net';
import { promisify } from 'node:util';
import { HAS_PERMISSION_MODEL } from '../output/attempt.js';

/** An open file that no other opening on this machine has. */
export interface LockedFile {
  readonly fd: number;
  /** Lets go of the lock and of the file. */
  close(): Promise<void>;
}

const { O_APPEND, O_CREAT, O_DSYNC, O_NONBLOCK, O_RDWR } = fs.constants;
/** On macOS and the BSDs, `open` itself can lock. Node has no name for the flag. */
const O_EXLOCK = 0x20;
const LOCKS_ON_OPEN = ['darwin', 'freebsd', 'netbsd', 'openbsd'].includes(process.platform);

const FLAGS =
  O_RDWR |
  O_CREAT |
  // Windows cannot cut a file that was opened for appending.
  (process.platform === 'win32' ? 0 : O_APPEND) |
  (LOCKS_ON_OPEN ? O_EXLOCK | O_NONBLOCK : 0) |
  // Where the file cannot be flushed, each write goes to the disk.
  (HAS_PERMISSION_MODEL ? O_DSYNC : 0);

export const OWNER_ONLY = 0o600;

/** Opens or creates a regular file. If another opening has it, the error's code is `EBUSY`. */
export async function openLocked(path: string): Promise<LockedFile> {
  const fd = await promisify(fs.open)(path, FLAGS, OWNER_ONLY).catch(busyIf('EAGAIN'));
  const servers: Server[] = [];

  // The lock goes first: once the file is closed, a new file can get its inode.
  async function close(): Promise<void> {
    for (const server of servers.reverse()) await once(server.close(), 'close');
    await promisify(fs.close)(fd);
  }

  try {
    const stats = fs.fstatSync(fd, { bigint: true });
    if (!stats.isFile()) throw failure('EINVAL', 'it is not a regular file');
    for (const address of addressesOf(stats)) servers.push(await listenOn(address));
    return { fd, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** A named pipe or abstract sockets, which are the same for every path and link to the file. */
function addressesOf({ dev, ino }: BigIntStats): string[] {
  if (LOCKS_ON_OPEN) return [];
  const name = `reiterate-journal-${dev}-${ino}`;
  if (process.platform === 'win32') return [`\\\\.\\pipe\\${name}`];
  // Node 20 pads every address to 108 bytes, and Bun takes at most 107. Other runtimes hold both.
  const sizes = process.versions.bun ? [107] : [107, 108];
  return sizes.map((size) => `\0${name}`.padEnd(size, '-'));
}

async function listenOn(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy());
  // Without `exclusive`, the workers of a cluster would share the address.
  await once(server.listen({ path, exclusive: true }), 'listening').catch(busyIf('EADDRINUSE'));
  return server.unref();
}

function busyIf(code: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    if (error.code !== code) throw error;
    throw failure('EBUSY', 'it is open already, in this process or in another');
  };
}

function failure(code: string, problem: string): Error {
  return Object.assign(new Error(problem), { code });
}
