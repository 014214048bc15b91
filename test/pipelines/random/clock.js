import { AsyncResource } from 'node:async_hooks';

const { setImmediate } = globalThis;

/** A clock that jumps from timer to timer. As a real one does, a timer rings in its async context. */
export class Clock {
  now = 0;
  /** How many timers have rung. What happens "at once" happens within one step. */
  step = 0;
  timers = new Set();

  /** Puts itself in place of the globals, and gives the function that restores them. */
  install() {
    const { setTimeout, clearTimeout, MessageChannel } = globalThis;
    const { now } = Date;
    Date.now = performance.now = () => this.now;
    globalThis.setTimeout = (ring, ms = 0) => {
      const timer = { at: this.now + ms, ring: AsyncResource.bind(ring) };
      this.timers.add(timer);
      return timer;
    };
    globalThis.clearTimeout = (timer) => this.timers.delete(timer);
    // A message would arrive in real time, and no seed could repeat that.
    globalThis.MessageChannel = undefined;
    return () => {
      Date.now = now;
      delete performance.now;
      Object.assign(globalThis, { setTimeout, clearTimeout, MessageChannel });
    };
  }

  /** Rings timers while `busy()`, and says whether that came to an end. */
  async runWhile(busy) {
    for (;;) {
      await new Promise(setImmediate);
      if (!busy()) return true;
      if (this.timers.size === 0 || this.step > 20_000) return false;
      const timer = [...this.timers].reduce((first, other) =>
        other.at < first.at ? other : first,
      );
      this.timers.delete(timer);
      this.now = timer.at;
      this.step++;
      timer.ring();
    }
  }
}
