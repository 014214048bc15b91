import * as r from 'reiterate';
import type { Seq } from 'reiterate';
import * as a from 'reiterate/async';
import type { AsyncSeq } from 'reiterate/async';
import {
  type AsyncSpool,
  type Spool,
  spoolGrouped,
  spoolGroupedSync,
  spoolSorted,
  spoolSortedSync,
} from 'reiterate/node';
import { expectTypeOf, test } from 'vitest';

type User = { id: number; name: string };
type Order = { id: number; user: number };
declare const users: User[];
declare const orders: Generator<Order>;
declare const stream: AsyncIterable<Order>;
declare const numbers: Seq<number>;
declare const later: AsyncSeq<number>;
declare const mixed: (string | number)[];

test('zipSorted types each cell, and its callbacks need no annotations', () => {
  type Rows<F> = Seq<[User | F, Order | F]>;
  expectTypeOf(r.zipSorted(users, orders)).toEqualTypeOf<Rows<undefined>>();
  expectTypeOf(r.zipSorted(users, orders, { key: (x) => x.id })).toEqualTypeOf<Rows<undefined>>();
  expectTypeOf(
    r.zipSorted(users, orders, { key: [(u) => u.id, (o) => o.user], fill: null }),
  ).toEqualTypeOf<Rows<null>>();
  r.zipSorted(users, orders, { key: [(u) => u.id, (o) => o.user], compare: (x, y) => x - y });
  r.zipSorted(users, users, { key: (u) => u.name, compare: (x, y) => x.localeCompare(y) });
  r.zipSorted(users, orders, { compare: (x, y) => x.id - y.id, onDrop: (x, i) => x.id + i });
  // @ts-expect-error -- an order has no name
  r.zipSorted(users, orders, { key: (x) => x.name });
  // @ts-expect-error -- one key is missing
  r.zipSorted(users, orders, { key: [(u: User) => u.id] });
});

test('zipAsOf types both cells, and its callbacks need no annotations', () => {
  type Pair = [User, Order | undefined];
  expectTypeOf(r.zipAsOf(users, orders)).toEqualTypeOf<Seq<Pair>>();
  expectTypeOf(
    r.zipAsOf(users, orders, {
      key: (x) => x.id,
      by: [(u) => u.name, (o) => String(o.user)],
      tolerance: 1n,
      onDrop: (x, source) => x.id + source,
    }),
  ).toEqualTypeOf<Seq<Pair>>();
  expectTypeOf(
    a.zipAsOf(users, stream, { key: [(u) => u.id, async (o) => o.user], by: async (x) => x.id }),
  ).toEqualTypeOf<AsyncSeq<Pair>>();
  // @ts-expect-error -- an order has no name
  r.zipAsOf(users, orders, { by: (x) => x.name });
  // @ts-expect-error -- one key is missing
  r.zipAsOf(users, orders, { key: [(u: User) => u.id] });
  // @ts-expect-error -- a tolerance has no unit
  r.zipAsOf(users, orders, { tolerance: '2ms' });
  // @ts-expect-error -- the source is async
  r.zipAsOf(users, stream);
});

test('the async zipSorted awaits its keys', () => {
  expectTypeOf(
    a.zipSorted(users, stream, { key: async (x) => x.id, compare: (x, y) => x - y }),
  ).toEqualTypeOf<AsyncSeq<[User | undefined, Order | undefined]>>();
  expectTypeOf(
    a.zipSorted(users, stream, { key: [(u) => u.id, async (o) => o.user], fill: null }),
  ).toEqualTypeOf<AsyncSeq<[User | null, Order | null]>>();
});

