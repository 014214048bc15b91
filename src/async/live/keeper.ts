import type { Failure } from '../../core/replay/ending.js';
import { Brake, type Pausable } from './brake.js';
import { missed } from './handler.js';
import { intercept } from './intercept.js';
import { WeighedQueue } from './weighed-queue.js';

/** As much of a Node stream or a `readline` interface as a keeper uses. */
export interface Emitter extends Pausable {
  on(event: string, listener: (value: unknown) => void): unknown;
  listenerCount?(event: string): number;
  listeners?(event: string): unknown[];
  readonly closed?: boolean;
}

/** What a source may send by before its first pull. A recipe gives up there, and a holder pauses. */
const BOUND = 16 * 2 ** 20;
/** Where a holder pauses a source that nobody listens to. It is more than a child leaves in a pipe. */
const MARK = 2 ** 19;

const READ_ELSEWHERE = 'a part of it has been read elsewhere';

/**
 * What the kept items are to a pass. An item is *heard* if another listener had it too. Heard items
 * are the pass's if one of their listeners is still there when the pass starts, as a progress meter
 * is. If not, they were taken, as a header is, and the pass gets what came after them.
 */
type State =
  /** The oldest `heard` items were heard, and the others were not. */
  | { readonly name: 'keeping'; heard: number }
  /** A heard item came after one that was not, so none can be left out. */
  | { readonly name: 'interleaved' }
  /** Heard items were let go for want of room. Those that are kept came later, and were not heard. */
  | { readonly name: 'overflowed' }
  /** A pass is catching up, and every item is its own. */
  | { readonly name: 'giving' }
  /** A pass cannot be given all that it is owed. Nothing is kept. */
  | { readonly name: 'lost'; readonly cause: string }
  /** A pass has caught up or has left. Nothing is kept. */
  | { readonly name: 'stopped' };

/**
 * Keeps what an emitter sends between its handover and the time that a pass has caught up with it.
 *
 * It watches `emit`, because any listener would show: one for `data` starts the flow, and one for
 * `readable` stops it. So until somebody holds the emitter, it runs as it would without a keeper.
 */
export class Keeper {
  /** Boxed, because anything may be emitted as an error. */
  failure: Failure | undefined = undefined;
  /** Whether somebody else has had items that a pass will not get. */
  taken = false;
  private state: State = { name: 'keeping', heard: 0 };
  private items = new WeighedQueue();
  private holders = 0;
  /** The listeners that had the latest heard item. */
  private audience: unknown[] = [];
  private readonly brake: Brake;
  private readonly undo: (() => void)[];

  /**
   * `isFlowing` tells an item that is sent to all from one that somebody has asked for. `feeder` is
   * what has to be paused to stop them.
   */
  constructor(
    private readonly emitter: Emitter,
    private readonly event: string,
    isFlowing: () => boolean,
    feeder: Pausable = emitter,
  ) {
    this.brake = new Brake(feeder, () => this.isFull);
    emitter.on('error', (error) => (this.failure ??= { error }));
    this.undo = [
      intercept(emitter, 'emit', (emit, name, item) => {
        if (name === event && isFlowing()) this.onSent(item);
        else if (name === event) this.onTaken();
        return emit();
      }),
      // Whoever puts data back was reading, and the stream is going to send it again.
      intercept(emitter, 'unshift', (unshift) => (this.onTaken(), unshift())),
    ];
  }

  get isEmpty(): boolean {
    return this.items.size === 0;
  }

  /** Whether anybody listens for the items. */
  get isShared(): boolean {
    return !!this.emitter.listenerCount?.(this.event);
  }

  /** Until the returned function is called, the emitter is paused where items would be let go. */
  hold(): () => void {
    this.holders++;
    return () => --this.holders === 0 && this.state.name !== 'stopped' && this.unpause();
  }

  unpause(): void {
    if (!this.emitter.closed) this.brake.release();
  }

  /** Decides what a pass is owed, by whether others are still `sharing`, and throws if it has gone. */
  settle(name: string, sharing: boolean): void {
    if (!sharing || this.hasAudienceLeft) this.dropHeard();
    if (sharing && this.state.name === 'overflowed')
      this.lose('more than 16 MiB of it went to another listener');
    this.check(name);
  }

  /** The oldest item, boxed, or nothing once the pass has caught up. */
  take(name: string): { value: unknown; done: false } | undefined {
    this.check(name);
    if (this.isEmpty) return undefined;
    if (this.state.name !== 'giving') this.state = { name: 'giving' };
    return { value: this.items.shift(), done: false };
  }

  /** Leaves the emitter to the pass, and gives up what it has kept. Its errors are still caught. */
  stop(): WeighedQueue {
    const { items } = this;
    this.state = { name: 'stopped' };
    this.items = new WeighedQueue();
    for (const undo of this.undo.splice(0)) undo();
    return items;
  }

  private get isFull(): boolean {
    if (this.holders === 0 || this.emitter.closed) return false;
    return this.items.bytes >= (this.isShared ? BOUND : MARK);
  }

  private get hasAudienceLeft(): boolean {
    const { audience, emitter, event } = this;
    return (
      audience.length > 0 && !emitter.listeners!(event).some((each) => audience.includes(each))
    );
  }

  private check(name: string): void {
    if (this.state.name === 'lost') throw missed(name, this.state.cause);
  }

  private onSent(item: unknown): void {
    const { isShared } = this;
    if (isShared && this.hasAudienceLeft) this.dropHeard();
    if (isShared) this.audience = this.emitter.listeners?.(this.event) ?? [];
    const { state, items } = this;
    if (state.name === 'lost' || state.name === 'stopped') return;
    if (isShared && state.name === 'overflowed') return this.onTaken();
    if (isShared && state.name === 'keeping') {
      if (state.heard === items.size) state.heard++;
      else this.state = { name: 'interleaved' };
    }
    items.push(item);
    if (this.isFull) this.brake.apply();
    else if (this.holders === 0 && items.bytes > BOUND) this.overflow();
  }

  /** Somebody has had an item that is not kept, so a pass can start only after it. */
  private onTaken(): void {
    this.dropHeard();
    this.taken = true;
    if (!this.isEmpty) this.lose(READ_ELSEWHERE);
  }

  private overflow(): void {
    if (this.state.name !== 'keeping' || this.state.heard < this.items.size)
      return this.lose('more than 16 MiB of it flowed by unread');
    this.dropHeard();
    this.state = { name: 'overflowed' };
  }

  private dropHeard(): void {
    const { state } = this;
    if (state.name === 'interleaved') this.lose(READ_ELSEWHERE);
    if (state.name !== 'keeping') return;
    this.taken ||= state.heard > 0;
    for (; state.heard > 0; state.heard--) this.items.shift();
  }

  private lose(cause: string): void {
    this.stop();
    this.state = { name: 'lost', cause };
    this.unpause();
  }
}
