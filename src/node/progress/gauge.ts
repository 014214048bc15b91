import type { LedgerStage, Row } from '../../async/ledger/row.js';
import type { SourcePass } from '../../async/ledger/source-pass.js';
import { shareOfFile } from '../input/async.js';
import type { Status } from './line.js';
import { Pace } from './pace.js';

type Count = Exclude<keyof LedgerStage, 'name'>;

/** Reads off a ledger how far one pass over its source has come. */
export class Gauge {
  private readonly began = performance.now();
  private readonly pace = new Pace();
  /** The rows as they were before this pass. */
  private readonly before: Map<Row, LedgerStage>;
  private last = { seconds: 0, count: 0, finished: 0, replayed: 0 };
  private share = 0;

  constructor(
    private readonly source: SourcePass<unknown>,
    private readonly rows: ReadonlySet<Row>,
    private readonly total: number | undefined,
  ) {
    this.before = new Map([...rows].map((row) => [row, { ...row.counts }]));
  }

  read(): Status {
    const seconds = (performance.now() - this.began) / 1000;
    const rows = [...this.rows].sort((a, b) => b.position - a.position);
    const count = Math.max(this.last.count, this.source.count - this.unfinished(rows));
    const journaled = rows.find((row) => this.gained(row, 'replayed') > 0);
    this.measure(seconds, count, journaled);
    // A total that has been overtaken was wrong.
    const total = this.total !== undefined && count <= this.total ? this.total : undefined;
    const share = this.shareOf(count, total);
    const sum = (key: Count): number => rows.reduce((n, row) => n + this.gained(row, key), 0);
    return {
      count,
      total,
      share,
      seconds,
      speed: this.pace.speed,
      secondsLeft: this.pace.secondsLeft(count, share),
      failed: sum('failed'),
      dropped: sum('dropped'),
      replayed: journaled ? this.gained(journaled, 'replayed') : 0,
    };
  }

  /** The status at the end, with the mean speed. */
  final(): Status {
    const status = this.read();
    return {
      ...status,
      speed: (status.count - status.replayed!) / status.seconds,
      secondsLeft: undefined,
    };
  }

  private gained(row: Row, key: Count): number {
    return row.counts[key] - (this.before.get(row)?.[key] ?? 0);
  }

  /** How many items of the source are still in the pipeline. `rows` has the last stage first. */
  private unfinished(rows: readonly Row[]): number {
    let items = 0;
    for (const { counts } of rows) {
      // A batch stands for many items, and an item of a `flatMap` for a part of one.
      items = counts.held + items * (counts.given && counts.passed / counts.given);
    }
    return Math.round(items);
  }

  /** Gives the pace the items that took a call. A time that went on replays alone does not count. */
  private measure(seconds: number, count: number, journaled: Row | undefined): void {
    const { last } = this;
    const finished = journaled
      ? this.gained(journaled, 'taken') - this.gained(journaled, 'held')
      : 0;
    // A replayed result may have to wait for its turn.
    const replays = Math.min(
      finished - last.finished,
      journaled ? this.gained(journaled, 'replayed') - last.replayed : 0,
    );
    const fresh = replays > 0 ? 1 - replays / (finished - last.finished) : 1;
    if (fresh > 0) this.pace.add(fresh * (count - last.count), seconds - last.seconds);
    this.last = { seconds, count, finished, replayed: last.replayed + replays };
  }

  private shareOf(count: number, total: number | undefined): number | undefined {
    if (total !== undefined) return total === 0 ? 1 : count / total;
    const read = this.total === undefined ? shareOfFile(this.source) : undefined;
    if (read === undefined) return undefined;
    const pulled = this.source.count;
    return (this.share = Math.max(this.share, pulled === 0 ? read : (read * count) / pulled));
  }
}
