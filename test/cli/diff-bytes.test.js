// @module-tag long
// The diff cuts plain records out of their bytes, and leaves all others to the parser. Nothing may
// depend on which of the two has read a record.
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { from } from '../../src/async/index.js';
import { Comparison } from '../../src/cli/diff/comparison.js';
import { deal } from '../../src/cli/diff/deal.js';
import { openSheet } from '../../src/cli/diff/sheet.js';
import { upTo } from '../support/property.js';
import { diff } from './support.js';

const SEED = Number(process.env.SEED ?? 1);

/** Gives a function that picks one of its arguments, and with `below` a number. */
function dice(seed) {
  const numbers = fc.sample(fc.nat(2 ** 30), { seed, numRuns: 10_007, unbiased: true });
  let turn = 0;
  const below = (n) => (numbers[turn++ % numbers.length] + Math.floor(turn / numbers.length)) % n;
  return Object.assign((...choices) => choices[below(choices.length)], { below });
}

const USUAL = ['', 'a', 'Ab', '12.5', 'seven 7', 'a longer value', 'Zoë', '東京', '😀', '\\N'];
const ODD = [...`"',;|\t\n\r\0\x01\x02 #\\\ufeff\u00a0`, '\r\n', '""', ' x ', '5"'];

/** A style may leave an odd value without the quotes that it needs. */
function styleOf(pick) {
  const quote = pick('"', '"', '"', "'", false);
  return {
    delimiter: pick(',', ',', ';', '\t', '|', ' ', '\x01', '¦', '::'),
    quote,
    escape: quote ? pick(undefined, undefined, '\\') : undefined,
    quoting: pick('needed', 'needed', 'all'),
    newline: pick('\n', '\n', '\r\n', '\r\n', '\r'),
    trailers: pick(0, 0, 0, 1, 2),
    pad: pick('', '', '', '', ' '),
  };
}