test('compare takes what key gives, or else the item', () => {
  expectTypeOf(
    r.mergeSorted(users, orders, { key: (x) => x.id, compare: (x, y) => x - y }),
  ).toEqualTypeOf<Seq<User | Order>>();
  expectTypeOf(r.mergeSorted(...[users], { compare: (x, y) => x.id - y.id })).toEqualTypeOf<
    Seq<User>
  >();
  expectTypeOf(a.mergeSorted(stream, orders, { key: async (o) => o.user })).toEqualTypeOf<
    AsyncSeq<Order>
  >();
  r.sorted(users, { key: (u) => u.name, compare: new Intl.Collator().compare });
  r.sorted(users, { compare: (x, y) => x.id - y.id });
  void a.max(stream, { key: async (o) => o.id, compare: (x, y) => x - y });
  expectTypeOf(spoolSortedSync(users, { key: (u) => [u.name, u.id] })).toEqualTypeOf<Spool<User>>();
  expectTypeOf(spoolSorted(stream, { key: async (o) => o.id })).toEqualTypeOf<AsyncSpool<Order>>();
  // @ts-expect-error -- the keys are strings
  r.min(users, { key: (u) => u.name, compare: (x: number, y: number) => x - y });
});

test('spoolGrouped gives a key, and a list for each source', () => {
  const stored = [...orders];
  expectTypeOf(spoolGroupedSync(numbers)).toEqualTypeOf<Spool<[number, number[]]>>();
  expectTypeOf(
    spoolGroupedSync(users, stored, { key: [(u) => u.id, (o) => o.user] }),
  ).toEqualTypeOf<Spool<[number, User[], Order[]]>>();
  expectTypeOf(spoolGrouped(stream, stored, { key: async (o) => o.user })).toEqualTypeOf<
    AsyncSpool<[number, Order[], Order[]]>
  >();
  // @ts-expect-error -- an order has no name
  spoolGroupedSync(users, stored, { key: (item) => item.name });
});

test('the functions of one source work with pipe and map', () => {
  expectTypeOf(numbers.pipe(r.sorted).pipe(r.distinct)).toEqualTypeOf<Seq<number>>();
  expectTypeOf(numbers.pipe(r.size)).toBeNumber();
  expectTypeOf(numbers.pipe(r.sum)).toBeNumber();
  expectTypeOf(numbers.pipe(r.only)).toBeNumber();
  expectTypeOf(numbers.pipe(r.last)).toEqualTypeOf<number | undefined>();
  expectTypeOf(numbers.pipe(r.max)).toEqualTypeOf<number | undefined>();
  expectTypeOf(numbers.pipe(spoolSortedSync)).toEqualTypeOf<Spool<number>>();
  expectTypeOf(r.enumerate('a').pipe(r.toMap)).toEqualTypeOf<Map<number, string>>();
  expectTypeOf([r.enumerate('a')].map(r.toMap)).toEqualTypeOf<Map<number, string>[]>();
  expectTypeOf(r.batched(numbers, 2).map(r.sum)).toEqualTypeOf<Seq<number>>();
  expectTypeOf([numbers].map(r.min)).toEqualTypeOf<(number | undefined)[]>();
  expectTypeOf(later.pipe(a.sorted).pipe(a.distinct)).toEqualTypeOf<AsyncSeq<number>>();
  expectTypeOf(later.pipe(a.sum)).toEqualTypeOf<Promise<number>>();
  expectTypeOf(later.pipe(a.min)).toEqualTypeOf<Promise<number | undefined>>();
});

test('sum needs numbers', () => {
  r.sum([]);
  r.sum(users, (u) => u.id);
  r.sum(numbers, (n, index) => n * index);
  void a.sum(stream, async (o) => o.id);
  const total = <T>(items: T[], fn: (item: T) => number): number => r.sum(items, fn);
  total(users, (u) => u.id);
  // @ts-expect-error -- a user is no number
  r.sum(users);
  // @ts-expect-error -- nor is a name
  r.sum(users, (u) => u.name);
});

test('groupBy types its keys, and a type guard narrows both sides of a partition', () => {
  expectTypeOf(r.groupBy(users, (u) => u.name)).toEqualTypeOf<Map<string, User[]>>();
  expectTypeOf(a.groupBy(stream, async (o) => o.id)).toEqualTypeOf<Promise<Map<number, Order[]>>>();
  const [strings, rest] = r.partition(mixed, (x): x is string => typeof x === 'string');
  expectTypeOf(strings).toEqualTypeOf<Seq<string>>();
  expectTypeOf(rest).toEqualTypeOf<Seq<number>>();
  expectTypeOf(a.partition(stream, async (o) => o.id > 1)[1]).toEqualTypeOf<AsyncSeq<Order>>();
});
