import type { Seq } from 'reiterate';
import type { AsyncSeq } from 'reiterate/async';
import * as r from 'reiterate/node';
import * as v from 'valibot';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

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

test('lineKey adds a number to the type of a row', () => {
  const [row] = r.readCsvSync('f', { lineKey: 'line' });
  expectTypeOf([row.line, row.sku] as const).toEqualTypeOf<readonly [number, string]>();
  expectTypeOf(r.readCsv('f', { columns: ['sku'], lineKey: 'at' })).toEqualTypeOf<
    AsyncSeq<Record<'sku', string> & Record<'at', number>>
  >();
});

test('a schema types the rows with its output', () => {
  type Part = { sku: string; qty: number };
  const zod = z.object({ sku: z.string(), qty: z.string().transform(Number) });
  const valibot = v.object({ sku: v.string(), qty: v.pipe(v.string(), v.transform(Number)) });
  expectTypeOf(r.readCsv('f', { schema: zod })).toEqualTypeOf<AsyncSeq<Part>>();
  expectTypeOf(r.readCsvSync('f', { schema: valibot, columns: ['sku', 'qty'] })).toEqualTypeOf<
    Seq<Part>
  >();
  expectTypeOf(r.readCsv('f', { schema: zod, lineKey: 'at' })).toEqualTypeOf<
    AsyncSeq<Part & Record<'at', number>>
  >();
  expectTypeOf(r.readJsonLines('f', { schema: valibot })).toEqualTypeOf<AsyncSeq<Part>>();
  expectTypeOf(r.readJsonLinesSync('f', { schema: z.enum(['a', 'b']).nullable() })).toEqualTypeOf<
    Seq<'a' | 'b' | null>
  >();
  const options: r.JsonLinesOptions<typeof zod> = {
    schema: zod,
    onError: ({ issues }) => expectTypeOf(issues?.[0].message).toEqualTypeOf<string | undefined>(),
  };
  expectTypeOf(r.readJsonLinesSync('f', options)).toEqualTypeOf<Seq<Part>>();
  // @ts-expect-error a function is no schema
  r.readCsv('f', { schema: Number });
});

test('a wrapper of a reader has rows of strings, as without the schema option', () => {
  expectTypeOf<ReturnType<typeof r.readCsvSync>>().toExtend<Seq<object>>();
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

test('JSON lines are unknown, a bad row has its text, and a Response is async', () => {
  const options: r.AsyncJsonLinesOptions = {
    onError: ({ text, line }) =>
      expectTypeOf([text, line] as const).toEqualTypeOf<readonly [string, number]>(),
  };
  expectTypeOf(r.readJsonLines(new Response(''), options)).toEqualTypeOf<AsyncSeq<unknown>>();
  expectTypeOf(r.readJsonLinesSync('f')).toEqualTypeOf<Seq<unknown>>();
  // @ts-expect-error a Response is async
  r.readCsvSync(new Response(''));
  // @ts-expect-error a quote is a character or false
  r.readCsv('f', { quote: true });
});

test('the async writers take any writable, and each writer only its own kind of item', () => {
  interface Sale {
    id: number;
  }
  const sales: Sale[] = [];
  expectTypeOf(r.writeCsv(process.stdout, sales)).toEqualTypeOf<Promise<r.WrittenCsv>>();
  expectTypeOf(r.writeLines(new WritableStream(), ['a'])).toEqualTypeOf<Promise<r.Written>>();
  expectTypeOf(r.writeJsonLinesSync('f', sales)).toEqualTypeOf<r.Written>();
  // @ts-expect-error a line is a string
  void r.writeLines('f', sales);
  // @ts-expect-error a row is an object or an array
  void r.writeCsv('f', ['a,b']);
  // @ts-expect-error a stream is async
  r.writeCsvSync(process.stdout, sales);
});

test('each options object has a type', () => {
  const signal = AbortSignal.abort();
  const csv: r.AsyncCsvOptions<true, ['sku']> = { columns: ['sku'], strict: true, signal };
  expectTypeOf(r.readCsv('f', csv)).toEqualTypeOf<AsyncSeq<Record<'sku', string>>>();
  r.readLines('f', { signal } satisfies r.AsyncLinesOptions);
  r.walk('f', { signal } satisfies r.AsyncWalkOptions);
});
