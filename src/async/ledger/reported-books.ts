import { Books } from './books.js';

/** For a stage that knows what it holds, and tells its observer what it would tell its `onDrop`. */
export class ReportedBooks extends Books {
  take(): void {
    const { counts, row } = this;
    counts.taken++;
    counts.held++;
    if (this.stage.concurrency === Infinity) row.mostLanes = Math.max(row.mostLanes, counts.held);
  }

  gave(result: unknown): void {
    const { counts, stage } = this;
    const used = stage.given?.(result as never) ?? 1;
    if (!stage.isLast) counts.given++;
    counts.held -= used;
    counts.passed += used;
  }

  release(): void {}
}
