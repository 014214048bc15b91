import { defineConfig } from 'eslint/config';
import { iter } from 'reiterate';
import type { AsyncSeq } from 'reiterate/async';
import reiterate from 'reiterate/eslint';
import { readCsv, readLines, spool } from 'reiterate/node';

export const stock: AsyncSeq<{ sku: string }> = readCsv('stock.csv', { columns: ['sku'] });
export const lines: AsyncSeq<string> = spool(readLines(process.stdin));
export const config = defineConfig(reiterate.configs.recommended);

// Where the native helpers are typed, a pass has them.
export const lengths: number[] = iter(['a'])
  .map((text) => text.length)
  .toArray();
