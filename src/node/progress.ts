import { type Ledger, Register, type TrackOptions } from '../async/ledger/ledger.js';
import { Track } from '../async/ledger/track.js';
import type { AsyncSeq } from '../async/seq.js';
import { checkBound, complaint, readOptions } from '../core/arguments/check.js';
import { checkAsyncSource } from '../core/arguments/sources.js';
import type { AsyncSource } from '../core/sources/source-types.js';
import { Display } from './progress/display.js';

/**
 * The options of `progress`.
 *
 * @example
 * const options: ProgressOptions = { label: 'lines' };
 * await progress(readLines('examples/server.log'), options).some((line) => line.includes(' ERROR ')); // => true
 */
export interface ProgressOptions extends TrackOptions {
  /** What stands before the bar. */
  label?: string | undefined;
  /** The ledger to count in, for its `onDrop` or its rows. By default there is a new one. */
  ledger?: Ledger | undefined;
}

/**
 * A ledger's `track`, with a picture on standard error. A terminal gets a bar with the count, the
 * speed, the time left and the failures. A file or a pipe gets a plain line now and then. Both get the
 * ledger's table at the end. The total is known for an array, a set, a map and a range, and a file
 * reader shows the share of its bytes.
 *
 * @example
 * await progress([1, 2, 3]).map(async (n) => n * n, { concurrency: 2 }).toArray(); // => [1, 4, 9]
 */
export function progress<T>(source: AsyncSource<T>, options?: ProgressOptions): AsyncSeq<T> {
  const name = 'progress';
  checkAsyncSource(name, source);
  const given = readOptions(name, options, ['total', 'label', 'ledger']);
  const { total, label, ledger = new Register(undefined) } = given;
  if (total !== undefined) checkBound(name, 'total', total);
  if (label !== undefined && typeof label !== 'string') {
    throw new TypeError(complaint(name, 'label must be a string', label));
  }
  if (!(ledger instanceof Register)) {
    throw new TypeError(complaint(name, 'ledger must be one that ledger() has made', ledger));
  }
  const track = new Track(ledger);
  track.follower = new Display(ledger, track, label);
  return track.over(name, source, total);
}
