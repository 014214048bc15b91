// Prints where this runtime's decoding differs from the results in the file that it is given.
import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { charsetOf, readEncoding } from '../../../dist/modules/node/text/charsets.js';
import { sequencesOf } from './sequences.js';

// Half of the sequences are refused, and most of the time would go to their stack traces.
Error.stackTraceLimit = 0;

/** For these Chromium gives half a surrogate pair, and the standard a letter and its accent. */
const AMENDED = {
  'big5 8862': '\u00ca\u0304',
  'big5 8864': '\u00ca\u030c',
  'big5 88a3': '\u00ea\u0304',
  'big5 88a5': '\u00ea\u030c',
};

let compared = 0;
const differences = {};
for (const [encoding, texts] of Object.entries(JSON.parse(readFileSync(process.argv[2], 'utf8')))) {
  const name = readEncoding('compare', encoding);
  const wrong = sequencesOf(encoding).flatMap((sequence, index) => {
    const bytes = Buffer.from(sequence);
    const { text, invalid } = charsetOf(name)(bytes, true);
    const got = invalid ? null : text;
    const hex = bytes.toString('hex');
    const expected = AMENDED[`${encoding} ${hex}`] ?? texts[index];
    compared++;
    return got === expected ? [] : `${hex}: ${JSON.stringify([got, expected])}`;
  });
  if (wrong.length > 0) differences[encoding] = [wrong.length, ...wrong.slice(0, 8)].join(' ');
}
console.log(JSON.stringify({ compared, differences }));
