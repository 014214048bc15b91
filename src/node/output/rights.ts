import fs, { type Stats } from 'node:fs';
import { attempt, HAS_PERMISSION_MODEL } from './attempt.js';

const SET_USER = 0o4000;
const SET_GROUP = 0o2000;

/**
 * Gives the open file at `path` the owner, group and mode of `old`, as far as the system allows.
 * Only root may give a file away, and some file systems have neither owners nor modes.
 */
export function copyRights(old: Stats, fd: number, path: string): void {
  // A descriptor is preferred, since a path can be swapped for a link.
  const chown = (uid: number, gid: number): void =>
    HAS_PERMISSION_MODEL ? fs.chownSync(path, uid, gid) : fs.fchownSync(fd, uid, gid);
  const chmod = (mode: number): void =>
    HAS_PERMISSION_MODEL ? fs.chmodSync(path, mode) : fs.fchmodSync(fd, mode);
  attempt(() => chown(-1, old.gid));
  attempt(() => chown(old.uid, -1));
  attempt(() => chmod(modeFor(fs.fstatSync(fd), old)));
}

/** The mode of `old`, without the rights that another owner or group would pass to other users. */
function modeFor({ uid, gid }: Stats, old: Stats): number {
  const mode = old.mode & 0o7777 & ~(uid === old.uid ? 0 : SET_USER);
  if (gid === old.gid) return mode;
  // Users move between "group" and "others" in both directions, so each gets what both had.
  const common = mode & (mode >> 3) & 0o7;
  return (mode & ~SET_GROUP & ~0o77) | (common << 3) | common;
}
