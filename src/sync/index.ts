export type {
  AccumulateOptions,
  BatchedOptions,
  DropOptions,
  FillOptions,
  FlatMapOptions,
  FromOptions,
  LimitOptions,
  MulticastOptions,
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
  MergeSortedOptions,
  OrderOptions,
  SortedOptions,
  ZipAsOfOptions,
  ZipSortedOptions,
} from '../core/order/option-types.js';
export { isIterator } from '../core/sources/kinds.js';
export { isOneShot } from '../core/sources/one-shot.js';
export type { Source } from '../core/sources/source-types.js';
export type { SplitLinesOptions } from '../core/text/splitter.js';
export type { Seq } from './seq.js';
export type { Branch, Pass, Reader } from './types.js';

export { toMap, toObject } from './collect/dict.js';
export { max, min } from './collect/extreme.js';
export { groupBy } from './collect/group-by.js';
export { last, only, size } from './collect/items.js';
export { partition } from './collect/partition.js';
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
export { cache, type Cache } from './replay/cache.js';
export { cycle } from './replay/cycle.js';
export { defer, restartable } from './replay/defer.js';
export { from, iter } from './replay/from.js';
export { multicast, type Multicast } from './replay/multicast.js';
export { peekable, type Peekable } from './replay/peekable.js';
export { reiterable } from './replay/reiterable.js';
export { seekable, type Seekable } from './replay/seekable.js';
export { tee } from './replay/tee.js';

export { count, repeat } from './make/endless.js';
export { range, type Range } from './make/range.js';
export { successors } from './make/successors.js';

export { accumulate } from './transform/accumulate.js';
export { chain } from './transform/chain.js';
export { compress } from './transform/compress.js';
export { distinct } from './transform/distinct.js';
export { filter, filterFalse } from './transform/filter.js';
export { flatMap, map, starMap } from './transform/map.js';
export { recover } from './transform/recover.js';
export { tap } from './transform/tap.js';

export { batched } from './cut/batched.js';
export { groupAdjacent } from './cut/group-adjacent.js';
export { drop, slice, take } from './cut/slice.js';
export { dropWhile, takeWhile } from './cut/while.js';
export { pairwise, windows } from './cut/windows.js';

export { splitLines } from './text/split-lines.js';

export { product } from './combine/product.js';
export { combinations, combinationsWithReplacement, permutations } from './combine/selections.js';
