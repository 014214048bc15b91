import { type Arguments, badFlag, UsageError } from '../command.js';
import { quote } from '../output.js';
import type { Column } from './columns.js';
import { type Decimal, decimalOf } from './decimal.js';

/** One `--tolerance`. Without a `name`, it is for each column that has none of its own. */
interface Tolerance {
  readonly text: string;
  readonly name: string | undefined;
  readonly amount: Decimal;
}

export class Tolerances {
  /** The arguments that `of` has found to have no effect, each with the reason. */
  readonly idle: string[] = [];
  private readonly all: Tolerance[];

  constructor(given: Arguments) {
    this.all = given.list('tolerance').map((text) => {
      const at = text.lastIndexOf('=');
      const amount = decimalOf(at < 0 ? text : text.slice(at + 1).trim());
      if (!amount || amount.digits < 0n)
        throw badFlag('tolerance', 'a number, 0 or more, or COLUMN=N', text);
      return { text, name: at < 0 ? undefined : text.slice(0, at), amount };
    });
    // Of those for one name, the last counts.
    const amounts = new Map(this.all.map(({ name, amount }) => [name, amount]));
    if (!given.has('key') && [...amounts.values()].some(({ digits }) => digits > 0n))
      throw new UsageError('--tolerance above 0 needs --key, to tell which rows to compare');
  }

  /** That of each column. `find` gives the columns that a name means, or nothing if no file has it. */
  of(
    columns: readonly Column[],
    find: (name: string) => Column[] | undefined,
  ): (Decimal | undefined)[] {
    const chosen = new Map<Column | undefined, Tolerance>();
    const earlier = new Set<string>();
    for (const tolerance of this.all) {
      const { name, text } = tolerance;
      const found = name === undefined ? [undefined] : find(name);
      if (!found) throw badFlag('tolerance', 'COLUMN=N, for a column that the files have', text);
      if (found.some((column) => column?.isKey))
        throw badFlag('tolerance', 'for a column that is not a key', text);
      if (found.length === 0)
        this.idle.push(`--tolerance ${quote(text)}, whose column is left out`);
      for (const column of found) {
        if (chosen.has(column)) earlier.add(chosen.get(column)!.text);
        chosen.set(column, tolerance);
      }
    }
    for (const { text } of chosen.values()) earlier.delete(text);
    for (const text of earlier)
      this.idle.push(`--tolerance ${quote(text)}, since the flag is given again`);
    return columns.map((column) =>
      column.isKey ? undefined : (chosen.get(column) ?? chosen.get(undefined))?.amount,
    );
  }
}
