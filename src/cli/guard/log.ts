import { readFileSync } from 'node:fs';

export interface LoggedFrame {
  /** `file:line:column`. */
  readonly location: string;
  /** Empty if it has no name. */
  readonly function: string;
}

/** A report as src/guard/outlets.ts writes it. A use is its own frame, and perhaps a caller's. */
export interface LoggedReport {
  readonly kind: string;
  readonly message: string;
  readonly first: readonly LoggedFrame[];
  readonly second: readonly LoggedFrame[];
  /** The line of the program that made the source. */
  readonly made?: LoggedFrame;
}

export function programFrameOf(use: readonly LoggedFrame[]): LoggedFrame | undefined {
  return use.find(({ location }) => !/[\\/]node_modules[\\/]/.test(location));
}

/** Where the source was made, if only that tells this report from others of the same dependency. */
export function makerOf({ second, made }: LoggedReport): LoggedFrame | undefined {
  return programFrameOf(second) ? undefined : made;
}

/** The caller of a first use is not always traced, so it tells no two reports apart. */
export function usesOf({ kind, first, second }: LoggedReport): string {
  return JSON.stringify([kind, first[0], second]);
}

export interface Log {
  readonly wasGuarded: boolean;
  /** One for each pair of places, in an order that does not depend on the processes' timing. */
  readonly reports: readonly LoggedReport[];
}

export function readLog(file: string): Log {
  const lines = readFileSync(file, 'utf8').split('\n');
  // What follows the last line end is still being written, by a process that outlives the command.
  lines.pop();
  const reports = new Map<string, LoggedReport>();
  for (const line of lines.filter(Boolean).sort()) {
    const report = JSON.parse(line) as LoggedReport;
    const places = usesOf(report) + (makerOf(report)?.location ?? '');
    if (!reports.has(places)) reports.set(places, report);
  }
  return { wasGuarded: lines.length > 0, reports: [...reports.values()] };
}
