import type { Problem } from '../advice.js';
import { BadRow, Notice } from '../text/notices.js';
import { isBlank } from './dialect.js';
import type { TableShape } from './header.js';
import { brokenRow, disagreeing } from './problems.js';

/** A record, cut into its values. */
export interface Candidate {
  readonly text: string;
  readonly line: number;
  readonly values: string[];
}

/** Where the records go that have been judged. */
export interface Verdicts {
  give(row: Candidate): void;
  emit(notice: Notice): void;
  badRow(row: Candidate, problem: Problem): BadRow;
}

/** How many bad rows may come between the first row and those that it waits for. */
const PATIENCE = 8;

/** How many notices may wait for their turn. Further ones go ahead, so that memory is bounded. */
const MAX_HELD = 10_000;

/**
 * A trailing separator looks the same as a row whose last value is empty, and which an unquoted
 * delimiter has shifted. So the rows have to agree, and the first ones wait until they do.
 */
export class Agreement {
  /** How many values the rows have, trailing blanks too, and a line that shows it. */
  usual = 0;
  private usualLine = 0;
  /** How many rows have been given. */
  private agreeing = 0;
  /** Whether a row has had a value in a nameless column after the last name. */
  private spilled = false;
  /** The rows that wait, with the notices that came after the first of them. */
  private held: (Candidate | Notice)[] = [];
  /** The last record, if it lacks trailing separators, and so may be the first half of a row. */
  private unfinished: Candidate | undefined = undefined;
  /** Pairs of first rows that may be the halves of one, and so do not show what is usual. */
  private readonly halves = new Set<Candidate>();

  constructor(
    private readonly shape: TableShape,
    private readonly verdicts: Verdicts,
  ) {}

  get isWaiting(): boolean {
    return this.held.length > 0;
  }

  /** How many values the next row should have, as far as is known. */
  get expected(): number {
    return this.usual || (this.rows[0]?.values.length ?? this.shape.written);
  }

  /** Takes a row that has a value for each name, and nothing but blanks beyond the header. */
  addRow(row: Candidate): void {
    if (!this.isWaiting && row.values.length === this.usual) return this.admit(row);
    if (this.isSequel(row)) {
      if (this.usual > 0) this.refuseUnfinished(row);
      else this.halves.add(this.unfinished!).add(row);
    }
    this.unfinished = row.values.length < this.expected ? row : undefined;
    this.held.push(row);
    this.release(this.halves.size >= PATIENCE);
  }

  /** Takes the notice of a line that gives no row. `record` is given for one of the wrong width. */
  addNotice(notice: Notice, record?: Candidate): void {
    if (!this.isWaiting || this.held.length >= MAX_HELD) return this.verdicts.emit(notice);
    if (record && this.isSequel(record)) this.refuseUnfinished(record);
    this.held.push(notice);
    const isBad = notice instanceof BadRow;
    if (!isBad && !this.unfinished) return;
    this.unfinished = undefined;
    this.release(this.held.filter((item) => item instanceof BadRow).length >= PATIENCE);
  }

  /** Judges the rows that are waiting for others which will not come. */
  flush(): void {
    this.unfinished = undefined;
    this.release(true);
  }

  private get rows(): Candidate[] {
    return this.held.filter((item): item is Candidate => !(item instanceof Notice));
  }

  /** Whether a record has just what the unfinished row lacks: a line end has split a value. */
  private isSequel({ values }: Candidate): boolean {
    const { unfinished } = this;
    if (!unfinished || !isBlank(values.at(-1)!)) return false;
    const whole = this.rows[0] === unfinished ? this.usual || this.shape.written : this.expected;
    return values.length < whole && unfinished.values.length + values.length - 1 === whole;
  }

  private refuseUnfinished(sequel: Candidate): void {
    this.held.pop();
    this.held.push(this.verdicts.badRow(this.unfinished!, brokenRow(sequel.line)));
  }

  private release(now: boolean): void {
    const { held, unfinished } = this;
    if (this.usual === 0) {
      const { rows } = this;
      const model = this.modelAmong(unfinished ? rows.slice(0, -1) : rows, now);
      if (!model && rows.length > 0) return;
      this.usual = model?.values.length ?? 0;
      this.usualLine = model?.line ?? 0;
    }
    this.held = unfinished ? held.splice(-1) : [];
    for (const item of held) {
      if (item instanceof Notice) this.verdicts.emit(item);
      else this.admit(item);
    }
  }

  /** The row that shows the usual number of values, unless it is too early to tell. */
  private modelAmong(rows: readonly Candidate[], now: boolean): Candidate | undefined {
    const { names, written } = this.shape;
    const voters: readonly Candidate[] = rows.filter((row) => !this.halves.has(row));
    const withCount = (count: number, among = voters): Candidate | undefined =>
      among.find(({ values }) => values.length === count);
    // Such a row agrees with a header that has no trailing separator.
    const exact = names.length === written ? withCount(written) : undefined;
    const agreed = exact ?? voters.find((row) => withCount(row.values.length) !== row);
    if (agreed || (voters.length < 3 && !now)) return agreed;
    // Such a row has gained no separator, and cannot have lost one.
    const sound = withCount(names.length);
    return sound && !isBlank(sound.values.at(-1)!) ? sound : (withCount(written, rows) ?? rows[0]);
  }

  private admit(row: Candidate): void {
    const { usual, usualLine, verdicts } = this;
    const { values } = row;
    if (values.length !== usual && !this.lacksOnlySeparators(values)) {
      return verdicts.emit(verdicts.badRow(row, disagreeing(values.length, usual, usualLine)));
    }
    this.spilled ||= !values.slice(this.shape.names.length).every(isBlank);
    this.agreeing++;
    verdicts.give(row);
  }

  /**
   * Once the header and two rows have agreed on trailing separators, a row may lack them. Had it
   * lost one further in, its last value would be blank.
   */
  private lacksOnlySeparators(values: string[]): boolean {
    const { names, written } = this.shape;
    const confirmed = this.usual === written && this.agreeing > 1 && !this.spilled;
    return confirmed && values.length < written && !isBlank(values[names.length - 1]);
  }
}
