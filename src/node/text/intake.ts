import { Ending } from '../../core/replay/ending.js';
import { type End, END } from '../../core/sources/end.js';
import { LineBuffer, type LineSink } from '../../core/text/line-buffer.js';
import type { Problem } from '../advice.js';
import { Damage, type Fault, faultIn } from '../errors.js';
import { bytesOf } from '../input/check.js';
import type { BadRowOptions } from '../types.js';
import { Bypass, type TakeBytes } from './bypass.js';
import { Decoder } from './decoder.js';
import { isBadRow, type Notice } from './notices.js';

/** How many bytes are read or unpacked at a time. */
export const BLOCK_SIZE = 64 * 1024;

/** How many are parsed at a time. Fewer rows then outlive a collection (benchmark "csv"). */
const STRIDE = 16 * 1024;

/** What an `Intake` gives in place of an item when it needs another chunk. */
export const HUNGRY: unique symbol = Symbol('hungry');

/** Finds the items in the text of one input. */
export interface Format<T> extends LineSink<(T | Notice)[]> {
  /** The number of the line that `read` will be given next. */
  readonly nextLine: number;
  /** Is offered lines before they are decoded. No item is made of those that it takes. */
  readonly takeBytes?: TakeBytes | undefined;
  /** The line under way has invalid bytes, and is a bad row. Without this, they end the pass. */
  spoil?(problem: Problem): void;
  /** There are no more lines, for whatever reason. Adds any item that was waiting for the next. */
  flush?(items: (T | Notice)[]): void;
  /** Throws if the input must not end here. */
  end?(): void;
}

/** The checked options of a reader, from which each pass starts afresh. */
export interface Recipe<T> extends BadRowOptions {
  readonly encoding: string | undefined;
  start(fault: Fault): Format<T>;
}

/** Chunks go in and items come out: all of a reader that neither pulls nor awaits. */
export class Intake<T> {
  private readonly fault: Fault;
  private readonly decoder: Decoder;
  private readonly format: Format<T>;
  private readonly lines: LineBuffer<(T | Notice)[]>;
  private readonly bypass: Bypass | undefined;
  private ending: Ending;
  private unread: Buffer = Buffer.alloc(0);
  /** True once the input has ended. */
  fedAll = false;
  private items: (T | Notice)[] = [];
  private index = 0;
  /** How many bytes have been fed, and how many of them the `items` came from. */
  private fed = 0;
  private blockSize = 0;

  constructor(
    private readonly name: string,
    path: string | undefined,
    private readonly recipe: Recipe<T>,
  ) {
    this.fault = faultIn(name, path);
    this.decoder = new Decoder(name, recipe.encoding);
    this.format = recipe.start(this.fault);
    this.lines = new LineBuffer(this.format);
    this.bypass = this.format.takeBytes && new Bypass(this.format.takeBytes);
    this.ending = new Ending(name);
  }

  /** About how many bytes lie behind the items that have been taken. */
  get position(): number {
    const { blockSize, index, items } = this;
    const waiting = items.length > 0 ? blockSize * (1 - index / items.length) : 0;
    return this.fed - this.unread.length - waiting;
  }

  /** Throws a fault only when the items before it have been taken. */
  pull(): T | Notice | End | typeof HUNGRY {
    while (this.index === this.items.length) {
      if (this.ending.reached) return this.ending.replay();
      if (this.unread.length === 0 && !this.fedAll) return HUNGRY;
      this.parseBlock();
    }
    return this.items[this.index++];
  }

  /** `pull`, if that would give an item that has been parsed already. Otherwise `END`. */
  takeReady(): T | End {
    const { items, index } = this;
    if (index === items.length) return END;
    const item = items[index];
    if (isBadRow(item)) return END;
    this.index++;
    return item;
  }

  /** Answers `HUNGRY`. It does not throw. */
  feed(chunk: Uint8Array | End): void {
    try {
      if (chunk === END) this.fedAll = true;
      else this.fed += (this.unread = bytesOf(this.name, chunk)).length;
      this.bypass?.begin(this.unread);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Answers `HUNGRY` with a failure, which `pull` throws in its turn. */
  fail(error: unknown): void {
    const { format } = this;
    format.flush?.(this.items);
    this.ending.fail(
      error instanceof Damage ? this.fault(format.nextLine, [error.message]) : error,
    );
  }

  /** Returns what the callback does. A bad row for which there is none is thrown. */
  report(notice: Notice): unknown {
    const { items } = this;
    return notice.deliver(this.recipe, (item) => {
      // Unless the pass has been closed in the meantime.
      if (items === this.items) items[--this.index] = item as T | Notice;
    });
  }

  /** From now on it gives `END`. */
  discard(): void {
    // The position stays where it is.
    [this.fed, this.unread] = [this.position, Buffer.alloc(0)];
    this.items = [];
    this.index = 0;
    this.ending = new Ending(this.name);
    this.ending.end();
  }

  private parseBlock(): void {
    const { decoder, format, lines, unread, fedAll } = this;
    this.items = [];
    this.index = 0;
    try {
      const [start, end] = this.bypass?.next(unread, decoder.isUtf8, STRIDE) ?? [0, STRIDE];
      this.unread = unread.subarray(end);
      this.blockSize = unread.length - this.unread.length;
      lines.write(decoder.decode(unread.subarray(start, end), fedAll), this.items);
      while (decoder.problem) {
        if (!format.spoil || !decoder.canResume) throw this.fault(format.nextLine, decoder.problem);
        format.spoil(decoder.problem);
        lines.write(decoder.resume(fedAll), this.items);
      }
      if (!fedAll) return;
      lines.end(this.items);
      format.end?.();
      format.flush?.(this.items);
      this.ending.end();
    } catch (error) {
      this.fail(error);
    }
  }
}
