import { setImmediate as turn } from 'node:timers/promises';
import * as node from 'reiterate/node';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { boom } from '../support/property.js';
import { bytes, drain, passOf, twins } from './support.js';

const DIGITS = /^\d+$/;
const LIBRARIES = {
  zod: {
    part: z.strictObject({ sku: z.string(), qty: z.string().regex(DIGITS).transform(Number) }),
    slow: (check) => z.number().refine(check),
  },
  valibot: {
    part: v.strictObject({
      sku: v.string(),
      qty: v.pipe(v.string(), v.regex(DIGITS), v.transform(Number)),
    }),
    slow: (check) => v.pipeAsync(v.number(), v.checkAsync(check)),
  },
};

const schemaOf = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });

describe.each(Object.entries(LIBRARIES))('a schema of %s', (_, { part, slow }) => {
  describe.each(twins)('$twin', ({ readCsv, readJsonLines }) => {
    test('gives its output, and each row that it refuses goes to onError in its turn', async () => {
      // The first rows take the slow path, and the later ones the fast one.
      const file = [bytes('sku,qty\nA,1\nB,x\nC\n"D\r\n",4\n"E\n",y\r\nF, 6\nG,7')];
      const seen = [];
      const onError = ({ line, text, issues }) => seen.push([line, text, issues?.length]);
      await readCsv(file, { schema: part, lineKey: 'at', onError }).forEach((row) =>
        seen.push(row),
      );
      expect(seen).toEqual([
        { sku: 'A', qty: 1, at: 2 },
        [3, 'B,x', 1],
        [4, 'C', undefined],
        { sku: 'D\r\n', qty: 4, at: 5 },
        [7, '"E\n",y', 1],
        [9, 'F, 6', 1],
        { sku: 'G', qty: 7, at: 10 },
      ]);
    });

    test('throws after the good rows, and names the key', async () => {
      const text = ' {"sku":"B","qty":"x"}';
      const file = [bytes(`{"sku":"A","qty":"1"}\n\n${text}\n`)];
      const { items, error } = await drain(readJsonLines(file, { schema: part }));
      expect(items).toEqual([{ sku: 'A', qty: 1 }]);
      expect(error).toBeInstanceOf(node.FileFormatError);
      expect(error).toMatchObject({ line: 3, text, issues: [{ message: expect.any(String) }] });
      expect(error.message).toMatch(/line 3: the schema refuses it: qty: .*Set onError/);
    });
  });

  const odd = slow(async (n) => (await turn(), n % 2 === 1));
  const numbers = [bytes('1\n2\n3\n')];

  test('is awaited by an async reader', async () => {
    const seen = [];
    const onError = ({ text }) => seen.push(text);
    await node.readJsonLines(numbers, { schema: odd, onError }).forEach((n) => seen.push(n));
    expect(seen).toEqual([1, '2', 3]);
  });

  test('is refused by a sync reader if it answers with a promise', () => {
    const rows = node.readJsonLinesSync(numbers, { schema: odd, onError() {} });
    expect(() => rows.toArray()).toThrow(
      'schema must answer at once, got a promise for line 1; readJsonLines() waits',
    );
  });

  test('ends the pass if it throws, which zod turns into a promise', async () => {
    const options = { schema: z.number().transform(() => JSON.parse('{')), onError() {} };
    await expect(node.readJsonLines(numbers, options).toArray()).rejects.toThrow(SyntaxError);
    expect(() => node.readJsonLinesSync(numbers, options).toArray()).toThrow('a transform throws');
  });
});

describe.each(twins)('a schema, $twin', ({ readCsv, readJsonLines, suffix }) => {
  const file = [bytes('a\n1\n2\n')];

  test('sees only the rows that are pulled', async () => {
    const validate = vi.fn((value) => ({ value }));
    await readJsonLines([bytes('1\n2\n3\n')], { schema: schemaOf(validate) })
      .take(2)
      .toArray();
    expect(validate.mock.calls).toEqual([[1], [2]]);
  });

  test('that throws ends the pass', async () => {
    const schema = schemaOf(() => {
      throw boom;
    });
    expect(await drain(readCsv(file, { schema, onError() {} }))).toEqual({
      items: [],
      error: boom,
    });
  });

  test('may give any value', async () => {
    const schema = z.object({ a: z.string() }).transform(({ a }) => (a === '1' ? undefined : a));
    expect(await readCsv(file, { schema }).toArray()).toEqual([undefined, '2']);
  });

  test('may give one frozen object for all rows, or an array, beside lineKey', async () => {
    const value = Object.freeze({ b: 0 });
    const same = readCsv(file, { schema: schemaOf(() => ({ value })), lineKey: 'a' });
    expect(await same.toArray()).toEqual([
      { b: 0, a: 2 },
      { b: 0, a: 3 },
    ]);
    const options = {
      header: false,
      skipLines: 1,
      schema: z.tuple([z.coerce.number()]),
      lineKey: 'at',
    };
    expect(
      await readCsv(file, options)
        .map((row) => [...row, row.at])
        .toArray(),
    ).toEqual([
      [1, 2],
      [2, 3],
    ]);
  });

  test.each([5, { at: 'taken' }])(
    'whose output %j cannot take lineKey is an error',
    async (value) => {
      const { error } = await drain(
        readCsv(file, { schema: schemaOf(() => ({ value })), lineKey: 'at' }),
      );
      expect(error.message).toMatch('with lineKey, schema must give an object that can gain "at"');
    },
  );

  test('must be a Standard Schema', () => {
    for (const [name, read] of Object.entries({ readCsv, readJsonLines })) {
      expect(() => read('x', { schema: { sku: z.string() } })).toThrow(
        `${name}${suffix}() schema must be a Standard Schema`,
      );
    }
  });
});

test('an answer that comes after the pass was closed gives no row', async () => {
  let answer;
  const schema = schemaOf(() => new Promise((resolve) => (answer = resolve)));
  const pass = passOf(node.readJsonLines([bytes('1\n2\n')], { schema }));
  const pulled = pass.next();
  await turn();
  const closed = pass.return();
  answer({ value: 1 });
  await closed;
  expect([(await pulled).done, (await pass.next()).done]).toEqual([true, true]);
});
