// zlib inflates each member, and the frame around it (RFC 1952) is read here. `createGunzip()`
// drops in silence whatever follows a zero byte between members, and when it meets a bad trailer or
// foreign bytes it drops the good text just before them.
import zlib from 'node:zlib';
import { Damage } from '../errors.js';
import { BLOCK_SIZE } from '../text/intake.js';
import { GZIP } from '../text/signatures.js';
import type { ByteReader } from './byte-reader.js';
import { Shortcut } from './shortcut.js';

const FLAGS = { headerChecksum: 0x02, extra: 0x04, name: 0x08, comment: 0x10, reserved: 0xe0 };

const damaged = (how: string): Damage => new Damage(`the gzip archive is damaged: ${how}`);

/** The content of each member in turn or, if `input` has no gzip signature, its own bytes. */
export async function* unpack(input: ByteReader): AsyncGenerator<Buffer, void> {
  const start = await readSignature(input);
  if (start !== GZIP) {
    yield Buffer.from(start, 'latin1');
    while (!(await input.atEnd())) yield input.skip(Infinity);
    return;
  }
  const shortcut = new Shortcut(input);
  do {
    yield* member(input);
    yield* shortcut.members();
    // Tapes and block devices pad with zeros.
    await input.skipWhile((byte) => byte === 0);
    if (await input.atEnd()) return;
  } while ((await readSignature(input)) === GZIP);
  throw damaged('it goes on with bytes that are not gzip');
}

/** Reads for as long as the bytes agree with the signature, and returns those that do. */
async function readSignature(input: ByteReader): Promise<string> {
  let start = '';
  while (start !== GZIP && !(await input.atEnd())) {
    if ((await input.peek())[0] !== GZIP.charCodeAt(start.length)) break;
    start += input.skip(1).toString('latin1');
  }
  return start;
}

async function* member(input: ByteReader): AsyncGenerator<Buffer, void> {
  await skipHeader(input);
  let checksum = 0;
  let size = 0;
  for await (const bytes of inflate(input)) {
    checksum = zlib.crc32(bytes, checksum);
    size += bytes.length;
    yield bytes;
  }
  const trailer = await input.read(8);
  if (trailer.readUInt32LE(0) !== checksum || trailer.readUInt32LE(4) !== size % 2 ** 32) {
    throw damaged('its checksum or length does not match, so earlier lines may be wrong');
  }
}

async function skipHeader(input: ByteReader): Promise<void> {
  const [flags] = await input.read(7);
  if (flags & FLAGS.reserved) throw damaged('its header has unknown flags');
  if (flags & FLAGS.extra) await input.read((await input.read(2)).readUInt16LE());
  for (const text of [FLAGS.name, FLAGS.comment]) {
    if (!(flags & text)) continue;
    await input.skipWhile((byte) => byte !== 0);
    await input.read(1);
  }
  if (flags & FLAGS.headerChecksum) await input.read(2);
}

/** Inflates no faster than it is read, and leaves the bytes after the deflated data in `input`. */
async function* inflate(input: ByteReader): AsyncGenerator<Buffer, void> {
  const inflater = zlib.createInflateRaw({ chunkSize: BLOCK_SIZE });
  let failure: Error | undefined;
  let wake = (): void => {};
  inflater.on('readable', () => wake());
  inflater.on('error', (error) => {
    failure = error;
    wake();
  });
  try {
    for (;;) {
      const piece = (await input.peek()).subarray(0, BLOCK_SIZE);
      const before = inflater.bytesWritten;
      let written = false;
      inflater.write(piece, () => {
        written = true;
        wake();
      });
      for (;;) {
        const bytes = inflater.read() as Buffer | null;
        if (bytes) yield input.gave(bytes, inflater.bytesWritten - before);
        else if (failure) throw damaged(failure.message);
        else if (written) break;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      if (input.skip(inflater.bytesWritten - before).length < piece.length) return;
    }
  } finally {
    inflater.destroy();
  }
}
