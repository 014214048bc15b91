import type { AsyncSeq } from '../../async/index.js';
import type { PlainTaker } from '../../node/internal.js';
import type { InputFile } from '../input.js';

/** An object or an array, as `readCsv` gives it. */
export type SheetRow = Readonly<Record<string | number, string | undefined>>;

export interface Table {
  readonly file: InputFile;
  readonly names: readonly string[];
  /** For each name, the property of a row that has its value. */
  readonly fields: readonly (string | number)[];
  /** All rows, but for those that a `taker` takes as bytes. */
  readonly rows: (taker?: PlainTaker) => AsyncSeq<SheetRow>;
  /** Whether a row may leave out any column, as in JSON. */
  readonly isSparse?: boolean;
  /** For the place of each column that cannot be compared, the reason. */
  readonly unfit?: ReadonlyMap<number, string>;
}
