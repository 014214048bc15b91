// Users store this format, and docs/reference/guard.md states it. Every later release opens version 1.
import { readFileSync } from 'node:fs';
import { quote } from '../output.js';
import { type LoggedReport, makerOf } from './log.js';
import { type Spot, spotOf } from './spots.js';

const VERSION = 1;

/** What a report is known by. */
export interface Identity {
  readonly kind: string;
  readonly first: Spot | null;
  readonly second: Spot | null;
  /** The program's own code that led to the second use, if the report names that. */
  readonly caller: Spot | null;
  /** Where the source was made, if the second use has no code of the program. Without it, anywhere. */
  readonly made?: Spot;
}

/** `count` pairs of places have this identity, so that a second bug in a function is still new. */
export interface BaselineEntry extends Identity {
  readonly count: number;
}

export function identityOf(report: LoggedReport): Identity {
  const {
    kind,
    first: [first],
    second: [second, caller],
  } = report;
  const spot = (frame: typeof first | undefined): Spot | null => (frame ? spotOf(frame) : null);
  return {
    kind,
    first: spot(first),
    second: spot(second),
    caller: spot(caller),
    made: spot(makerOf(report)) ?? undefined,
  };
}

export function keyOf({ kind, first, second, caller, made }: Identity): string {
  const parts = (it?: Spot | null): unknown => it && [it.package, it.file, it.function];
  return JSON.stringify([...[second, caller, first].map(parts), kind, parts(made)]);
}

/** Sorted, so that the same reports always give the same file. */
export function entriesOf(reports: readonly LoggedReport[]): BaselineEntry[] {
  const entries = new Map<string, BaselineEntry>();
  for (const identity of reports.map(identityOf)) {
    const key = keyOf(identity);
    entries.set(key, { ...identity, count: (entries.get(key)?.count ?? 0) + 1 });
  }
  return [...entries.keys()].sort().map((key) => entries.get(key)!);
}

export function baselineText(reports: readonly BaselineEntry[]): string {
  return JSON.stringify({ version: VERSION, reports }, null, 2);
}

/** The entries of `file`, or nothing if there is no such file. */
export function readBaseline(file: string): BaselineEntry[] | undefined {
  const refuse = (problem: string): Error => new Error(`the baseline ${file} ${problem}`);
  let stored: { version?: unknown; reports?: unknown } | null;
  try {
    // An editor may have saved it with a byte order mark, in UTF-8 or in UTF-16.
    const bytes = readFileSync(file);
    const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]];
    stored = JSON.parse(new TextDecoder(encoding).decode(bytes)) as typeof stored;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return undefined;
    throw refuse(`${error instanceof SyntaxError ? 'is not JSON' : 'cannot be read'}: ${message}`);
  }
  const { version, reports } = stored ?? {};
  if (typeof version === 'number' && version > VERSION)
    throw refuse(`is of version ${version}, and needs a newer reiterate`);
  if (version !== VERSION || !Array.isArray(reports))
    throw refuse(`must have "version": ${VERSION} and a list of "reports"`);
  const bad = reports.findIndex((entry) => !isEntry(entry as Partial<BaselineEntry> | null));
  if (bad >= 0) {
    const needs = 'a kind, first, second, caller and count';
    throw refuse(`must have ${needs} in report ${bad + 1}, got ${quote(reports[bad])}`);
  }
  return reports as BaselineEntry[];
}

function isEntry(entry: Partial<BaselineEntry> | null): boolean {
  const { kind, first, second, caller, made = null, count } = entry ?? {};
  const isSpot = (spot: Spot | null | undefined): boolean =>
    spot === null ||
    [spot?.package, spot?.file, spot?.function].every((part) => typeof part === 'string');
  const isCount = Number.isInteger(count) && count! > 0;
  return typeof kind === 'string' && [first, second, caller, made].every(isSpot) && isCount;
}
