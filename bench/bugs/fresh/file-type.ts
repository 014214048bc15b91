// A stand-in for file-type, which waits for `readable` and reads the start of a stream.
import { once } from 'node:events';
import { PassThrough, type Readable } from 'node:stream';

async function start(stream: Readable): Promise<Buffer> {
  await once(stream, 'readable');
  return stream.read(4);
}

export async function fromStream(stream: Readable) {
  return String(await start(stream));
}

/** Puts the start back, and pipes the whole into the stream that it returns. */
export async function withFileType(stream: Readable) {
  const magic = await start(stream);
  stream.unshift(magic);
  return Object.assign(stream.pipe(new PassThrough()), { fileType: String(magic) });
}
