// The hidden files that writers fill. Each is named `.NAME.MACHINE-PID-RANDOM.tmp`, so that a later
// writer can tell when its process is dead.
import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { attempt, codeOf } from './attempt.js';

const TEMPORARY = /^(\..*)\.([\da-f]{8})-(\d+)-[\da-f]{12}\.tmp$/s;

/** The files that a process which exits now would leave behind. */
const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) attempt(() => fs.unlinkSync(path));
}

export function removeAtExit(path: string): void {
  if (unfinished.add(path).size === 1) process.on('exit', removeUnfinished);
}

export function keepAtExit(path: string): void {
  unfinished.delete(path);
  if (unfinished.size === 0) process.removeListener('exit', removeUnfinished);
}

/** A new name beside `path`. */
export function temporaryFor(path: string): string {
  const writer = `${thisMachine()}-${process.pid}-${randomBytes(6).toString('hex')}`;
  return join(dirname(path), `${stemOf(path)}.${writer}.tmp`);
}

/** Removes the files that killed writers of `path` have left. */
export function removeAbandoned(path: string): void {
  const [folder, wanted] = [dirname(path), stemOf(path)];
  for (const name of temporariesIn(folder)) {
    const [, stem, machine, pid] = TEMPORARY.exec(name)!;
    if (stem !== wanted || machine !== thisMachine()) continue;
    const temporary = join(folder, name);
    attempt(() => isAbandoned(temporary, Number(pid)) && fs.unlinkSync(temporary));
  }
}

/** The name is cut, since it may be as long as a name can be. */
function stemOf(path: string): string {
  return `.${[...basename(path)].slice(0, 50).join('')}`;
}

let machine: string | undefined;

/** Tells apart the hosts and containers that share a folder, and do not share process ids. */
function thisMachine(): string {
  // Deno would ask the user for rights that writing does not need, so there no id is shared.
  const names = (): unknown[] =>
    process.versions.deno
      ? [randomBytes(6)]
      : [attempt(hostname), attempt(() => fs.readlinkSync('/proc/self/ns/pid'))];
  return (machine ??= createHash('sha256')
    .update(JSON.stringify(names()))
    .digest('hex')
    .slice(0, 8));
}

function isAbandoned(path: string, pid: number): boolean {
  if (pid === process.pid) {
    // The writer is another thread, or an earlier process that had this id.
    const started = Date.now() - 1000 * process.uptime();
    return !unfinished.has(path) && fs.lstatSync(path).mtimeMs < started;
  }
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** A folder with more entries than this is not listed for every write. */
const LARGE = 1000;

/** The listings of large folders. Each serves for a hundred times as long as it took. */
const listings = new Map<string, { names: string[]; until: number }>();

function temporariesIn(folder: string): string[] {
  const start = performance.now();
  for (const [path, { until }] of listings) if (until <= start) listings.delete(path);
  if (listings.has(folder)) return listings.get(folder)!.names;
  const all = attempt(() => fs.readdirSync(folder)) ?? [];
  const names = all.filter((name) => TEMPORARY.test(name));
  const until = start + 100 * (performance.now() - start);
  if (all.length > LARGE) listings.set(folder, { names, until });
  return names;
}
