/// <reference lib="es2024.string" />
import { show } from '../../core/arguments/show.js';
import { binaryTypeOf, bytesIn } from './binary.js';
import { FRAME_HEAD, type FrameLog } from './log.js';
import {
  builtInOf,
  checkDepth,
  checkOnlyItems,
  isObjectPrototype,
  keysOf,
  Refusal,
} from './plain.js';
import type { Shapes } from './shapes.js';
import * as tag from './tags.js';

/** Up to this length, a loop copies ASCII faster than a call into Node does (benchmark "spool"). */
const SHORT = 64;

/**
 * Writes plain data straight into the buffer of a log. It reads each property once. A frame counts
 * only once it is committed, so one that is refused half-way leaves no trace.
 */
export class ValueEncoder {
  /** How many values the frame has so far, nested ones too. */
  values = 0;
  /** A copy of the last value, if that was an ordinary object with nothing but primitives. */
  flat: object | undefined = undefined;
  private copying = false;
  private at = 0;

  constructor(
    private readonly log: FrameLog,
    private readonly shapes: Shapes,
  ) {}

  /** How many bytes the frame has so far. */
  get size(): number {
    return this.at - this.log.used;
  }

  /** With `copying`, it keeps `flat`. */
  begin(copying = false): void {
    this.copying = copying;
    this.at = this.log.used + FRAME_HEAD;
    this.values = 0;
    this.flat = undefined;
  }

  commit(): void {
    this.log.commit(this.at);
  }

  value(value: unknown, depth: number): void {
    this.values++;
    if (typeof value === 'string') this.string(value);
    else if (typeof value === 'number') this.number(value);
    else if (typeof value === 'boolean') this.byte(value ? tag.TRUE : tag.FALSE);
    else if (value === null) this.byte(tag.NULL);
    else if (typeof value === 'object') this.composite(value, depth);
    else if (value === undefined) this.byte(tag.UNDEFINED);
    else if (typeof value === 'bigint') this.bigint(value);
    else throw new Refusal(show(value));
  }

  /** A snapshot key. Its arrays are the library's own, so the slow checks of one are spared. */
  key(key: unknown): void {
    if (!Array.isArray(key)) return this.value(key, 0);
    this.values++;
    this.counted(tag.ARRAY, key.length);
    for (const part of key) this.key(part);
  }

  /** Four bytes with no tag. */
  word(value: number): void {
    this.at = this.room(4).writeUInt32LE(value, this.at);
  }

  binary(type: number, view: ArrayBufferView): void {
    this.values++;
    this.byte(tag.BINARY);
    this.counted(type, view.byteLength);
    this.raw(bytesIn(view));
  }

  /** Bytes with no tag and no length. */
  raw(bytes: Uint8Array): void {
    this.room(bytes.length).set(bytes, this.at);
    this.at += bytes.length;
  }

  private string(text: string): void {
    const { length } = text;
    if (length > SHORT) return this.anyString(text);
    const bytes = this.room(1 + length);
    let { at } = this;
    bytes[at++] = tag.ASCII + length;
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) return this.anyString(text);
      bytes[at++] = code;
    }
    this.at = at;
  }

  private anyString(text: string): void {
    const encoding = text.isWellFormed() ? 'utf8' : 'utf16le';
    // Three bytes for each code unit are always enough, and spare a short string being measured.
    const most = text.length < 4096 ? 3 * text.length : Buffer.byteLength(text, encoding);
    const size = this.room(5 + most).write(text, this.at + 5, most, encoding);
    this.counted(encoding === 'utf8' ? tag.UTF8 : tag.UTF16, size);
    this.at += size;
  }

  private number(value: number): void {
    const bytes = this.room(9);
    const { at } = this;
    if (!Object.is(value | 0, value)) {
      bytes[at] = tag.FLOAT64;
      this.at = bytes.writeDoubleLE(value, at + 1);
    } else if (value >>> 8 > 0) {
      bytes[at] = tag.INT32;
      this.at = bytes.writeInt32LE(value, at + 1);
    } else {
      bytes[at] = tag.UINT8;
      bytes[at + 1] = value;
      this.at = at + 2;
    }
  }

  private bigint(value: bigint): void {
    this.byte(tag.BIGINT);
    this.string(value.toString(16));
  }

  private composite(value: object, depth: number): void {
    checkDepth(depth);
    const prototype = Object.getPrototypeOf(value) as object | null;
    this.flat = undefined;
    if (prototype === null) {
      this.byte(tag.BARE);
      return this.object(value, depth);
    }
    if (isObjectPrototype(prototype)) return this.object(value, depth, depth === 0 && this.copying);
    // Of all prototypes, only that of a realm's own `Array` is an array.
    if (Array.isArray(value) && Array.isArray(prototype)) {
      this.list(tag.ARRAY, value, depth);
      return checkOnlyItems(value);
    }
    const type = binaryTypeOf(value);
    if (type !== undefined) return this.binary(type, value as ArrayBufferView);
    const kind = builtInOf(value, prototype);
    if (kind === 'Map') return this.map([...(value as Map<unknown, unknown>)], depth);
    if (kind === 'Set') return this.list(tag.SET, [...(value as Set<unknown>)], depth);
    this.byte(tag.DATE);
    this.number((value as Date).getTime());
  }

  private object(object: object, depth: number, copied = false): void {
    const values = Object.values(copied ? (this.flat = { ...object }) : object);
    const keys = keysOf(object, values);
    const shape = this.shapes.of(keys);
    if (shape) {
      this.byte(tag.SHAPED);
      this.byte(shape.id & 255);
      this.byte(shape.id >> 8);
    } else {
      this.counted(tag.OBJECT, keys.length);
    }
    for (let i = 0; i < keys.length; i++) {
      if (!shape) this.string(keys[i]);
      this.nested(keys[i], values[i], depth);
    }
  }

  private list(kind: number, items: readonly unknown[], depth: number): void {
    const { length } = items;
    this.counted(kind, length);
    for (let i = 0; i < length; i++) {
      if (!(i in items)) throw new Refusal('an array with holes');
      this.nested(i, items[i], depth);
    }
  }

  private map(entries: readonly [unknown, unknown][], depth: number): void {
    this.counted(tag.MAP, entries.length);
    for (let i = 0; i < entries.length; i++) {
      try {
        this.nested(0, entries[i][0], depth);
        this.nested(1, entries[i][1], depth);
      } catch (error) {
        throw within(i, error);
      }
    }
  }

  private nested(key: string | number, value: unknown, depth: number): void {
    try {
      this.value(value, depth + 1);
    } catch (error) {
      throw within(key, error);
    }
  }

  private byte(value: number): void {
    this.room(1)[this.at++] = value;
  }

  private counted(first: number, count: number): void {
    this.byte(first);
    this.word(count);
  }

  /** The buffer, once it has room for `size` more bytes. */
  private room(size: number): Buffer {
    return this.log.reserve(this.at, size);
  }
}

/** Notes that what was refused lies under `key`. */
function within(key: string | number, error: unknown): unknown {
  if (error instanceof Refusal) error.keys.unshift(key);
  return error;
}
