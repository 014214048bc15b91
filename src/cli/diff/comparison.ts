import { areWithin, type Decimal, decimalOf, spellingOf } from './decimal.js';
import { type PackedRow, SEPARATOR, startOf, unpack } from './row.js';

/** Which differences between values do not count. */
export interface Leeway {
  readonly ignoreCase: boolean;
  /** That of each column. */
  readonly tolerances: readonly (Decimal | undefined)[];
}

/** Says when two rows belong together, and when they are the same. A row starts with its `keys`. */
export class Comparison {
  readonly ignoreCase: boolean;
  readonly hasTolerance: boolean;
  private readonly tolerances: Leeway['tolerances'];

  constructor(
    readonly keys: number,
    { ignoreCase = false, tolerances = [] }: Partial<Leeway>,
  ) {
    this.ignoreCase = ignoreCase;
    this.tolerances = tolerances;
    this.hasTolerance = tolerances.some(Boolean);
  }

  /** Whether only identical rows are the same. */
  get isExact(): boolean {
    return !this.ignoreCase && !this.hasTolerance;
  }

  /** Without a key, that is the whole row. */
  readonly keyOf = (row: PackedRow): string => {
    return this.keys === 0 ? this.contentOf(row) : this.folded(startOf(row, this.keys));
  };

  /** Equal for rows that are the same without the help of a tolerance, and in the order of their keys. */
  readonly contentOf = (row: PackedRow): string => {
    const folded = this.folded(row);
    if (!this.hasTolerance) return folded;
    const values = folded.split(SEPARATOR);
    return values.map((value, i) => (this.tolerances[i] ? spelled(value) : value)).join(SEPARATOR);
  };

  /** For each column of two rows with one key, whether its value has changed. */
  changes(before: readonly string[], after: readonly string[]): boolean[] {
    return before.map((value, i) => !this.areAlike(value, after[i], this.tolerances[i]));
  }

  isSame(before: PackedRow, after: PackedRow): boolean {
    if (!this.hasTolerance) return this.folded(before) === this.folded(after);
    return (
      this.keyOf(before) === this.keyOf(after) &&
      !this.changes(unpack(before), unpack(after)).includes(true)
    );
  }

  private areAlike(a: string, b: string, tolerance: Decimal | undefined): boolean {
    if (a === b || (this.ignoreCase && this.folded(a) === this.folded(b))) return true;
    if (!tolerance) return false;
    const [x, y] = [decimalOf(a), decimalOf(b)];
    return x !== undefined && y !== undefined && areWithin(tolerance, x, y);
  }

  /** By way of upper case, in which "ß" equals "ss" and the two small sigmas agree. */
  folded(text: string): string {
    return this.ignoreCase ? text.toUpperCase().toLowerCase() : text;
  }
}

function spelled(value: string): string {
  const number = decimalOf(value);
  return number ? `#${spellingOf(number)}` : `"${value}`;
}