function lineOf(values, { delimiter, quote, escape, quoting, newline, trailers = 0, pad = '' }) {
  const cells = values.map((value) => {
    const isBare = quoting !== 'all' && !/["'\r\n]/.test(value) && !value.includes(delimiter);
    if (!quote || isBare) return value;
    const text = escape ? value.replaceAll(escape, escape + escape) : value;
    return quote + text.replaceAll(quote, (escape ?? quote) + quote) + quote;
  });
  return cells.join(delimiter + pad) + delimiter.repeat(trailers) + newline;
}

/** What the diff has of a file, and how many rows the parser made. */
async function read({ chunks, form, places, keys }, onBytes) {
  let parsed = 0;
  try {
    const sheet = await openSheet({ name: 'f', size: 0, bytes: from(chunks) }, 'old', form);
    const rows = (taker) => sheet.rows(onBytes ? taker : undefined).map((row) => (parsed++, row));
    const empty = { ...sheet, skipped: {}, rows: () => from([]) };
    const columns = places.map((place) => ({ places: [place, place] }));
    const [{ piles, size, emptied }] = await deal(
      [{ ...sheet, rows }, empty],
      columns,
      new Comparison(keys, {}),
    );
    const dealt = upTo(piles.count).flatMap((pile) => [...piles.rows(pile)].map((r) => pile + r));
    return [{ dealt, size, emptied, skipped: sheet.skipped }, parsed];
  } catch (error) {
    if (!/^f\b/.test(error.message)) throw error;
    return [{ error: error.message, size: 0 }, 0];
  }
}

test('bytes and strings give the same rows, skipped lines and errors', async () => {
  const pick = dice(SEED);
  const seen = { errors: 0, rows: 0, parsed: 0 };
  for (let round = 0; round < Number(process.env.RUNS ?? 250); round++) {
    const style = styleOf(pick);
    const width = 1 + pick.below(5);
    const value = () =>
      style.quote && pick.below(12) === 0
        ? pick('', 'x') + pick(...ODD) + pick('', 'y')
        : pick('1', 'word', pick(...USUAL));
    const lines = upTo(140).map((i) =>
      lineOf(
        upTo(width).map((place) => (i === 0 ? `c${place}` : value())),
        style,
      ),
    );
    // Without a key, the top hundred rows are read before the pass that is under test.
    for (let n = pick(0, 1, 1, 2); n > 0; n--) {
      const at = 110 + pick.below(30);
      const cut = pick(0, pick.below(lines[at].length));
      const junk = pick(pick(...ODD), style.delimiter, lineOf(Array(width).fill(''), style), '');
      lines[at] = lines[at].slice(0, cut) + junk + lines[at].slice(cut + pick(0, 1));
    }
    const bytes = Buffer.from(pick('', '', '\ufeff') + lines.join(''));
    if (pick.below(20) === 0) bytes[bytes.length - 1 - pick.below(100)] = 0xff;
    const size = pick(bytes.length, bytes.length, 50 + pick.below(500));
    const { delimiter, quote, escape } = style;
    const more = pick(
      ...[{}, {}, {}, { trim: true }, { ragged: true }, { strict: true }, { comment: '#' }],
      ...[{ header: false }, { maxRecordLength: 20 * width }],
    );
    const places = upTo(width)
      .filter((place) => place === 0 || pick.below(5) > 0)
      .map((place) => [pick.below(9), place])
      .sort()
      .map(([, place]) => place);
    const file = {
      // The parser has all of the first chunk.
      chunks: upTo(Math.ceil(bytes.length / size) + 1).map((i) =>
        bytes.subarray(i && (i - 1) * size + 20, i * size + 20),
      ),
      form: {
        nulls: pick([], ['\\N'], ['"', 'Zoë']),
        options: { delimiter, quote, escape, ...more },
      },
      places,
      keys: pick.below(places.length + 1),
    };
    const [expected] = await read(file, false);
    const [actual, parsed] = await read(file, true);
    expect(actual, `round ${round}`).toEqual(expected);
    seen.errors += 'error' in actual;
    seen.rows += actual.size;
    seen.parsed += parsed;
  }
  expect(seen.errors).toBeGreaterThan(25);
  expect(seen.rows - seen.parsed).toBeGreaterThan(5000);
});

/** Two exports of several blocks, each in a style and an order of its own. */
function exportsOf(seed) {
  const pick = dice(seed);
  const text = () => (pick.below(30) === 0 ? `x${pick(...ODD)}` : pick(...USUAL));
  const rows = upTo(15_000).map((i) => [`k${i % 14_900}`, text(), text(), 'the same in every row']);
  return [0, 1].map((side) => {
    const style = {
      delimiter: pick(',', ';', '\t', '|'),
      quote: '"',
      quoting: pick('needed', 'all'),
      newline: pick('\n', '\r\n'),
    };
    const order = pick([0, 1, 2, 3], [3, 1, 0, 2], [2, 3, 1, 0]);
    const own = (side ? rows.toReversed() : rows)
      .filter(() => pick.below(100) > 0)
      .map((row) => (pick.below(100) > 0 ? row : row.with(1, text())));
    return [['id', 'a', 'b', 'c'], ...own].map((row) =>
      lineOf(
        order.map((i) => row[i]),
        style,
      ),
    );
  });
}

/** Only the parser reads UTF-16. */
const forParser = (lines) => Buffer.from(`\ufeff${lines.join('')}`, 'utf16le');

test.for([
  [1, '--key id'],
  [2, String.raw`--key b,id --ignore c --null '\N' --format csv`],
  [3, '--ignore-case --tolerance 0 --format jsonl'],
])('the command prints the same for UTF-8 as for UTF-16 (%i, %s)', async ([seed, flags]) => {
  const [old, fresh] = exportsOf(SEED * 10 + seed);
  const expected = await diff(forParser(old), forParser(fresh), flags);
  expect(expected.stdout.split('\n').length).toBeGreaterThan(300);
  expect(await diff(old.join(''), gzipSync(fresh.join('')), flags)).toEqual(expected);
});

test.for([
  ['a short row', () => 'k1\n'],
  ['a quote that is not closed', () => '"k1\n'],
  ['a second file', (lines) => `\ufeff${lines[0]}`],
])('%s deep in both files is no row that they share', async ([, damage]) => {
  const [lines] = exportsOf(SEED);
  lines.splice(14_000, 0, damage(lines));
  const expected = await diff(forParser(lines), forParser(lines), '--key id');
  expect([expected.status, expected.stderr]).toEqual([2, expect.stringMatching(/line 14\d{3}:/)]);
  expect(await diff(lines.join(''), lines.join(''), '--key id')).toEqual(expected);
});
