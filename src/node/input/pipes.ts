import fs, { type BigIntStats } from 'node:fs';
import { devNull } from 'node:os';

export const STDIN = '/dev/stdin';

/** An empty iterator for each pipe that was met, which the core can claim in its place. */
const tokens = new Map<string, object>();

/** Standard input is asked by its descriptor, which also works where there is no `/dev`. */
export function statOf(path: string): BigIntStats {
  return path === STDIN ? fs.fstatSync(0, { bigint: true }) : fs.statSync(path, { bigint: true });
}

/** One object for all the names of a pipe, socket or terminal. What can be re-read has none. */
export function tokenOf(stats: BigIntStats): object | undefined {
  if (stats.isFile() || stats.isDirectory() || stats.isBlockDevice()) return undefined;
  if (isNullDevice(stats)) return undefined;
  // The time of birth tells a new named pipe from a deleted one whose inode it was given.
  const key = `${stats.dev}:${stats.ino}:${stats.birthtimeNs}`;
  if (!tokens.has(key)) tokens.set(key, [].values());
  return tokens.get(key);
}

/** The token of what is at `path` now. If nothing is, that is for the reading pass to report. */
export function tokenAt(path: string): object | undefined {
  try {
    return tokenOf(statOf(path));
  } catch {
    return undefined;
  }
}

function isNullDevice(stats: BigIntStats): boolean {
  if (process.platform === 'win32') return false;
  return stats.isCharacterDevice() && stats.rdev === statOf(devNull).rdev;
}
