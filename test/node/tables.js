// Seeded tables in every dialect, most of them damaged, each with options to read it by.
import { createHash } from 'node:crypto';
import { ONE_COLUMN, TRAILING } from '../vectors/csv-corrected.js';

/** A generator of numbers from 0 up to 1, with helpers that draw from it. */
export function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return {
    below,
    chance: (share) => next() < share,
    pick: (...choices) => choices[below(choices.length)],
    times: (length, make) => Array.from({ length }, (_, index) => make(index)),
  };
}

// prettier-ignore
const ODD = [
  '', '', ' ', ' x ', 'red, big', 'a;b', 'a\tb', 'a|b', ':', '12" pipe', '6"', 'say "hi"', '"', "it's",
  'two\nlines', 'cr\r\nlf', '\\', 'c:\\', '#1', '東京', '\u00a0', '\ufeffx', '$&',
];

export function damagedTable({ below, chance, pick, times }) {
  const delimiter = pick(',', ',', ',', ';', '\t', '|', '::', ' ', '-');
  const quote = pick('"', '"', '"', '"', "'", '$');
  const escape = chance(0.15) ? '\\' : undefined;
  const [padding, trailer] = [chance(0.15) ? ' ' : '', chance(0.15) ? delimiter : ''];
  const [lineEnd, oddness] = [pick('\n', '\n', '\r\n', '\r'), pick(0, 0.2, 0.6)];
  const quoting = pick(0, 0, 0.3, 1);

  const written = (value) => {
    const needs = [delimiter, quote, '\n'].some((mark) => value.includes(mark));
    if (!(needs ? chance(0.95) : chance(quoting))) return value;
    const inner = [...value].map((c) => (c === quote || c === escape ? (escape ?? quote) + c : c));
    return quote + inner.join('') + quote;
  };
  const names = ['id', 'name', 'city', 'note', 'qty'].slice(0, 1 + below(5));
  const value = () => (chance(oddness) ? pick(...ODD) : pick('Ana', '42', 'x'));
  const records = [names, ...times(below(12), () => names.map(value))];
  const lines = records.map((values) => values.map(written).join(delimiter + padding) + trailer);
  if (chance(0.3)) {
    const odd = pick('', ' ', 'Title', '# a "note', `\ufeff${lines[0]}`, `sep=${delimiter}`);
    const blank = names.map(() => pick('', ' ')).join(delimiter);
    lines.splice(below(lines.length + 1), 0, chance(0.3) ? blank : odd);
  }
  let text = lines.join(lineEnd) + (chance(0.8) ? lineEnd : '');
  for (let faults = pick(0, 1, 1, 2, 5); faults > 0; faults--) {
    const at = below(text.length + 1);
    const mark = pick('', delimiter, quote, quote, '\n', '\r', ' ', '\\', '\t', '\ufeff', '5');
    text = text.slice(0, at) + mark + text.slice(at + below(2));
  }

  const header = pick(true, true, true, false, names);
  const options = { header, quote: !escape && chance(0.05) ? false : quote, escape };
  if (!',;\t|'.includes(delimiter) || chance(0.2)) options.delimiter = delimiter;
  if (header && chance(0.25)) options.columns = [...new Set(times(2, () => pick(...names)))];
  if (chance(0.2)) options.strict = true;
  if (chance(0.2)) options.trim = true;
  if (chance(0.15)) options.comment = '#';
  if (chance(0.05)) options.skipLines = 1;
  if (chance(0.05)) options.maxColumns = 1 + below(6);
  if (chance(0.05)) options.maxRecordLength = 10 + below(30);
  return { text, options, goesOn: chance(0.7), size: pick(1, 7, 50, 1000, 1000) };
}

/** All that `readCsvSync` makes of such a table: each row, each bad row, and the error that ends it. */
export function transcript(readCsvSync, { text, options, goesOn, size }) {
  const events = [];
  const noted = (kind) => (error) => events.push([kind, error.line, error.text, error.message]);
  const whole = Buffer.from(text);
  const chunks = [];
  for (let at = 0; at < whole.length; at += size) chunks.push(whole.subarray(at, at + size));
  try {
    const onError = goesOn ? noted('bad') : undefined;
    for (const row of readCsvSync(chunks, { ...options, onError })) {
      events.push(['row', Array.isArray(row), Object.entries(row)]);
    }
  } catch (error) {
    noted(error.name)(error);
  }
  return events;
}

/** A digest of what `readCsvSync` makes of 100 tables. A message may be reworded, and is left out. */
export function digestOfBatch(readCsvSync, batch) {
  const hash = createHash('sha256');
  for (let seed = batch * 100; seed < (batch + 1) * 100; seed++) {
    if (ONE_COLUMN.includes(seed) || TRAILING.includes(seed)) continue;
    const table = damagedTable(randomFrom(seed));
    // The recorded release dropped the space from such a value.
    if (table.options.delimiter === '::' && table.text.includes('::: ')) continue;
    hash.update(JSON.stringify(transcript(readCsvSync, table).map((event) => event.slice(0, 3))));
  }
  return hash.digest('hex').slice(0, 16);
}
