import type { Place } from './places.js';

/** One consumer of a source. It counts from its first pull: to take an iterator is not to use it. */
export class SourceUse {
  state: 'taken' | 'reading' | 'over' = 'taken';
  gotItems = false;
  /** Whether it looks `next` up for each pull, as `iterator.next()` does and no loop does. */
  byHand = false;

  constructor(readonly place: Place) {}
}

/** What the consumers of one source have done to it. */
export class History {
  /** The earliest use that got items and is over. */
  private first: SourceUse | undefined;
  private finished = false;
  /** Whether a pull has found its end, with no close or failure before that. */
  isDrained = false;
  private latest: SourceUse | undefined;
  /** The first use to pull. Most sources have no other, and so need no `others`. */
  private opener: SourceUse | undefined;
  /** How many other uses are reading, by location. A loop that left unseen stays here. */
  private others: Map<string | undefined, number> | undefined;

  /** The use that got the source's items, if the source is finished. */
  get spentBy(): SourceUse | undefined {
    return this.finished ? this.first : undefined;
  }

  get latestAt(): Place | undefined {
    return this.latest?.place;
  }

  /** Notes a pull. If it is the start of a reuse, returns the first use. */
  pull(use: SourceUse): SourceUse | undefined {
    this.latest = use;
    if (use.state !== 'taken') return undefined;
    use.state = 'reading';
    const opener = (this.opener ??= use);
    if (use === opener) return this.spentBy;
    const twin = opener.state === 'reading' && (opener.place.at ?? use.place.at) === use.place.at;
    // While the same loop is still running, this is one more worker, and nothing has been lost.
    return this.count(use, 1) > 1 || twin ? undefined : this.spentBy;
  }

  give(use: SourceUse): void {
    use.gotItems = true;
    this.finished = this.isDrained = false;
  }

  /** A pull has found the end. */
  drain(use: SourceUse): void {
    this.isDrained ||= !this.finished;
    this.finish(use);
  }

  /** The consumer has stopped, and the source may have more. */
  leave(use: SourceUse): void {
    if (use.state !== 'reading') return;
    use.state = 'over';
    if (use !== this.opener) this.count(use, -1);
    if (use.gotItems) this.first ??= use;
  }

  /** The source has ended, failed or been closed. A close does not say by whom: the latest to pull. */
  finish(use = this.latest): void {
    this.finished = true;
    if (use) this.leave(use);
  }

  /** A use whose pulls could not be seen has finished the source. */
  exhaust(use: SourceUse): void {
    this.first ??= use;
    this.finished = this.isDrained = true;
  }

  private count({ place }: SourceUse, change: number): number {
    this.others ??= new Map();
    const count = (this.others.get(place.at) ?? 0) + change;
    this.others.set(place.at, count);
    return count;
  }
}
