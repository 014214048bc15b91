import { functionAt, type Place } from './places.js';
import type { Outlet, Report } from './reports.js';
import { builtin, variable, workingFolder } from './runtime.js';

/** Where the reports go if the program has not asked for them. */
export function announce(mode: 'warn' | 'throw'): Outlet {
  // Deno asks for leave to read each variable, and the command does not guard it.
  const log = 'Deno' in globalThis ? undefined : variable('REITERATE_GUARD_LOG');
  const logged = log && journal(log);
  if (!logged && mode === 'throw') return raise();
  return Object.assign((report: Report) => (logged || warn)(report), { neverThrows: true });
}

function warn({ error }: Report): void {
  const text = error.stack?.includes(error.message) ? error.stack : String(error);
  console.warn(withinProject(text));
}

/** Cuts the working folder off each path, also in its form as a URL. */
function withinProject(text: string): string {
  const folder = workingFolder();
  if (!folder) return text;
  const slashed = `${folder.replaceAll('\\', '/')}/`;
  const url = `file://${encodeURI(slashed.replace(/^\/?/, '/'))}`;
  return [url, slashed, `${folder}\\`].reduce(
    (text, start) => text.replaceAll(` ${start}`, ' ').replaceAll(`(${start}`, '('),
    text,
  );
}

/** The program may catch what is thrown, so each report is printed too, once. */
function raise(): Outlet {
  const printed = new Set<string>();
  return (report) => {
    if (!printed.has(report.key)) warn(report);
    printed.add(report.key);
    throw report.error;
  };
}

/**
 * Appends each report to the file that `reiterate guard` reads (src/cli/guard/log.ts), as a line of
 * JSON. One write, made at once, is whole among those of other processes and outlives a kill.
 */
function journal(file: string): Outlet | undefined {
  const fs = builtin('node:fs');
  if (!fs) return undefined;
  // Taken now, before a test can mock them.
  const { closeSync, constants, openSync, writeSync } = fs;
  const append = (line: string): boolean => {
    try {
      const descriptor = openSync(file, constants.O_WRONLY | constants.O_APPEND);
      try {
        writeSync(descriptor, `${line}\n`);
      } finally {
        closeSync(descriptor);
      }
      return true;
    } catch {
      // The command has ended, or this process may not write there.
      return false;
    }
  };
  // An empty line says that a guard has started.
  append('');
  return (report) => {
    const { kind, error, first, second, made } = report;
    const entry = {
      kind,
      message: error.message,
      first: named(first),
      second: named(second),
      made: named({ at: made })[0],
    };
    if (!append(JSON.stringify(entry))) warn(report);
  };
}

function named({ at, from }: Place): { location: string; function: string }[] {
  return [at, from].flatMap((location) =>
    location ? { location, function: functionAt(location) } : [],
  );
}
