import zlib from 'node:zlib';
import { BLOCK_SIZE } from '../text/intake.js';
import { GZIP } from '../text/signatures.js';
import type { ByteReader } from './byte-reader.js';

/** How much of an archive is unpacked in one call, and the most that this may come to. */
const WINDOW = BLOCK_SIZE / 2;
const MAX_OUTPUT = 64 * BLOCK_SIZE;

/** What `gunzipSync` gives with `info`. */
interface Unpacked {
  readonly buffer: Buffer;
  readonly engine: zlib.Gunzip;
}

/**
 * Unpacks many small members in one call, where an inflater for each would cost far more than its
 * work (benchmark "members"). It takes only what zlib finds whole and sound. All else is left in the
 * input, for the way that can say what is wrong.
 */
export class Shortcut {
  /** Up to here it has been tried in vain. */
  private barred = 0;

  constructor(private readonly input: ByteReader) {}

  /** The content of the next members, as far as they are at hand. */
  *members(): Generator<Buffer, void> {
    const { input } = this;
    while (input.position >= this.barred) {
      const window = input.atHand.subarray(0, WINDOW);
      // These bytes may also occur inside a member, which is then cut short and refused.
      const end = window.lastIndexOf(GZIP, undefined, 'latin1');
      if (end <= 0 || window[0] === 0) return;
      const unpacked = attempt(window.subarray(0, end));
      if (unpacked) {
        // That is less than `end` if zeros follow a member.
        input.skip(unpacked.engine.bytesWritten);
        yield input.gave(unpacked.buffer);
      } else {
        this.barred = input.position + end;
      }
    }
  }
}

function attempt(members: Buffer): Unpacked | undefined {
  try {
    const options = { info: true, maxOutputLength: MAX_OUTPUT };
    return zlib.gunzipSync(members, options) as unknown as Unpacked;
  } catch {
    return undefined;
  }
}
