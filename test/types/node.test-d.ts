import type { Seq } from 'reiterate';
import type { AsyncSeq } from 'reiterate/async';
import * as r from 'reiterate/node';
import { expectTypeOf, test } from 'vitest';

test('the options of readCsv type its rows', () => {
  expectTypeOf(r.readCsv('f')).toEqualTypeOf<AsyncSeq<Record<string, string>>>();
  expectTypeOf(r.readCsvSync('f', { header: false })).toEqualTypeOf<Seq<string[]>>();
  expectTypeOf(r.readCsvSync('f', { header: ['a', 'b'] })).toEqualTypeOf<
    Seq<Record<'a' | 'b', string>>
  >();
  expectTypeOf(r.readCsv('f', { columns: ['sku'] })).toEqualTypeOf<
    AsyncSeq<Record<'sku', string>>
  >();
});

test('only the async twins take streams and signals', () => {
  const signal = AbortSignal.abort();
  expectTypeOf(r.spool(r.readLines(process.stdin, { signal }))).toEqualTypeOf<
    r.AsyncSpool<string>
  >();
  // @ts-expect-error a stream is async
  r.readLinesSync(process.stdout);
  // @ts-expect-error nothing can abort sync code
  r.walkSync('.', { signal });
});
