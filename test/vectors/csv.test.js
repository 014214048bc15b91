// @module-tag long
// csv.json was recorded from the release fa381cf. It agreed with b7b0366, which used Papa Parse.
import { readCsvSync } from 'reiterate/node';
import { expect, test } from 'vitest';
import { digestOfBatch } from '../node/tables.js';
import digests from './csv.json';

test('seeded and damaged tables give the rows and the faults that were released', () => {
  expect(digests.map((_, batch) => digestOfBatch(readCsvSync, batch))).toEqual(digests);
});

test('a padded delimiter that overlaps itself takes no space from a value', () => {
  const rows = readCsvSync([Buffer.from('a:: b\nx::: y\n')], { delimiter: '::' });
  expect(rows.toArray()).toEqual([{ a: 'x', b: ': y' }]);
});
