import { Timer } from '../clock/timer.js';
import { type Span, Spans } from './spans.js';
import { Window } from './window.js';

/** A call that waits in a limiter's line. */
export interface Waiter {
  /** Has the waiter ask `admits` again. A needless call does no harm. */
  wake(): void;
}

/**
 * One quota, and the line for it. No turn is promised ahead: a waiter keeps its place until the
 * moment when its call begins, so a pause or an abort never has a turn to take back.
 */
export class Limiter {
  private readonly spans = new Spans();
  private readonly window: Window;
  /** The cost of the calls that are beginning. Their spans count from when they have begun. */
  private beginning = 0;
  private paused: Span | undefined = undefined;
  /** In the order in which they came. */
  private readonly waiters = new Set<Waiter>();
  private first: Waiter | undefined = undefined;
  /** Stands behind `first`. A fresh iterator would step over all who have left (benchmark "width"). */
  private rest = this.waiters.values();
  private readonly timer = new Timer();
  private readonly spareTimer = new Timer();
  private timerIsSet = false;

  constructor(
    readonly capacity: number,
    ms: number,
  ) {
    this.window = new Window(this.spans, ms);
  }

  /** Whether `waiter` may begin now. If not, it has to `join`, and is woken when that may have changed. */
  admits(waiter: Waiter, cost: number): boolean {
    const { first, window } = this;
    if (first && first !== waiter) {
      // The first waiter sets a timer anew, in case a test runner has discarded the last one.
      first.wake();
      return false;
    }
    if (this.paused && this.spans.left(this.paused) <= 0) this.paused = undefined;
    if (!this.paused && window.holdsAtMost(this.capacity - this.beginning - cost)) return true;
    const obstacle = this.paused ?? window.oldest;
    if (obstacle) this.wakeAfter(obstacle);
    return false;
  }

  /** Puts `waiter` at the end of the line, unless it has a place. */
  join(waiter: Waiter): void {
    this.waiters.add(waiter);
    if (this.first) return;
    this.rest = this.waiters.values();
    this.first = this.rest.next().value;
  }

  leave(waiter: Waiter): void {
    this.waiters.delete(waiter);
    if (waiter !== this.first) return;
    this.first = this.rest.next().value;
    if (this.first) this.first.wake();
    else this.stopTimers();
  }

  /** Sets `cost` aside for a call that is about to begin. */
  reserve(cost: number): void {
    this.beginning += cost;
  }

  /** The call for which `cost` was reserved has begun. */
  charge(cost: number): void {
    this.beginning -= cost;
    this.window.add(cost);
    this.first?.wake();
  }

  pause(ms: number): void {
    const { paused, spans } = this;
    if (!paused || ms >= spans.left(paused)) this.paused = spans.begin(ms);
  }

  /**
   * A timer that is set is left to run: where only timers are fake, nothing else knows how much
   * time has passed. It may have been discarded with a fake clock, so a spare one runs beside it.
   */
  private wakeAfter(span: Span): void {
    const timer = this.timerIsSet ? this.spareTimer : this.timer;
    this.timerIsSet = true;
    timer.start(Math.max(0, this.spans.left(span)), () => {
      this.stopTimers();
      this.spans.waited(span);
      this.first?.wake();
    });
  }

  private stopTimers(): void {
    this.timer.stop();
    this.spareTimer.stop();
    this.timerIsSet = false;
  }
}
