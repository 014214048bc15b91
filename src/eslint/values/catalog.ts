import { CHANNEL, FILE, type OneShot, STREAM, type Way, WEB_STREAM } from './kind.js';

/** What a function does with a source. */
export interface Effect {
  /** By default, `items`. */
  way?: Way;
  /** It reads nothing until its result is read. */
  lazy?: boolean;
  /** It may stop before the end. */
  partial?: boolean;
  /** It belongs to this library, which opens a one-shot source only once. */
  claims?: boolean;
  /** An iterator that it is given twice is shared between the columns. */
  lockstep?: boolean;
  /** It stops at the item that it is looking for. */
  searches?: boolean;
  /** It needs the source unread, and may leave it fit for another reader. */
  spares?: boolean;
  /** It is still reading when it returns. */
  background?: boolean;
}

export interface Role extends Effect {
  /** Where its sources are: some of its arguments, the items of its first, or its receiver. */
  sources: 'first' | 'second' | 'two' | 'all' | 'items' | 'receiver';
}

function table<Value>(rows: [names: string, value: Value][]): Map<string, Value> {
  return new Map(rows.flatMap(([names, value]) => words(names).map((name) => [name, value])));
}

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

export const TYPED_ARRAYS = words(`
  Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array
  Float16Array Float32Array Float64Array BigInt64Array BigUint64Array`);

/** Globals and Node's exports, by qualified name. Constructors start with `new:`. */
export const BUILT_INS = table<Role>([
  [
    `Array.from Array.fromAsync Object.fromEntries Object.groupBy Map.groupBy Math.sumPrecise
     Promise.all Promise.allSettled Promise.any Promise.race
     new:Map new:Set new:WeakMap new:WeakSet new:AggregateError new:URLSearchParams new:Headers
     new:Blob
     stream/consumers:arrayBuffer stream/consumers:blob stream/consumers:buffer
     stream/consumers:bytes stream/consumers:json stream/consumers:text`,
    { sources: 'first' },
  ],
  [TYPED_ARRAYS.map((name) => `new:${name} ${name}.from`).join(' '), { sources: 'first' }],
  [
    'stream/promises:pipeline stream:promises.pipeline stream:pipeline',
    { sources: 'first', background: true },
  ],
  ['new:Response', { sources: 'first', way: 'sent', background: true }],
  [
    `Iterator.from ReadableStream.from
     stream:Readable.from stream:Readable.fromWeb stream:Readable.toWeb`,
    { sources: 'first', lazy: true },
  ],
  ['Iterator.concat', { sources: 'all', lazy: true }],
  [
    'Iterator.zip Iterator.zipKeyed',
    { sources: 'items', lazy: true, partial: true, lockstep: true },
  ],
]);

/** The methods of iterators, streams, bodies and sequences. */
export const METHODS = table<Role>([
  ['toArray forEach reduce pipeTo', { sources: 'receiver' }],
  ['some every', { sources: 'receiver' }],
  ['find', { sources: 'receiver', partial: true, searches: true }],
  ['text json arrayBuffer blob bytes formData', { sources: 'receiver', way: 'body' }],
  ['clone', { sources: 'receiver', way: 'body', spares: true }],
  ['pipe', { sources: 'receiver', way: 'sent', background: true }],
  ['tee', { sources: 'receiver', way: 'sent' }],
  ['getReader', { sources: 'receiver', way: 'sent', spares: true }],
  [
    'map filter flatMap drop pipeThrough Symbol.iterator Symbol.asyncIterator',
    { sources: 'receiver', lazy: true },
  ],
  ['take', { sources: 'receiver', lazy: true, partial: true }],
]);

const lazy = { lazy: true, claims: true };

/**
 * This library's exports that take sources. `borrow` is absent: it leaves its source unclaimed.
 * So is `resume`, which takes a function, and so are a reader's `nextIf` and `readWhile`, which
 * leave the reader fit to go on.
 */
export const LIBRARY = table<Role>([
  [
    'toMap toObject size sum last min max only groupBy broadcast',
    { sources: 'first', claims: true },
  ],
  [
    'writeLines writeLinesSync writeJsonLines writeJsonLinesSync writeCsv writeCsvSync',
    { sources: 'second', claims: true },
  ],
  // These take the source over, and give back something that may be read more than once.
  [
    `cache reiterable tee multicast unzip partition peekable seekable
     spool spoolSync spoolSorted spoolSortedSync`,
    { sources: 'first', claims: true, partial: true },
  ],
  ['spoolGrouped spoolGroupedSync', { sources: 'all', claims: true, partial: true }],
  [
    `from iter cycle enumerate records map flatMap starMap filter filterFalse accumulate recover
     drop dropWhile pairwise windows batched groupAdjacent abortable
     prefetch timeout sorted distinct tap splitLines toStream progress
     permutations combinations combinationsWithReplacement
     readLines readLinesSync readCsv readCsvSync readJsonLines readJsonLinesSync`,
    { ...lazy, sources: 'first' },
  ],
  ['take takeWhile slice', { ...lazy, sources: 'first', partial: true }],
  ['chain product merge mergeSorted zipSorted', { ...lazy, sources: 'all' }],
  ['zipAsOf', { ...lazy, sources: 'two' }],
  ['compress', { ...lazy, sources: 'two', partial: true, lockstep: true }],
  ['zip', { ...lazy, sources: 'all', partial: true, lockstep: true }],
  ['zipLongest', { ...lazy, sources: 'all', lockstep: true }],
  ['zipWith zipKeyed', { ...lazy, sources: 'items', partial: true, lockstep: true }],
  ['zipLongestKeyed', { ...lazy, sources: 'items', lockstep: true }],
]);

/** This library's exports that make a sequence, and take no source. */
export const MAKERS = new Set(words('range count repeat defer resume successors walk walkSync'));

/** The methods that give a lazy sequence, on a sequence, an iterator or a Node stream. */
export const HELPERS = new Set(words('map filter flatMap take drop'));

/** Every export of this library that a rule has to recognise. */
export const LIBRARY_NAMES = new Set([...LIBRARY.keys(), ...MAKERS, 'borrow', 'restartable']);

/** What makes a stream, by qualified name. */
export const STREAM_MAKERS = table<OneShot>([
  [
    'new:ReadableStream ReadableStream.from new:stream/web:ReadableStream stream:Readable.toWeb',
    WEB_STREAM,
  ],
  ['fs:createReadStream stream:Readable.from', FILE],
  ['new:stream:Readable stream:Readable.fromWeb fs:opendirSync', STREAM],
  [
    `new:stream:PassThrough new:stream:Transform
     readline:createInterface readline/promises:createInterface`,
    CHANNEL,
  ],
]);

/** What makes a collection whose `keys()`, `values()` and `entries()` are iterators. */
export const COLLECTION_MAKERS = new Set([
  ...words(`
    new:Map new:Set new:Array new:URLSearchParams new:Headers new:FormData
    Array Array.from Array.of Object.keys Object.values Object.entries Map.groupBy`),
  ...TYPED_ARRAYS.map((name) => `new:${name}`),
]);
