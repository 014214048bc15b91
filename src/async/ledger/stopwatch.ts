/** The measurements that can be saved up for a burst, and those that there are at the start. */
const MOST = 100_000;
const FIRST = 500;
/** With nothing saved, one span in this many is measured. A prime is in step with no batch. */
const STRIDE = 251;

/** A span of time that is being measured. */
export interface Span {
  readonly began: number;
  /** How many spans it stands for. */
  readonly weight: number;
  /** The ms in which those spans began. */
  readonly gap: number;
}

/**
 * Measures spans of time: all of them, unless they come faster than `perSecond`. Reading the
 * clock costs more than a trivial stage does (benchmark "ledger").
 */
export class Stopwatch {
  private credit = FIRST;
  private stride = 1;
  private countdown = 1;
  private last = performance.now();

  constructor(private readonly perSecond: number) {}

  /** Gives nothing for a span that is left out of the sample. */
  start(): Span | undefined {
    return this.isDue() ? this.measure() : undefined;
  }

  /** Counts a span, and says whether to `measure` it. */
  isDue(): boolean {
    return --this.countdown <= 0;
  }

  measure(): Span {
    const began = performance.now();
    const span = { began, weight: this.stride, gap: began - this.last };
    this.last = began;
    this.credit = Math.max(0, Math.min(this.credit + (span.gap * this.perSecond) / 1000, MOST) - 1);
    this.countdown = this.stride = this.credit > 0 ? 1 : STRIDE;
    return span;
  }
}

/** The seconds of all the waits that `span` stands for. Waits may overlap. */
export function secondsWaited({ began, weight }: Span): number {
  return ((performance.now() - began) * weight) / 1000;
}

/** The same for sync work, which cannot overlap. So one pause is not taken for many. */
export function secondsWorked({ began, weight, gap }: Span): number {
  const ms = performance.now() - began;
  return (ms + Math.min(ms * (weight - 1), gap)) / 1000;
}
