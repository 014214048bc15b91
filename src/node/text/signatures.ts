import type { Problem } from '../advice.js';

/** What the first bytes of a file say: a byte-order mark's `encoding`, or a `problem`. */
export interface Signature {
  /** One character for each byte. */
  readonly start: string;
  readonly encoding?: string;
  readonly problem?: Problem;
}

export const GZIP = '\x1f\x8b\x08';

const UNPACK = 'Unpack it first';
const EXPORT = 'Export its table as CSV';
const UTF_32: Problem = ['it is in UTF-32, which no encoding option reads', 'Save it as UTF-8'];

export const TAR: Problem = ['it is a tar archive, not text', UNPACK];

/** After its level, bzip2 has the mark of a block, or that of the end if it is empty. */
const BZIP2 = [...'123456789'].flatMap((level) => [`BZh${level}1AY&SY`, `BZh${level}\x17rE8P`]);

/** No text starts as one of these does. */
const FORMATS: readonly (readonly [kind: string, remedy: string, ...starts: string[]])[] = [
  ['a Zstandard file', UNPACK, '\x28\xb5\x2f\xfd', 'P*M\x18'],
  ['an xz file', UNPACK, '\xfd7zXZ\0'],
  ['a bzip2 file', UNPACK, ...BZIP2],
  ['an LZ4 file', UNPACK, '\x04"M\x18', '\x02!L\x18'],
  ['an lzip file', UNPACK, 'LZIP\x01'],
  ['a Snappy file', UNPACK, '\xff\x06\0\0sNaPpY'],
  ['a file made by compress', UNPACK, '\x1f\x9d'],
  ['a 7z archive', UNPACK, "7z\xbc\xaf'\x1c"],
  ['a RAR archive', UNPACK, 'Rar!\x1a\x07'],
  [
    'a zip archive or an xlsx workbook',
    'Unpack it, or save it as CSV',
    'PK\x03\x04',
    'PK\x05\x06',
    'PK\x07\x08',
  ],
  ['an xls workbook or the like', 'Save it as CSV', '\xd0\xcf\x11\xe0\xa1\xb1'],
  ['a Parquet file', EXPORT, 'PAR1\x15'],
  ['an Arrow file', EXPORT, 'ARROW1\0\0'],
  ['an Avro file', EXPORT, 'Obj\x01'],
  ['an HDF5 file', EXPORT, '\x89HDF\r\n\x1a\n'],
  ['an SQLite database', EXPORT, 'SQLite format 3\0'],
  ['a PDF document', 'Export its text first', '%PDF-'],
  ['an image', 'Check the path', '\x89PNG\r\n\x1a\n', '\xff\xd8\xff\xe0\0', '\xff\xd8\xff\xe1'],
];

/** The mark of UTF-32 begins like that of UTF-16, and so comes first. */
const SIGNATURES: readonly Signature[] = [
  { start: '\xff\xfe\0\0', problem: UTF_32 },
  { start: '\0\0\xfe\xff', problem: UTF_32 },
  { start: '\xef\xbb\xbf', encoding: 'utf-8' },
  { start: '\xff\xfe', encoding: 'utf-16le' },
  { start: '\xfe\xff', encoding: 'utf-16be' },
  { start: GZIP },
  ...FORMATS.flatMap(([kind, remedy, ...starts]) =>
    starts.map((start): Signature => ({ start, problem: [`it is ${kind}, not text`, remedy] })),
  ),
];

const LONGEST = Math.max(...SIGNATURES.map(({ start }) => start.length));

/**
 * The signature that `bytes` begin with, an empty one if there is none, or `undefined` if more
 * bytes could change the answer. A short line from a terminal is thus not kept waiting.
 */
export function signatureOf(bytes: Buffer, last: boolean): Signature | undefined {
  const head = bytes.toString('latin1', 0, LONGEST);
  for (const signature of SIGNATURES) {
    if (head.startsWith(signature.start)) return signature;
    if (!last && signature.start.startsWith(head)) return undefined;
  }
  return { start: '' };
}

/** Its signature is too far in to be waited for, and comes after NULs. */
export function isTar(head: Buffer): boolean {
  return head.toString('latin1', 257, 262) === 'ustar';
}

/** Whether the first bytes have a control character that no ordinary text has. */
export function hasControls(head: Buffer): boolean {
  return head.subarray(0, 1024).some((byte) => byte < 0x07 || (byte > 0x0d && byte < 0x1a));
}
