// Version 1 of the file, as docs/reference/journal.md describes it. Later releases must read it.
import { hash } from 'node:crypto';
import { isPlainObject } from '../../core/arguments/check.js';
import { show } from '../../core/arguments/show.js';

export const VERSION = 1;
export const HEADER = `{"journal":"reiterate","version":${VERSION}}\n`;

/** What tells a record from every other. */
export interface RecordKey {
  readonly step: string;
  /** 64 hexadecimal digits, in lower case. */
  readonly id: string;
  /** Which of a pass's items with this id it is, counted from 1. */
  readonly nth: number;
}

export interface JournalRecord extends RecordKey {
  /** Absent for a result of `undefined`, for a failure, and for `forEach`. */
  readonly result?: unknown;
  readonly error?: StoredError;
  readonly forEach?: true;
}

export interface StoredError {
  readonly name: string;
  readonly message: string;
}

export function idOf(canonicalJson: string): string {
  return hash('sha256', canonicalJson, 'hex');
}

/** The version that a first line gives, or `undefined` if that is no header. */
export function versionIn(line: string): number | undefined {
  const header = parsed(line);
  if (!isPlainObject(header) || header.journal !== 'reiterate') return undefined;
  return isCount(header.version) ? header.version : undefined;
}

/** The line of a record. `outcome` is one member with the JSON of its value, or none. */
export function printRecord(
  { step, id, nth }: RecordKey,
  forEach: boolean,
  outcome?: [name: 'result' | 'error', json: string],
): string {
  const rest =
    (forEach ? ',"forEach":true' : '') + (outcome ? `,"${outcome[0]}":${outcome[1]}` : '');
  return `{"step":${JSON.stringify(step)},"id":"${id}","nth":${nth}${rest}}\n`;
}

/** The record on a line, or else what is wrong with the line. */
export function parseRecord(line: string): JournalRecord | string {
  const record = parsed(line);
  if (!isPlainObject(record)) return 'it is not a JSON object';
  // A damaged "result" must not pass for a result of `undefined`.
  for (const field of Object.keys(record)) {
    if (!FIELDS.includes(field)) return `a record has no field ${show(field)}`;
  }
  const { step, id, nth, result, error, forEach } = record;
  if (typeof step !== 'string') return `"step" must be a string, got ${show(step)}`;
  if (typeof id !== 'string' || !ID.test(id)) return `"id" must be a SHA-256, got ${show(id)}`;
  if (!isCount(nth)) return `"nth" must be a positive integer, got ${show(nth)}`;
  if (forEach !== undefined && forEach !== true)
    return `"forEach" must be true, got ${show(forEach)}`;
  if (error !== undefined && !isStoredError(error)) return '"error" must have a name and a message';
  if (result !== undefined && (error ?? forEach))
    return '"result" cannot stand beside "error" or "forEach"';
  return record as unknown as JournalRecord;
}

const FIELDS = ['step', 'id', 'nth', 'result', 'error', 'forEach'];
const ID = /^[0-9a-f]{64}$/;

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 1 && (value as number) < 2 ** 32;
}

function isStoredError(value: unknown): boolean {
  return (
    isPlainObject(value) && typeof value.name === 'string' && typeof value.message === 'string'
  );
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
