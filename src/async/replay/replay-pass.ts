import { closedError } from '../../core/replay/ending.js';
import { selfRead } from '../../core/replay/feed.js';
import type { BasePass } from '../passes/base.js';
import { type Resume, resumeHere } from '../passes/context.js';
import { Promised } from '../passes/promised.js';
import type { Receiver } from '../passes/protocol.js';
import { FeedPass } from './feed-pass.js';
import { young } from '../passes/young.js';

/**
 * A pass over what a feed has stored, and then over the feed's ending. The feed wakes it in the
 * async context of whoever pulled, so the pass goes back to its own context before it reads.
 */
export abstract class ReplayPass<T> extends FeedPass<T> {
  private waiting = false;
  /** The way back, for a wait that needs one. */
  private resume: Resume | undefined = undefined;

  private readonly proceed = young((): void => this.advance());

  /** Looks again for an answer, after something has changed. */
  protected readonly retry = young((): void => {
    const { resume, waiting } = this;
    this.waiting = false;
    this.resume = undefined;
    if (resume) resume(this.proceed);
    else if (waiting) this.advance();
  });

  /** Whether this pass's next item has been stored. */
  protected abstract readonly ready: boolean;
  /** Emits that item. */
  protected abstract read(): void;
  /** Arranges for `retry` when there may be more, or refuses. */
  protected abstract fetch(): void;

  override request(receiver: Receiver<T>): void {
    // The source would wait for an item that only it can make.
    if (this.feed.calling && !this.done && !this.ready) receiver.fail(selfRead(this.feed.name));
    else super.request(receiver);
  }

  protected step(): void {
    const { ending, name } = this.feed;
    this.join();
    if (ending.closed) this.refuse(closedError(name));
    else if (this.ready) this.read();
    else if (!ending.reached) this.wait();
    else if (ending.failure) this.fail(ending.takeError());
    else this.end();
  }

  override leave(): BasePass<unknown> | undefined {
    if (this.waiting) this.feed.forget(this.retry);
    this.waiting = false;
    return super.leave();
  }

  /** For a pass that stops between the storing of its item and its resuming: an `onDrop` may want that. */
  protected giveOverdue(): void {
    if (this.asked && this.terms.late && this.ready) this.read();
  }

  private wait(): void {
    const { feed, requests } = this;
    feed.accept(requests.terms);
    this.waiting = true;
    this.fetch();
    // The promise of a `next()` leads back by itself.
    if (this.waiting && !(requests.current instanceof Promised)) this.resume = resumeHere();
  }
}
