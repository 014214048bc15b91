import { isUtf8 } from 'node:buffer';

const LF = 0x0a;

/** Takes rows off the start of whole lines of valid UTF-8, and returns how many bytes they have. */
export type TakeBytes = (lines: Buffer) => number;

/** Shares each chunk between the decoder and a format that can take rows as bytes. */
export class Bypass {
  /** Whether the last byte that the decoder got was an LF. */
  private atLineStart = false;
  /** How many bytes at the end of the chunk are not for `take`. */
  private tail = 0;
  /** The least that the decoder gets. It grows while no row is taken, so that trying costs little. */
  private least = 0;

  constructor(private readonly take: TakeBytes) {}

  begin(chunk: Buffer): void {
    const start = this.atLineStart ? 0 : chunk.indexOf(LF) + 1;
    const end = chunk.lastIndexOf(LF) + 1;
    this.tail = chunk.length - (isUtf8(chunk.subarray(start, end)) ? end : 0);
  }

  /** Of the `rest` of the chunk, gives the part to decode next. What is before that has been taken. */
  next(rest: Buffer, inUtf8: boolean, most: number): [start: number, end: number] {
    const isOpen = inUtf8 && this.atLineStart && rest.length > this.tail;
    const start = isOpen ? this.take(rest.subarray(0, rest.length - this.tail)) : 0;
    const part = rest.subarray(start, start + most);
    let { length } = part;
    if (inUtf8) {
      this.least = start > 0 ? 0 : Math.min(2 * this.least + 16, most);
      length = part.indexOf(LF, this.least) + 1 || part.lastIndexOf(LF) + 1 || length;
    }
    if (length > 0) this.atLineStart = part[length - 1] === LF;
    return [start, start + length];
  }
}
