import { checkSize, complaint, readBound, readOptions } from './check.js';
import { alreadyRead } from './claims.js';
import { BufferLimitError, type ConsumedError } from './errors.js';
import { plural } from './show.js';
import type { LimitOptions, OverflowOptions } from './options.js';

export function finishedBranch(name: string): ConsumedError {
  return alreadyRead(name, 'this branch has finished');
}

export function selfRead(name: string): TypeError {
  return new TypeError(`${name}() source must not read ahead in its own ${name}()`);
}

export function cacheFull(limit: number): BufferLimitError {
  return bufferFull('cache', limit, 'Raise limit, or use spool() from reiterate/node');
}

export function backlogFull(name: string, limit: number): BufferLimitError {
  return bufferFull(name, limit, 'Read or return() the slowest branch, then try again');
}

function bufferFull(name: string, limit: number, remedy: string): BufferLimitError {
  const message = `${name}() cannot buffer more than its limit of ${plural(limit, 'item')}`;
  return new BufferLimitError(`${message}. ${remedy}`, { limit });
}

export function readLimit(name: string, options: LimitOptions | undefined): number {
  return readBound(name, 'limit', readOptions(name, options, ['limit']).limit);
}

export function checkBranchCount(n: number): void {
  if (typeof n === 'object' && n !== null) {
    const hint = '; options come after it, as in tee(source, 2, options)';
    throw new TypeError(complaint('tee', 'n must be a non-negative integer', n) + hint);
  }
  checkSize('tee', 'n', n);
}

/** How far the branches of an async `tee` or `multicast` may drift apart, and what happens then. */
export interface Pace {
  readonly limit: number;
  readonly wait: boolean;
}

export function readPace(name: string, options: LimitOptions & OverflowOptions): Pace {
  const { limit, overflow = 'throw' } = options;
  if (overflow !== 'throw' && overflow !== 'wait') {
    throw new TypeError(complaint(name, 'overflow must be "throw" or "wait"', overflow));
  }
  return { limit: readBound(name, 'limit', limit), wait: overflow === 'wait' };
}
