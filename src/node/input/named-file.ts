import type { BigIntStats } from 'node:fs';
import { ConsumedError } from '../../core/errors.js';
import { claim } from '../../core/sources/claims.js';
import { SOURCES } from '../../core/sources/kinds.js';
import type { Descriptor } from '../descriptor.js';
import { Damage, systemError } from '../errors.js';
import { STDIN, tokenAt, tokenOf } from './pipes.js';

/** How a file has to be read. */
export interface Access {
  /** A file that is not a pipe is read by position, so no offset is shared with another pass. */
  readonly pipe: boolean;
  /** Standard input is open already, and a socket cannot be opened again by its name. */
  readonly stdin: boolean;
}

/** A path given to the function `name`. */
export class NamedFile {
  constructor(
    readonly name: string,
    readonly path: string,
  ) {}

  /** What `isOneShot` looks at. Whether the path leads to a pipe is found out when it asks. */
  get [SOURCES](): readonly unknown[] {
    const token = tokenAt(this.path);
    return token ? [token] : [];
  }

  /** Claims the file if it is a pipe. That comes before opening it, which could wait for ever. */
  claim(stats: BigIntStats): Access {
    if (stats.isDirectory()) {
      throw Object.assign(new Error('it is a folder, not a file'), { code: 'EISDIR' });
    }
    const token = tokenOf(stats);
    if (!token) return { pipe: false, stdin: this.path === STDIN };
    claim(this.name, token);
    return { pipe: true, stdin: token === tokenAt(STDIN) };
  }

  /** Names the path. The core's advice on a claimed source names `defer`, of no use here. */
  failure(error: unknown): Error {
    const { name, path } = this;
    if (error instanceof Damage) return error;
    if (!(error instanceof ConsumedError)) return systemError(`${name}() cannot read`, path, error);
    return new ConsumedError(
      `${name}() cannot read "${path}" again: it is a pipe, which is a one-shot source. ` +
        'Replay it with cache() or spool(), split it with tee(), or read it in parts with borrow()',
    );
  }
}

/**
 * Throws if a file that had `size` bytes at its opening has been cut, and so ended at `position`.
 * A file of /sys ends early too, but keeps its size.
 */
export function checkWhole(file: Descriptor, size: number, position: number): void {
  if (position >= size) return;
  const now = file.size();
  if (now < size)
    throw new Damage(`the file was cut from ${size} to ${now} bytes while it was read`);
}

/** `process.stdin` is one more name for the pipe behind it. */
export function claimIfStdin(name: string, source: object): void {
  const token = (source as { fd?: unknown }).fd === 0 && tokenAt(STDIN);
  if (token) claim(name, token);
}
