import * as sync from 'reiterate';
import * as r from 'reiterate/async';
import { expectTypeOf, test } from 'vitest';

declare const texts: AsyncIterable<string>;
const limit = r.rateLimit(1, 1);

test('a cost gets the item, and is a number', () => {
  const seq = r.map(texts, async (text) => text.length, {
    rate: [limit, { limit, cost: (text) => (expectTypeOf(text).toEqualTypeOf<string>(), 1) }],
    timeout: 1,
  });
  expectTypeOf(seq).toEqualTypeOf<r.AsyncSeq<number>>();
  const rate = [limit, { limit, cost: async (text: string) => text.length }] as const;
  void r.from(texts).forEach(String, { rate });
  // @ts-expect-error the cost is for another type of item
  r.map([1], String, { rate });
  // @ts-expect-error a cost is a number
  r.map(texts, String, { rate: { limit, cost: (text) => text } });
  // @ts-expect-error the cost is missing
  r.map(texts, String, { rate: { limit } });
  // @ts-expect-error a sequence has a `take`, and is no limiter
  r.map(texts, String, { rate: r.range(1) });
});

test('successors takes limiters, and no cost', () => {
  r.successors(Date.now, Date.now, { rate: [limit, limit], timeout: 1 });
  // @ts-expect-error its calls have no item
  r.successors(Date.now, Date.now, { rate: { limit, cost: () => 1 } });
});

test('a RateLimit needs only a take', () => {
  const own: r.RateLimit = { take: async () => {} };
  r.map(texts, String, { rate: own });
  r.map(texts, String, { rate: { limit: own, cost: () => 1 } });
  expectTypeOf(limit).toExtend<r.RateLimit>();
  expectTypeOf(limit.pause).toEqualTypeOf<(ms: number) => void>();
});

test('a weight gets the item, and only the async twin awaits it', () => {
  const batches = r.batched(texts, 9, { weight: async (text) => text.length, maxWeight: 9 });
  expectTypeOf(batches).toEqualTypeOf<r.AsyncSeq<string[]>>();
  sync.batched(['a'], 9, { weight: (text) => text.length, maxWeight: 9 });
  // @ts-expect-error a promise is no weight
  sync.batched(['a'], 9, { weight: async (text) => text.length, maxWeight: 9 });
});

test('the options of the async batched extend the sync ones, unless the weight is async', () => {
  const timed: r.AsyncBatchedOptions<string> = { maxWait: 1 };
  const plain: sync.BatchedOptions<string> = timed;
  sync.batched(['a'], 9, timed);
  r.batched(texts, 9, plain);
  const awaited: r.AsyncBatchedOptions<string, Promise<number>> = { weight: async () => 1 };
  r.batched(texts, 9, awaited);
  // @ts-expect-error a promise is no weight
  sync.batched(['a'], 9, awaited);
});
