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
  private readonly ignoreCase: boolean;
  private readonly tolerances: Leeway['tolerances'];
  private readonly hasTolerance: boolean;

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

  /** The same for the values of two rows with one key, and seldom for others. */
  hashOf(values: readonly string[]): number {
    let hash = 0;
    for (let i = 0; i < (this.keys || values.length); i++) {
      const value = this.folded(values[i]);
      hash = mixedInto(hash, this.tolerances[i] ? spelled(value) : value);
    }
    return hash;
  }

  /** For each column of two rows with one key, whether its value has changed. */
  changes(before: PackedRow, after: PackedRow): boolean[] {
    const others = unpack(after);
    return unpack(before).map((value, i) => !this.areAlike(value, others[i], this.tolerances[i]));
  }

  isSame(before: PackedRow, after: PackedRow): boolean {
    if (before === after) return true;
    if (!this.hasTolerance) return this.folded(before) === this.folded(after);
    return this.keyOf(before) === this.keyOf(after) && !this.changes(before, after).includes(true);
  }

  private areAlike(a: string, b: string, tolerance: Decimal | undefined): boolean {
    if (a === b || this.folded(a) === this.folded(b)) return true;
    if (!tolerance) return false;
    const [x, y] = [decimalOf(a), decimalOf(b)];
    return x !== undefined && y !== undefined && areWithin(tolerance, x, y);
  }

  /** By way of upper case, in which "ß" equals "ss" and the two small sigmas agree. */
  private folded(text: string): string {
    return this.ignoreCase ? text.toUpperCase().toLowerCase() : text;
  }
}

function mixedInto(hash: number, text: string): number {
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return mix(hash, ~text.length);
}

function mix(hash: number, word: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
}

function spelled(value: string): string {
  const number = decimalOf(value);
  return number ? `#${spellingOf(number)}` : `"${value}`;
}
