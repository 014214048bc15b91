import { TextSort } from '../../node/internal.js';
import type { Comparison } from './comparison.js';
import { HEAD_BYTES, NO_RECORD, PackedRecords } from './records.js';
import { type PackedRow, type Pair, SEPARATOR, startOf, unpack } from './row.js';
import { copy } from './words.js';

const REMOVED = '-';
const ADDED = '+';
const BOTH = '~';

/**
 * Puts pairs in the order of their keys. A pair is sorted as one packed row: its key unless its rows
 * start with just that, then its rows, and then which of them it has or else its `times`.
 */
export class PairSort {
  private readonly texts = new TextSort();
  private readonly scratch = new PackedRecords();

  constructor(
    private readonly comparison: Comparison,
    private readonly width: number,
  ) {}

  /** One of the two may be `NO_RECORD`. */
  add(records: PackedRecords, before: number, after: number): void {
    const { scratch, comparison } = this;
    const first = before === NO_RECORD ? after : before;
    const second = first === after ? NO_RECORD : after;
    const key = comparison.isExact ? '' : this.prefixOf(records.rowAt(first));
    const size = records.sizeAt(first) + (second === NO_RECORD ? 0 : records.sizeAt(second));
    scratch.reserveRow(3 * key.length + size + 3);
    let end = key === '' ? HEAD_BYTES : HEAD_BYTES + scratch.bytes.write(key, HEAD_BYTES);
    end = this.append(records, first, end);
    if (second !== NO_RECORD) end = this.append(records, second, end);
    const kind = second !== NO_RECORD ? BOTH : first === before ? REMOVED : ADDED;
    scratch.bytes[end] = kind.charCodeAt(0);
    scratch.seal(end + 1);
    this.texts.push(scratch.bytesAt(0));
  }

  /** That many pairs with the key of `row`, each of two rows with the same content. */
  addTwins(row: PackedRow, times: number): void {
    this.scratch.writeRow(this.prefixOf(row) + row + SEPARATOR + times);
    this.texts.push(this.scratch.bytesAt(0));
  }

  /** Ends the sort now, and gives the one pass over its pairs. */
  sorted(): Iterable<Pair> {
    return this.pairsOf(this.texts.sorted());
  }

  private *pairsOf(texts: Iterable<PackedRow>): Generator<Pair> {
    const { width } = this;
    const keys = this.comparison.keys || width;
    const start = this.comparison.isExact ? 0 : keys;
    for (const text of texts) {
      const key = startOf(text, keys);
      const values = unpack(text);
      const kind = values[values.length - 1];
      const row = values.slice(start, start + width);
      if (kind === REMOVED) yield { key, before: row, after: undefined, times: 1 };
      else if (kind === ADDED) yield { key, before: undefined, after: row, times: 1 };
      else if (kind !== BOTH) yield { key, before: row, after: row, times: Number(kind) };
      else yield { key, before: row, after: values.slice(start + width, -1), times: 1 };
    }
  }

  private prefixOf(row: PackedRow): string {
    return this.comparison.isExact ? '' : this.comparison.keyOf(row) + SEPARATOR;
  }

  /** Copies a row and the zero after it, and returns the new end. */
  private append(records: PackedRecords, at: number, end: number): number {
    const length = records.sizeAt(at) + 1;
    copy(records.view, 4 * at + HEAD_BYTES, this.scratch.view, end, length);
    return end + length;
  }
}
