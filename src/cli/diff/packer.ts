import { ABSENT } from './columns.js';
import type { Comparison } from './comparison.js';
import { HEAD_BYTES, PackedRecords } from './records.js';
import type { Sheet } from './sheet.js';
import type { SheetRow } from './table.js';
import { copy, firstOf, zerosIn } from './words.js';

/** Makes a record of the compared columns of a row: the same one from its strings as from its bytes. */
export class Packer {
  /** How many values `--null` has made empty. */
  emptied = 0;
  private readonly records = new PackedRecords();
  private readonly fields: Sheet['fields'];
  private readonly values: string[];
  private readonly nulls: readonly string[];
  private readonly nullBytes: readonly Buffer[];
  /** Whether a row is compared just as the file has it. */
  private readonly keepsAll: boolean;
  /** Where each value of a record starts, and one more would. The zeros at its end add up to three. */
  private readonly starts: Int32Array;

  constructor(
    { fields, nulls }: Sheet,
    private readonly places: readonly number[],
    private readonly comparison: Comparison,
  ) {
    this.fields = places.map((place) => fields[place] ?? ABSENT);
    this.values = places.map(() => '');
    this.nulls = nulls.map((text) => comparison.folded(text));
    this.nullBytes = nulls.map((text) => Buffer.from(text));
    const isInOrder = places.length === fields.length && places.every((place, i) => place === i);
    this.keepsAll = isInOrder && nulls.length === 0;
    this.starts = new Int32Array(fields.length + 4).fill(HEAD_BYTES);
  }

  /** The result is the first of these records. */
  fromRow(row: SheetRow): PackedRecords {
    const { fields, values, nulls, comparison } = this;
    for (let i = 0; i < fields.length; i++) {
      const value = row[fields[i]] ?? '';
      const isNull = nulls.length > 0 && nulls.includes(comparison.folded(value));
      if (isNull) this.emptied++;
      values[i] = isNull ? '' : value;
    }
    this.records.write(values);
    return this.records;
  }

  /** The same for a first record that has all values of a row. */
  fromRecord(whole: PackedRecords): PackedRecords {
    if (this.keepsAll) return whole;
    const { places, records, starts } = this;
    const source = whole.view;
    for (let at = HEAD_BYTES, end = 4 * whole.after(0), place = 1; at < end; at += 4) {
      for (let zeros = zerosIn(source.getInt32(at, true)); zeros !== 0; zeros &= zeros - 1)
        starts[place++] = at + firstOf(zeros) + 1;
    }
    records.reserveRow(whole.sizeAt(0));
    const { view } = records;
    const hasNulls = this.nulls.length > 0;
    let to = HEAD_BYTES;
    for (let i = 0; i < places.length; i++) {
      const from = starts[places[i]];
      const length = starts[places[i] + 1] - from - 1;
      copy(source, from, view, to, length);
      if (hasNulls && this.isNull(to, length)) this.emptied++;
      else to += length;
      view.setUint8(to++, 0);
    }
    records.seal(to - 1);
    return records;
  }

  private isNull(start: number, length: number): boolean {
    const { bytes } = this.records;
    if (this.comparison.ignoreCase) {
      const value = bytes.toString('utf8', start, start + length);
      return this.nulls.includes(this.comparison.folded(value));
    }
    for (const text of this.nullBytes) {
      if (text.length !== length) continue;
      let same = 0;
      while (same < length && text[same] === bytes[start + same]) same++;
      if (same === length) return true;
    }
    return false;
  }
}
