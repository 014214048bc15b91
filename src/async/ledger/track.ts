import { Steps } from '../../core/make/range.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import type { StageInfo, StageKind, Start, Tracker } from '../passes/observer.js';
import { open } from '../passes/open.js';
import { AsyncSeq } from '../seq.js';
import type { Books, Office } from './books.js';
import { GatheringBooks } from './gathering-books.js';
import { ReportedBooks } from './reported-books.js';
import type { Row } from './row.js';
import { SerialBooks } from './serial-books.js';
import { SourceBooks, SourcePass } from './source-pass.js';

/** What a track asks of its ledger. */
export interface Rows extends Office {
  rowAt(position: number, name: string): Row;
  /** A pass over a source begins, which has `total` items if that is known. */
  expect(total: number | undefined): void;
}

/** Follows the passes of one track, as `progress` does. */
export interface Follower {
  /** A pass over the source begins. */
  begin(source: SourcePass<unknown>, total: number | undefined): void;
  /** Every stage has closed. */
  end(): void;
}

const BOOKS: Record<StageKind, new (row: Row, stage: StageInfo, office: Office) => Books> = {
  filters: SerialBooks,
  forwards: SerialBooks,
  gathers: GatheringBooks,
  buffers: GatheringBooks,
  reports: ReportedBooks,
};

const SOURCE: StageInfo = { name: 'source', kind: 'forwards' };

/** One call of `track`, and the stages that are built on it. */
export class Track implements Office {
  readonly onDrop: Office['onDrop'];
  /** The rows of those stages. */
  readonly rows = new Set<Row>();
  follower: Follower | undefined = undefined;
  private passes = 0;

  constructor(private readonly ledger: Rows) {
    this.onDrop = ledger.onDrop;
  }

  /** `source` as a tracked sequence, on behalf of the function `name`. */
  over<T>(name: string, source: AsyncSource<T>, total: number | undefined): AsyncSeq<T> {
    const row = this.rowAt(0, SOURCE.name);
    const start: Start<T> = (opening) => {
      const pass = new SourcePass(open(name, source, opening), row);
      const size = total ?? sizeOf(source);
      const known = size < Infinity ? size : undefined;
      this.ledger.expect(known);
      this.follower?.begin(pass, known);
      return new SourceBooks(row, SOURCE, this).watch(pass);
    };
    return new AsyncSeq([source], start, new Place(this, row));
  }

  rowAt(position: number, name: string): Row {
    const row = this.ledger.rowAt(position, name);
    this.rows.add(row);
    return row;
  }

  opened(): void {
    this.passes++;
    this.ledger.opened();
  }

  closed(): void {
    this.ledger.closed();
    if (--this.passes === 0) this.follower?.end();
  }
}

/** `Infinity` if the size is not known. */
function sizeOf(source: unknown): number {
  if (Array.isArray(source)) return source.length;
  if (source instanceof Set || source instanceof Map) return source.size;
  // A range of either entry.
  const { steps } = Object(source) as { steps?: unknown };
  return steps instanceof Steps ? steps.length : Infinity;
}

/** A sequence that gives the results of `row`. It has a `stage` if it is the one that makes them. */
class Place implements Tracker {
  constructor(
    private readonly track: Track,
    private readonly row: Row,
    private readonly stage?: StageInfo,
    private readonly nextName?: string,
  ) {}

  next(stage: StageInfo): Tracker | undefined {
    const { track, row, nextName } = this;
    if (this.stage?.isLast) return undefined;
    return new Place(track, track.rowAt(row.position + 1, nextName ?? stage.name), stage);
  }

  within(name: string): Tracker {
    return new Place(this.track, this.row, undefined, name);
  }

  observe<T>(start: Start<T>): Start<T> {
    const { row, stage, track } = this;
    if (!stage) return start;
    return (opening) => {
      const books = new BOOKS[stage.kind](row, stage, track);
      return books.watch(start(opening, books));
    };
  }
}
