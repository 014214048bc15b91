import { checkBound, findOptions, readCallback, readOptions } from '../../core/arguments/check.js';
import { checkAsyncSource } from '../../core/arguments/sources.js';
import { INSPECT } from '../../core/sources/inspect.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import type { AsyncSeq } from '../seq.js';
import type { Office } from './books.js';
import { type LedgerStage, Row } from './row.js';
import { grouped, tableOf } from './table.js';
import { type Rows, Track } from './track.js';

/**
 * The options of `ledger`.
 *
 * @example
 * const lost: unknown[] = [];
 * const options: LedgerOptions = { onDrop: (item, { name }) => lost.push([name, item]) };
 * await ledger(options).track(['1', '{']).map((text) => JSON.parse(text)).toArray(); // throws SyntaxError
 * lost; // => [['map', '{']]
 */
export interface LedgerOptions {
  /**
   * Takes each item that is dropped by a stage with no `onDrop` of its own. `rest` is what that
   * `onDrop` would get after the item or, for a plain callback, the outcome of its call. It is awaited.
   */
  // The type of a method, so that a handler may name the types that its stages have.
  onDrop?:
    | { handle(item: unknown, stage: LedgerStage, ...rest: unknown[]): unknown }['handle']
    | undefined;
}

/**
 * The options of a ledger's `track`.
 *
 * @example
 * const options: TrackOptions = { total: 10 };
 * const job = ledger();
 * await job.track(count(), options).take(3).toArray();
 * String(job).includes('3 of 10 items'); // => true
 */
export interface TrackOptions {
  /** How many items the source has. It is known for an array, a set, a map and a range. */
  total?: number | undefined;
}

/**
 * One account of a whole pipeline.
 *
 * @example
 * const job: Ledger = ledger();
 * await batched(job.track('abc'), 2).toArray();
 * job.stages.map(({ name, taken }) => `${name} ${taken}`); // => ['source 3', 'batched 3', 'toArray 2']
 */
export interface Ledger {
  /** A row for the source, and for each stage in order. Rows of one position and name add up. */
  readonly stages: readonly LedgerStage[];
  /** `source` as a sequence. Each function or method that is built on it gets a row. */
  track<T>(source: AsyncSource<T>, options?: TrackOptions): AsyncSeq<T>;
  /** The rows as a table, which also shows how busy each stage was. */
  toString(): string;
}

/**
 * Counts what each stage of a pipeline does with its items, and gives them all one `onDrop`. It
 * changes nothing in what the pipeline does.
 *
 * @example
 * const job = ledger();
 * await job.track(range(10)).filter((n) => n % 2 === 0).take(2).toArray(); // => [0, 2]
 * job.stages.map(({ taken }) => taken); // => [3, 3, 2, 2]
 */
export function ledger(options?: LedgerOptions): Ledger {
  const { onDrop } = readOptions('ledger', options, ['onDrop']);
  return new Register(readCallback('ledger', 'onDrop', onDrop));
}

/** @internal */
export class Register implements Ledger, Rows {
  readonly stages: LedgerStage[] = [];
  private readonly rows: Row[] = [];
  /** The items of all the passes over a source so far: `NaN` if those of one are not known. */
  private total = 0;
  private passes = 0;
  /** The ms for which any pass was open, up to `since`. */
  private elapsed = 0;
  private since = 0;

  constructor(readonly onDrop: Office['onDrop']) {}

  track<T>(source: AsyncSource<T>, options?: TrackOptions): AsyncSeq<T> {
    checkAsyncSource('track', source);
    const { total } = findOptions('track', options, ['total']) ?? {};
    if (total !== undefined) checkBound('track', 'total', total);
    return new Track(this).over('track', source, total);
  }

  rowAt(position: number, name: string): Row {
    const { rows } = this;
    const known = rows.find((row) => row.position === position && row.counts.name === name);
    if (known) return known;
    const row = new Row(name, position);
    const index = rows.findLastIndex((each) => each.position <= position) + 1;
    rows.splice(index, 0, row);
    this.stages.splice(index, 0, row.counts);
    return row;
  }

  expect(total: number | undefined): void {
    this.total += total ?? NaN;
  }

  opened(): void {
    if (this.passes++ === 0) this.since = performance.now();
  }

  closed(): void {
    if (--this.passes === 0) this.elapsed += performance.now() - this.since;
  }

  /** The lines of the table, for a screen of `width` columns. */
  table(width?: number): string[] {
    return tableOf(this.rows, this.seconds, width);
  }

  toString(): string {
    const taken = this.stages[0]?.taken ?? 0;
    const of = this.total > 0 ? ` of ${grouped(this.total)}` : '';
    const noun = (this.total || taken) === 1 ? 'item' : 'items';
    return [...this.table(), `${grouped(taken)}${of} ${noun} in ${this.seconds.toFixed(2)} s`].join(
      '\n',
    );
  }

  toJSON(): { stages: LedgerStage[] } {
    return { stages: this.stages };
  }

  [INSPECT](): string {
    return this.toString();
  }

  private get seconds(): number {
    return (this.elapsed + (this.passes > 0 ? performance.now() - this.since : 0)) / 1000;
  }
}
