export type {
  AccumulateOptions,
  AsyncMulticastOptions,
  AsyncTeeOptions,
  BatchedOptions,
  DropOptions,
  FillOptions,
  FlatMapOptions,
  FromOptions,
  LimitOptions,
  PaddingOptions,
  ProductOptions,
  RecordsOptions,
  SeekableOptions,
  SourceDropOptions,
  ZipOptions,
} from '../core/arguments/option-types.js';
export type { PairsOptions } from '../core/collect/option-types.js';
export {
  BufferLimitError,
  ConsumedError,
  LengthMismatchError,
  OrderError,
} from '../core/errors.js';
export type {
  AsyncMergeSortedOptions,
  AsyncOrderOptions,
  AsyncSortedOptions,
  AsyncZipSortedOptions,
  ZipAsOfOptions,
} from '../core/order/option-types.js';
export { isIterator } from '../core/sources/kinds.js';
export { isOneShot } from '../core/sources/one-shot.js';
export type { AsyncSource } from '../core/sources/source-types.js';
export type { SplitLinesOptions } from '../core/text/splitter.js';
export type { AsyncSeq } from './seq.js';
export type { AsyncBranch, AsyncPass, AsyncReader } from './types.js';

export { toMap, toObject } from './collect/dict.js';
export { max, min } from './collect/extreme.js';
export { groupBy } from './collect/group-by.js';
export { last, only, size } from './collect/items.js';
export { partition } from './collect/partition.js';
export { toStream } from './collect/to-stream.js';
export { sum } from './collect/sum.js';

export { mergeSorted } from './order/merge-sorted.js';
export { sorted } from './order/sorted.js';
export { zipAsOf } from './order/zip-as-of.js';
export { zipSorted } from './order/zip-sorted.js';

export { enumerate } from './lockstep/enumerate.js';
export { records } from './lockstep/records.js';
export { unzip } from './lockstep/unzip.js';
export { zip } from './lockstep/zip.js';
export { zipKeyed, zipLongestKeyed } from './lockstep/zip-keyed.js';
export { zipLongest } from './lockstep/zip-longest.js';
export { zipWith } from './lockstep/zip-with.js';

export { borrow } from './replay/borrow.js';
export { cache, type AsyncCache } from './replay/cache.js';
export { cycle } from './replay/cycle.js';
export { defer, restartable } from './replay/defer.js';
export { from, iter, type AsyncFromOptions } from './replay/from.js';
export { multicast, type AsyncMulticast } from './replay/multicast.js';
export { peekable, type AsyncPeekable } from './replay/peekable.js';
export { reiterable } from './replay/reiterable.js';
export { seekable, type AsyncSeekable } from './replay/seekable.js';
export { tee } from './replay/tee.js';

export { count, repeat } from './make/endless.js';
export { range, type AsyncRange } from './make/range.js';
export { successors, type SuccessorsOptions } from './make/successors.js';

export { abortable } from './transform/abortable.js';
export { accumulate } from './transform/accumulate.js';
export { chain } from './transform/chain.js';
export { compress } from './transform/compress.js';
export { distinct } from './transform/distinct.js';
export { filter, filterFalse } from './transform/filter.js';
export { flatMap, map, starMap } from './transform/map.js';
export { recover } from './transform/recover.js';
export { tap } from './transform/tap.js';

export { batched, type AsyncBatchedOptions } from './cut/batched.js';
export { groupAdjacent } from './cut/group-adjacent.js';
export { drop, slice, take } from './cut/slice.js';
export { dropWhile, takeWhile } from './cut/while.js';
export { pairwise, windows } from './cut/windows.js';

export { splitLines } from './text/split-lines.js';

export { product } from './combine/product.js';
export { combinations, combinationsWithReplacement, permutations } from './combine/selections.js';

export type { JournalStep } from './calls/journal-step.js';
export { type PausableRateLimit, rateLimit, type RateLimit } from './calls/rate-limit.js';
export type { RateCost } from './calls/rate-option.js';
export type { RetryOptions } from './calls/retry.js';

export { ledger, type Ledger, type LedgerOptions, type TrackOptions } from './ledger/ledger.js';
export type { LedgerStage } from './ledger/row.js';

export { broadcast, type BroadcastOptions } from './concurrent/broadcast.js';
export type { AsyncFlatMapOptions } from './concurrent/flat-map-options.js';
export type { ForEachOptions, MapOptions } from './concurrent/map-options.js';
export { merge } from './concurrent/merge.js';
export { prefetch } from './concurrent/prefetch.js';
export { resume, type ResumeOptions } from './concurrent/resume.js';
export type { ResumeCall, ResumePoint } from './concurrent/resume-pass.js';
export { timeout } from './concurrent/timeout.js';
