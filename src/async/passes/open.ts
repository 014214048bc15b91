import { claim, claimIterator } from '../../core/sources/claims.js';
import { END } from '../../core/sources/end.js';
import { isIterator, isPlainArray } from '../../core/sources/kinds.js';
import { streamKind } from '../../core/sources/one-shot.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { iteratorFor } from '../live/clients.js';
import type { Foreign } from '../live/handler.js';
import { streams } from '../live/streams.js';
import { AdoptedPass, isPass } from './adopted.js';
import type { BasePass } from './base.js';
import { IteratorPass, StreamPass, SuppliedPass, SyncIteratorPass } from './leaves.js';
import { type Opening, OUTERMOST } from './opening.js';
import { ignore } from './protocol.js';
import { shieldAll } from './shield.js';
import { trace } from './trace.js';

/** The key of the function with which an `AsyncSeq` or a reader starts a pass. */
export const OPEN: unique symbol = Symbol('open');

interface Known<T> {
  [OPEN]?: (opening: Opening) => BasePass<T>;
  [Symbol.asyncIterator]?: () => Foreign;
  [Symbol.iterator]?: () => Foreign;
}

/** Starts a pass over any source on behalf of the function `name`, and claims a one-shot one. */
export function open<T>(name: string, source: AsyncSource<T>, opening: Opening): BasePass<T> {
  const known = source as Known<T>;
  if (known[OPEN]) return known[OPEN](opening);
  if (isPlainArray(source) && !known[Symbol.asyncIterator]) {
    shieldAll(source);
    let index = 0;
    return new SuppliedPass(() => (index < source.length ? (source[index++] as T) : END));
  }
  const kind = streamKind(source);
  if (kind) {
    streams[kind].checkFree?.(name, source as never);
    claim(name, source);
    return new StreamPass(name, streams[kind].open(name, source as never));
  }
  const start = known[Symbol.asyncIterator] ?? known[Symbol.iterator];
  const iterator =
    opening.hold?.give(source) ?? (start ? iteratorFor(name, source, start) : (source as Foreign));
  claimIterator(name, iterator);
  if (isPass<T>(iterator)) return new AdoptedPass(iterator);
  if (start && !known[Symbol.asyncIterator]) {
    shieldAll(source);
    return new SyncIteratorPass(name, iterator);
  }
  // A database cursor has a `next()` of its own, yet hands each loop a new iterator over itself.
  if (iterator !== source && isIterator(source)) claim(name, source);
  return new IteratorPass(name, iterator);
}

/** Opens sources left to right, or none. With `share`, a one-shot given twice is opened once. */
export function openAll<T>(
  name: string,
  sources: readonly unknown[],
  opening: Opening,
  share = false,
): BasePass<T>[] {
  const passes: BasePass<T>[] = [];
  const opened = new Map<unknown, BasePass<T>>();
  try {
    for (const source of sources) {
      const pass = opened.get(source) ?? open(name, source as AsyncSource<T>, opening);
      if (share && (isIterator(source) || streamKind(source))) opened.set(source, pass);
      passes.push(pass);
    }
  } catch (error) {
    // Opening is synchronous and cannot wait for this.
    for (const pass of passes.reverse()) pass.close().catch(ignore);
    throw error;
  }
  return passes;
}

/** `open` for the user's own call. In a long pipeline, the stack of an error would not reach that. */
export function openOutermost<T>(name: string, source: AsyncSource<T>): BasePass<T> {
  try {
    return open(name, source, OUTERMOST);
  } catch (error) {
    throw trace(error);
  }
}
