import type { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import * as r from 'reiterate/async';
import type { AsyncBranch, AsyncSeq } from 'reiterate/async';
import { expectTypeOf, test } from 'vitest';

declare const numbers: AsyncIterable<number>;
declare const generator: AsyncGenerator<number>;
declare const promises: Promise<string>[];
declare const promising: Generator<Promise<string>>;
declare const bytes: ReadableStream<Uint8Array>;
declare const bare: AsyncIterator<boolean>;
declare const mixed: AsyncIterable<string | null>;
declare const stream: Readable;

test('every kind of source keeps its item type', () => {
  expectTypeOf(r.zip(numbers, promises, bytes, bare, 'ab', { strict: true })).toEqualTypeOf<
    AsyncSeq<[number, string, Uint8Array, boolean, string]>
  >();
  expectTypeOf(r.from(generator)).toEqualTypeOf<AsyncSeq<number>>();
  expectTypeOf(r.from(promises)).toEqualTypeOf<AsyncSeq<string>>();
  expectTypeOf(r.from(promising)).toEqualTypeOf<AsyncSeq<string>>();
  expectTypeOf(r.from(bytes)).toEqualTypeOf<AsyncSeq<Uint8Array>>();
  expectTypeOf(r.from(bare)).toEqualTypeOf<AsyncSeq<boolean>>();
  expectTypeOf(r.from<Buffer>(stream)).toEqualTypeOf<AsyncSeq<Buffer>>();
  expectTypeOf(r.from(r.tee(numbers)[0])).toEqualTypeOf<AsyncSeq<number>>();
  expectTypeOf(r.borrow(r.iter(numbers))).toEqualTypeOf<r.AsyncReader<number>>();
  expectTypeOf(r.defer(async () => bytes)).toEqualTypeOf<AsyncSeq<Uint8Array>>();
});

test('lockstep rows', () => {
  expectTypeOf(r.zipLongest(numbers, promises, { fill: null })).toEqualTypeOf<
    AsyncSeq<[number | null, string | null]>
  >();
  expectTypeOf(r.zipKeyed({ a: numbers, b: promises })).toEqualTypeOf<
    AsyncSeq<{ a: number; b: string }>
  >();
  expectTypeOf(r.unzip(r.zip(numbers, promises), 2)).toEqualTypeOf<
    [AsyncSeq<number>, AsyncSeq<string>]
  >();
  expectTypeOf(r.toMap(r.zip(promises, numbers))).toEqualTypeOf<Promise<Map<string, number>>>();
  // @ts-expect-error the width cannot be read off the first row
  r.unzip(r.zip(numbers));
});

test('callbacks may be async, and type guards narrow', () => {
  expectTypeOf(r.map(numbers, async (n) => `${n}`)).toEqualTypeOf<AsyncSeq<string>>();
  expectTypeOf(r.zipWith([numbers, promises], async (n, s) => s.repeat(n))).toEqualTypeOf<
    AsyncSeq<string>
  >();
  expectTypeOf(r.from(numbers).flatMap(async () => promises)).toEqualTypeOf<AsyncSeq<string>>();
  expectTypeOf(r.from(numbers).reduce(async (s, n) => s + n, '')).toEqualTypeOf<Promise<string>>();
  expectTypeOf(r.groupAdjacent(numbers, async (n) => `${n}`)).toEqualTypeOf<
    AsyncSeq<[string, number[]]>
  >();
  expectTypeOf(r.filter(mixed, (x) => x !== null)).toEqualTypeOf<AsyncSeq<string>>();
});

test('what only the async entry has', () => {
  expectTypeOf(r.abortable(numbers, AbortSignal.abort())).toEqualTypeOf<AsyncSeq<number>>();
  expectTypeOf(r.tee(numbers, 1, { limit: 1, overflow: 'wait' })).toEqualTypeOf<
    [AsyncBranch<number>]
  >();
  // @ts-expect-error nothing is ever dropped
  r.tee(numbers, 2, { overflow: 'drop' });
});

test('pipe gives each step the result of the one before', () => {
  const widths = r.from(numbers).pipe(r.pairwise, (pairs) => pairs.map(String), r.last);
  expectTypeOf(widths).toEqualTypeOf<Promise<string | undefined>>();
  // @ts-expect-error A promise of a number is no source.
  r.range(3).pipe(r.size, r.pairwise);
});

test('a ledger keeps the type of its source, and its handler may name its own', () => {
  const handled: unknown[] = [];
  const job = r.ledger({
    onDrop: (id: number, { name }, outcome?: PromiseSettledResult<string>) =>
      handled.push(id, name, outcome),
  });
  expectTypeOf(job.track([Promise.resolve(1)])).toEqualTypeOf<AsyncSeq<number>>();
  // @ts-expect-error A row is for reading.
  job.stages[0].taken = 0;
});
