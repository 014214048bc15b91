/** A stretch of `ms`, from a moment that is noted on both clocks. */
export interface Span {
  readonly date: number;
  readonly fine: number;
  readonly ms: number;
}

/** By how many ms two real clocks, or a real timer and a clock, may seem to differ. */
const SLACK = 2;

/**
 * Measures the spans of one limiter.
 *
 * The time is the date's, since every test runner that fakes a clock fakes that one. It counts whole
 * ms, so while the fine clock agrees with it, a span lasts until both say that it is over.
 */
export class Spans {
  /** The time that timers have vouched for, and that the clocks did not show. */
  private skew = 0;
  /** The span whose timer rang last, and how often it has rung a little early. */
  private rung: Span | undefined = undefined;
  private earlyRings = 0;
  /** The last reading of the date, and by how much it has been set back in all. */
  private lastDate = -Infinity;
  private setBack = 0;

  /** A span that begins now. */
  begin(ms: number): Span {
    const date = Date.now();
    this.setBack += Math.max(0, this.lastDate - date);
    this.lastDate = date;
    return { date: date + this.setBack + this.skew, fine: performance.now() + this.skew, ms };
  }

  /** The whole ms until `span` is over: 0 or less once it is. */
  left(span: Span, now = this.begin(0)): number {
    const date = now.date - span.date;
    const fine = now.fine - span.fine;
    return Math.ceil(span.ms - (Math.abs(date - fine) < SLACK ? Math.min(date, fine) : date));
  }

  /** A timer for the end of `span` has rung. Clocks that are far behind it are fake, and the timer wins. */
  waited(span: Span): void {
    if (span !== this.rung) this.earlyRings = 0;
    this.rung = span;
    const left = this.left(span);
    if (left > SLACK || (left > 0 && ++this.earlyRings > SLACK)) this.skew += left;
  }
}
