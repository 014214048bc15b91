const STREAM = { stream: true };

/** As much of a `TextDecoder` as is used here. */
export interface StreamDecoder {
  readonly encoding: string;
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
}

export interface Decoded {
  /** The text up to the first invalid byte, if there is one. */
  readonly text: string;
  /** The bytes from that one on. They are empty if the input ends inside a character. */
  readonly invalid?: Uint8Array;
}

/** A byte-order mark is left to the caller. */
export const STRICT = { fatal: true, ignoreBOM: true };

/**
 * Decodes bytes that are cut anywhere. Unlike a `TextDecoder`, it keeps the text before a fault,
 * after which it is of no further use.
 */
export class StrictDecoder {
  private readonly leader: StreamDecoder;
  /** A decoder that throws does not say where, so this one stays a block behind to find out. */
  private readonly follower: StreamDecoder;

  constructor(create = (): StreamDecoder => new TextDecoder('utf-8', STRICT)) {
    this.leader = create();
    this.follower = create();
  }

  decode(bytes: Uint8Array, last: boolean): Decoded {
    let text;
    try {
      text = this.leader.decode(bytes, { stream: !last });
    } catch {
      return this.upToInvalid(bytes);
    }
    this.follow(bytes);
    return { text };
  }

  private follow(bytes: Uint8Array): void {
    const { follower } = this;
    // The whole characters in the middle leave no state (benchmark "lines").
    const first = keepsAscii(follower.encoding) ? bytes.findIndex(standsAlone) : -1;
    if (first > 0) follower.decode(bytes.subarray(0, first), STREAM);
    follower.decode(first < 0 ? bytes : bytes.subarray(bytes.findLastIndex(standsAlone)), STREAM);
  }

  private upToInvalid(bytes: Uint8Array): Decoded {
    let [text, at] = ['', 0];
    try {
      for (; at < bytes.length; at++)
        text += this.follower.decode(bytes.subarray(at, at + 1), STREAM);
    } catch {
      // This is the byte that was looked for.
    }
    return { text, invalid: bytes.subarray(at) };
  }
}

/** Whether a byte below 0x30, such as a line end or a space, is always a character of its own. */
export function keepsAscii(encoding: string): boolean {
  return !/^(?:utf-16|iso-2022)/.test(encoding);
}

function standsAlone(byte: number): boolean {
  return byte < 0x30;
}
