import { isAscii } from 'node:buffer';
import { complaint } from '../../core/arguments/check.js';
import {
  type Decoded,
  STRICT,
  type StreamDecoder,
  StrictDecoder,
} from '../../core/text/strict-decoder.js';
import load from './load-decoders.cjs';

/** The runtimes follow the Encoding Standard for UTF-8. For other encodings, @exodus/bytes does. */
const loadDecoders = load as unknown as () => { TextDecoder: typeof TextDecoder };

/** Decodes consecutive blocks. It keeps no reference to `bytes`, which the source may reuse. */
export type Charset = (bytes: Buffer, last: boolean) => Decoded;

export function decoderOf(encoding: string, options = STRICT): StreamDecoder {
  return new (encoding === 'utf-8' ? TextDecoder : loadDecoders().TextDecoder)(encoding, options);
}

export function charsetOf(encoding: string): Charset {
  const decoder = new StrictDecoder(() => decoderOf(encoding));
  if (encoding !== 'utf-8') return (bytes, last) => decoder.decode(bytes, last);
  let betweenCharacters = true;
  return (bytes, last) => {
    // A copy is twice as fast as any decoder (benchmark "lines").
    if (betweenCharacters && isAscii(bytes)) return { text: bytes.toString('latin1') };
    betweenCharacters = bytes[bytes.length - 1] < 0x80;
    return decoder.decode(bytes, last);
  };
}

/** The standard's name for the `encoding` option. */
export function readEncoding(name: string, label: unknown): string | undefined {
  if (label === undefined) return undefined;
  const message = complaint(name, 'encoding must be a label of the Encoding Standard', label);
  if (typeof label !== 'string') throw new TypeError(message);
  try {
    // Node's own name for this encoding is not a label of the standard.
    return decoderOf(label === 'utf16le' ? 'utf-16le' : label.trim()).encoding;
  } catch (error) {
    throw error instanceof RangeError ? new RangeError(message) : error;
  }
}
