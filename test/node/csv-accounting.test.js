// Each line of a file goes to exactly one of the header, the loop, onError and onSkip.
import { setImmediate as turn } from 'node:timers/promises';
import { readCsv as readCsvAsync } from 'reiterate/node';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { boom } from '../support/property.js';
import { bytes, chunked, drain, twins } from './support.js';
import { damagedTable, randomFrom } from './tables.js';

const LINE_END = /\r\n|\r|\n/;
const linesIn = (text) => text.split(LINE_END);

/** What a pass hands out, in order. `values` are those of a row, or the names of the header. */
async function placesOf(readCsv, { text, options, size }) {
  const places = [];
  const { header, columns } = options;
  const rows = readCsv(chunked(text, [size]), {
    ...options,
    lineKey: 'line',
    onHeader: header === true ? (values) => places.push({ kind: 'header', values }) : undefined,
    onSkip: (text, line) => places.push({ kind: 'skip', text, line }),
    onError: ({ text, line }) => places.push({ kind: 'error', text, line }),
  });
  const add = ({ line, ...row }) =>
    places.push({ kind: 'row', line, values: Object.values(row), whole: !columns });
  const { error } = await drain(rows.map(add));
  return { places, error };
}

/** How often each character occurs, but for white space and `marks`. */
const tally = (text, marks) =>
  [...text.replace(/\s/g, '')]
    .filter((c) => !marks.includes(c))
    .sort()
    .join('');

function checkAccount({ text, options }, places) {
  const lines = linesIn(text.replace(/^\ufeff/, ''));
  if (lines.at(-1) === '') lines.pop();
  // The header is not given with its line, so it has those that are left before the next place.
  const starts = places.map(({ line }, i) => line ?? (places[i - 1]?.line ?? 0) + 1);
  expect(starts[0] ?? 1).toBe(1);
  expect(places.length > 0).toBe(lines.length > 0);
  for (const [i, { kind, text, values, whole }] of places.entries()) {
    const own = lines.slice(starts[i] - 1, (starts[i + 1] ?? Infinity) - 1);
    expect(own.length).toBeGreaterThan(0);
    if (kind === 'skip') expect([text]).toEqual(own);
    if (kind === 'error') expect(linesIn(text)).toEqual(own);
    if (kind === 'header' || whole) checkCharacters(own, values, options, lines);
    if (whole && !options.trim) expect(linesIn(values.join('x'))).toHaveLength(own.length);
  }
}

/** Only quotes, escapes and delimiters may be gone. Under a header of one plain name, there is no delimiter. */
function checkCharacters(own, values, { quote, escape, delimiter, header }, lines) {
  const declared = lines.flatMap((line) => /^.?sep=(.)/.exec(line)?.[1] ?? []).join('');
  const isSingle =
    header === true && lines[0] === 'id' && !lines.some((line) => line.includes(quote));
  const delimiters = delimiter ?? (isSingle ? '' : `,;|${declared}`);
  const marks = `${quote || ''}${escape ?? ''}${delimiters}`;
  expect(tally(values.join(''), marks)).toBe(tally(own.join(''), marks));
}

describe.each(twins)('readCsv, $twin', ({ readCsv }) => {
  test('each line of a messy file goes to one place, and a row loses no character', async () => {
    const first = Number(process.env.SEED ?? 1) * 1e6;
    const length = Number(process.env.RUNS ?? 1000);
    const met = { header: 0, row: 0, skip: 0, error: 0 };
    for (let seed = first; seed < first + length; seed++) {
      const table = damagedTable(randomFrom(seed));
      table.options.ragged = seed % 5 === 0;
      const { places, error } = await placesOf(readCsv, table);
      if (error) {
        expect(error.name).toBe('FileFormatError');
        continue;
      }
      for (const { kind } of places) met[kind]++;
      try {
        checkAccount(table, places);
      } catch (cause) {
        throw new Error(`seed ${seed}: ${JSON.stringify([table, places])}`, { cause });
      }
    }
    expect(Math.min(...Object.values(met))).toBeGreaterThan(length / 10);
  });

  test('onSkip gets each kind of line in its turn, also behind a row that waits', async () => {
    const text = 'junk\nsep=;\n"Stock\r\nin May"\n;;\n# c\na;b\n1;x;\n\n \t\n2;y;\n3;z;\n# d\n;;\n';
    const options = { skipLines: 1, comment: '#', columns: ['a'], header: true };
    const { places } = await placesOf(readCsv, { text, options, size: 1 });
    expect(places.map(({ text, values }) => text ?? values)).toEqual([
      ...['junk', 'sep=;', '"Stock', 'in May"', ';;', '# c'],
      ...[['a', 'b'], ['1'], '', ' \t', ['2'], ['3'], '# d', ';;'],
    ]);
  });

  test('a line that is passed over does not reach the schema', async () => {
    const skipped = [];
    const options = {
      schema: z.object({ a: z.literal('1') }),
      onSkip: (_, line) => skipped.push(line),
    };
    expect(await readCsv([bytes('a,b\n,\n1,2\n')], options).toArray()).toEqual([{ a: '1' }]);
    expect(skipped).toEqual([2]);
  });

  test('an error of onSkip ends the pass', async () => {
    const onSkip = () => {
      throw boom;
    };
    const rows = readCsv([bytes('a\n1\n\n2\n')], { onSkip, onError() {} });
    expect(await drain(rows)).toEqual({ items: [{ a: '1' }], error: boom });
  });
});

test('readCsv waits for onSkip', async () => {
  const seen = [];
  const onSkip = (_, line) => turn().then(() => seen.push(line));
  await readCsvAsync([bytes('\na\n\nx\n')], { onSkip }).forEach(({ a }) => seen.push(a));
  expect(seen).toEqual([1, 3, 'x']);
});
