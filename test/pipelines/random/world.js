import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { Clock } from './clock.js';

/** Longer than every `timeout` and `maxWait` of the contract table. */
const STALL = 100_000;

export const context = new AsyncLocalStorage();

/** An error that the test has thrown on purpose. */
export class Planted extends Error {}

const withSuppressed = (error) => [error, ...(error?.suppressed ?? []).flatMap(withSuppressed)];

/** All that surrounds one pipeline: the clock, the dice, and a list of the laws that it has broken. */
export class World {
  clock = new Clock();
  controller = new AbortController();
  broken = [];
  /** To be run once everything has come to rest. */
  audits = [];
  /** The errors of an `onDrop` or a clean-up that have been thrown so far. */
  faults = [];
  /** To be run once the loop has been left. */
  closers = [];
  /** All that was given to `console.error`. */
  printed = [];
  /** How many of the test's own timers are out. */
  waits = 0;
  /** What the user's code has seen, in order. */
  trace = [];
  /** A run with ledgers replaces these two. */
  track = (seq) => seq;
  onEvent = () => {};

  constructor(lib, plan) {
    this.lib = lib;
    this.plan = plan;
    this.state = plan.seed;
  }

  /** Runs `play` under the clock, and lists the laws that were broken. */
  async run(play) {
    const { clock, controller } = this;
    const onRejection = (error) => this.check('law 7', false, `unhandled: ${error?.stack}`);
    const restore = clock.install();
    const { error: print } = console;
    console.error = (...args) => this.printed.push(...args);
    process.on('unhandledRejection', onRejection);
    try {
      let playing = true;
      const played = context.run('reader', () => play(this)).finally(() => (playing = false));
      if (!(await clock.runWhile(() => playing || this.waits > 0))) return ['no hang: it hangs'];
      await played;
    } finally {
      process.off('unhandledRejection', onRejection);
      console.error = print;
      restore();
    }
    for (const audit of this.audits) audit();
    this.check('closing', clock.timers.size === 0, 'a timer is left');
    const listeners = getEventListeners(controller.signal, 'abort');
    this.check('closing', listeners.length === 0, 'a listener is left');
    return [...new Set(this.broken)];
  }

  /** Whether `error` is one of those that were `caught` or printed, or is listed on one. */
  isTold(error, caught) {
    return [...caught, ...this.printed].flatMap(withSuppressed).includes(error);
  }

  /** A whole number below `n`. */
  roll(n) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * n);
  }

  /** Resolves at once, after a few ms or, rarely, after a stall. */
  async wait(ms = this.roll(80) === 0 ? STALL : this.roll(6) - 2) {
    if (ms < 0) return;
    this.waits++;
    await new Promise((resolve) => setTimeout(resolve, ms));
    this.waits--;
  }

  log(what) {
    this.trace.push(`${this.clock.now}: ${what}`);
    this.onEvent();
  }

  check(law, holds, what) {
    if (!holds) this.broken.push(`${law}: ${what}`);
  }

  /** Throws, if the plan has faults of this `kind` and the dice agree. */
  mayFault(kind, part) {
    if (this.plan.faults !== kind || this.roll(3) > 0) return;
    const error = new Planted(kind);
    this.faults.push({ error, part });
    throw error;
  }
}

/**
 * The stages that end together. An owner or a `broadcast` starts a new part, since the stages behind
 * it serve other readers too.
 */
export class Part {
  endedAt = Infinity;
  /** How many times an `onDrop` was called or a source was closed. */
  tidyings = 0;

  constructor(world, readers, next) {
    this.world = world;
    this.readers = [...readers, ...(next?.readers ?? [])];
  }

  end() {
    this.endedAt = Math.min(this.endedAt, this.world.clock.step);
  }

  /** A source is pulled, or a concurrent call starts. */
  starts(what) {
    this.world.log(what);
    this.world.check('law 1', this.world.clock.step <= this.endedAt, `${what} after the end`);
  }

  /** A callback runs. */
  calls(what) {
    this.world.log(what);
    const store = context.getStore();
    this.world.check('law 4', this.readers.includes(store), `${what} in the context of ${store}`);
  }
}
