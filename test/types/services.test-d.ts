import { Readable } from 'node:stream';
import * as sync from 'reiterate';
import * as r from 'reiterate/async';
import type { AsyncSeq } from 'reiterate/async';
import { expectTypeOf, test } from 'vitest';
import '../../examples/services/backfill.js';
import '../../examples/services/events.js';
import '../../examples/services/follow.js';
import '../../examples/services/reply.js';
import '../../examples/services/rows.js';

type Page = { ids: number[]; next?: string };
declare function get(cursor?: string, signal?: AbortSignal): Promise<Page>;
declare const numbers: AsyncIterable<number>;

test('successors infers its items from the first', () => {
  const plain = r.successors(get, (page) => (page.next ? get(page.next) : null));
  expectTypeOf(plain).toEqualTypeOf<AsyncSeq<Page>>();
  const retried = r.successors(
    (signal) => get(undefined, signal),
    async ({ next }, signal) => (next ? get(next, signal) : undefined),
    { retry: {} },
  );
  expectTypeOf(retried).toEqualTypeOf<AsyncSeq<Page>>();
  const maybe = r.successors(
    async () => (await get()).next,
    async (at) => (await get(at)).next,
  );
  expectTypeOf(maybe).toEqualTypeOf<AsyncSeq<string>>();
  expectTypeOf(
    r.successors(
      () => 1,
      (n) => n * 2,
    ),
  ).toEqualTypeOf<AsyncSeq<number>>();
  expectTypeOf(
    sync.successors(
      () => 1,
      (n) => (n < 9 ? n * 2 : null),
    ),
  ).toEqualTypeOf<sync.Seq<number>>();
});

test('successors refuses what would fail as it runs', () => {
  // @ts-expect-error an empty cursor is not the end
  r.successors(get, (page) => page.next && get(page.next));
  const next = (page: Page, signal: AbortSignal) => get(page.next, signal);
  // @ts-expect-error there is a signal only with options
  r.successors(get, next);
  // @ts-expect-error with options, the first function would get a signal for its cursor
  r.successors(get, next, {});
});

test('the callbacks among the options get the item', () => {
  const seq = r.map(numbers, async (n) => `${n}`, {
    key: (n) => expectTypeOf(n).toEqualTypeOf<number>(),
    onError: (_, n) => expectTypeOf(n).toEqualTypeOf<number>(),
    retry: { delay: (failures, error) => (error instanceof Error ? failures : 0) },
    rate: r.rateLimit(1, 1),
    signal: AbortSignal.abort(),
  });
  expectTypeOf(seq).toEqualTypeOf<AsyncSeq<string>>();
});

test('flatMap types its signal and what it drops', () => {
  const ids = r.flatMap(['a'], async (cursor, _, signal) => (await get(cursor, signal)).ids, {
    concurrency: 2,
    onDrop: (...args) => expectTypeOf(args).toEqualTypeOf<[string, number, number[]]>(),
  });
  expectTypeOf(ids).toEqualTypeOf<AsyncSeq<number>>();
});

test("toStream gives Node's own web stream", () => {
  expectTypeOf(r.toStream(numbers)).toEqualTypeOf<ReadableStream<number>>();
  Readable.fromWeb(r.toStream(numbers));
});
