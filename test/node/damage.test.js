// @module-tag long
// A clean table with one separator, quote or line end dropped, added or changed.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { FileFormatError, readCsvSync } from 'reiterate/node';
import { expect, test } from 'vitest';
import { check } from '../support/property.js';
import { bytes } from './support.js';

const MARKS = [',', '"', '\n'];
const VALUES = ['', '', 'Ana', '42', 'red, big', '1,234', '12" pipe', 'say "hi", go', 'two\nlines'];

const table = fc.integer({ min: 2, max: 4 }).chain((width) => {
  const row = fc.array(fc.constantFrom(...VALUES), { minLength: width - 1, maxLength: width - 1 });
  return fc
    .array(row, { minLength: 3, maxLength: 5 })
    .map((rows) => [
      ['id', 'name', 'city', 'note'].slice(0, width),
      ...rows.map((values, i) => [`${10 + i}`, ...values]),
    ]);
});

function write(records, quoteAll) {
  const quote = (v) => (quoteAll || /[",\n]/.test(v) ? `"${v.replaceAll('"', '""')}"` : v);
  return records.map((values) => `${values.map(quote)}\n`).join('');
}

function* damaged(text) {
  for (let at = 0; at <= text.length; at++) {
    const put = (mark, skip) => text.slice(0, at) + mark + text.slice(at + skip);
    for (const mark of MARKS) yield put(mark, 0);
    if (!MARKS.includes(text[at])) continue;
    for (const mark of ['', ' ', ';', ...MARKS]) if (mark !== text[at]) yield put(mark, 1);
  }
}

/** What `readCsvSync` reads, with the names as its first record, or `undefined` for an error. */
function read(text, options) {
  try {
    const rows = readCsvSync([bytes(text)], options).toArray();
    return rows.length > 0 ? [Object.keys(rows[0]), ...rows.map(Object.values)] : [];
  } catch (error) {
    if (error instanceof FileFormatError) return undefined;
    throw error;
  }
}

/** The records of `text` by RFC 4180 and nothing else, if it has no other reading. */
function byTheStandard(text) {
  const records = [[]];
  const source = text.endsWith('\n') ? text : `${text}\n`;
  let length = 0;
  for (const [all, quoted, bare, end] of source.matchAll(
    /(?:"((?:[^"]|"")*)"|([^",\n]*))([,\n])/gy,
  )) {
    records.at(-1).push(bare ?? quoted.replaceAll('""', '"'));
    if (end === '\n') records.push([]);
    length += all.length;
  }
  records.pop();
  const even = records.every((values) => values.length === records[0].length);
  if (length < source.length || !even) return undefined;
  return records.with(
    0,
    records[0].map((name) => name.trim()),
  );
}

const lettersOf = (records) => records.map((values) => values.map((v) => v.replace(/\W/g, '')));

/** The kinds of damage that leave another valid table, as docs/reference/csv.md lists them. */
const KINDS = {
  'it is a table by the standard too': (got, _, text) =>
    isDeepStrictEqual(got, byTheStandard(text)),
  'marks are added to a value or lost from it, and every letter stays in its column': (
    got,
    clean,
  ) => isDeepStrictEqual(lettersOf(got), lettersOf(clean)),
  'the header has lost a name, above a last column that is empty': (got, clean) =>
    got[0].length === clean[0].length - 1 && clean.slice(1).every((values) => !values.at(-1)),
  'the header has lost its line end, above a row with only a first value': (got, clean) =>
    isDeepStrictEqual(got.slice(1), clean.slice(2)) && !clean[1].slice(1).some(Boolean),
  'a quoted value is broken up into whole rows, and its last quote is left as data': (got, clean) =>
    got.length === clean.length + 1 && got.flat().some((value) => value.endsWith('"')),
};

test('with strict, the result is an error, or what the standard makes of the text', () =>
  check(table, fc.boolean(), async (clean, quoteAll) => {
    const texts = [...damaged(write(clean, quoteAll))].filter((_, i) => i % 7 === clean.length);
    const wrong = texts.filter((text) => {
      const got = read(text, { strict: true });
      return got && !isDeepStrictEqual(got, byTheStandard(text));
    });
    expect(wrong).toEqual([]);
  }));

test('by default, it is an error, the right table, or of a kind that the manual lists', () => {
  const met = new Set();
  const samples = fc.sample(fc.tuple(table, fc.boolean()), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 60),
  });
  // Chance seldom leaves a whole column empty.
  samples.push([
    [
      ['id', 'name', 'note'],
      ['10', '', ''],
      ['11', 'Ana', ''],
    ],
    false,
  ]);
  const wrong = [];
  for (const [clean, quoteAll] of samples) {
    expect(read(write(clean, quoteAll))).toEqual(clean);
    for (const text of damaged(write(clean, quoteAll))) {
      const got = read(text);
      if (!got || isDeepStrictEqual(got, clean)) continue;
      const kind = Object.keys(KINDS).find((name) => KINDS[name](got, clean, text));
      if (kind) met.add(kind);
      else wrong.push(text);
    }
  }
  expect(wrong.slice(0, 10)).toEqual([]);
  expect([...met].sort()).toEqual(Object.keys(KINDS).sort());
});
