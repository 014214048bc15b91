import type { InputFile } from '../input.js';
import { progress } from '../progress.js';
import type { Column } from './columns.js';
import type { Sheet } from './sheet.js';

/** A sheet, cut down to the columns that are compared. It is read once. */
export class Picked {
  readonly file: InputFile;
  /** How many rows have been read. */
  size = 0;
  /** How many of their values `--null` has made empty. */
  emptied = 0;

  constructor(
    readonly sheet: Sheet,
    private readonly places: readonly number[],
    private readonly count: (more: number) => void,
  ) {
    this.file = sheet.file;
  }

  /** `visit` gets the same array each time, and is awaited. */
  async forEach(visit: (values: readonly string[]) => unknown): Promise<void> {
    const { sheet, count } = this;
    const { nulls } = sheet;
    const fields = this.places.map((place) => sheet.fields[place]);
    const values = Array.from(fields, () => '');
    const reading = sheet.rows.forEach((row) => {
      this.size++;
      count(1);
      for (let i = 0; i < fields.length; i++) {
        const value = row[fields[i]] ?? '';
        const isNull = nulls.length > 0 && nulls.includes(value);
        if (isNull) this.emptied++;
        values[i] = isNull ? '' : value;
      }
      return visit(values);
    });
    await reading.catch(sheet.fail);
  }
}

export function pick(sheets: readonly Sheet[], columns: readonly Column[]): Picked[] {
  const [old, fresh] = sheets.map(({ file }) => file);
  const share = (): number => (old.position + fresh.position) / (old.size + fresh.size);
  const count = progress.of('reading both', share);
  const placesIn = (side: number): number[] => columns.map(({ places }) => places[side]);
  return sheets.map((sheet, side) => new Picked(sheet, placesIn(side), count));
}
