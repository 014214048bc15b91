import { ConsumedError } from '../../core/errors.js';
import { claim } from '../../core/sources/claims.js';
import type { Turns } from '../clock/turns.js';
import type { BasePass } from '../passes/base.js';
import type { Closing } from '../passes/closing.js';
import { AsyncContext } from '../passes/context.js';
import { Conduit } from '../passes/stage.js';
import { type Hub, HubBranch } from '../replay/hub.js';
import { AsyncSeq } from '../seq.js';

/** The branch that one consumer of a `broadcast` reads. */
export class Share<T> extends HubBranch<T> {
  readonly seq = new AsyncSeq<T>([this], () => {
    claim('broadcast', this);
    this.context = new AsyncContext();
    // The conduit stays open when the share is cut off, so a loop keeps the signal of its item.
    return new Conduit(this);
  });
  /** True once the share has been read up to an error of the source. */
  sourceFailed = false;
  /** True if the share was made to fail, by another consumer or by the signal. */
  wasCut = false;
  /** The closing in which the share took part. That of the last share closes the source. */
  closedBy: Closing | undefined = undefined;
  private context: AsyncContext | undefined = undefined;
  /** Ends the wait for the item that was on its way when the share stopped. */
  private onLate: (() => void) | undefined = undefined;

  /** `onMissed` takes each item that the consumer is not going to get. */
  constructor(
    hub: Hub<T>,
    turns: Turns,
    private readonly onMissed: (item: T) => void,
  ) {
    super(hub);
    this.join().link.impose({ turns });
    this.onStop((closing) => void this.paceUntilClosed((this.closedBy = closing), turns));
  }

  /** Takes each item as the hub gets it. Only a share that has stopped has anything to do. */
  offer(item: T): void {
    const { onLate } = this;
    this.onLate = undefined;
    if (onLate && this.requests.state === 'draining') {
      if (this.cursor) this.take();
      this.work.track(this.context!.run(() => this.emit(item)));
    } else if (!this.cursor) this.onMissed(item);
    onLate?.();
  }

  /** From now on the share holds nobody up. */
  stopPacing(): void {
    if (!this.cursor) return;
    while (this.ready) this.onMissed(this.take());
    super.detach();
  }

  override fail(error: unknown): void {
    this.sourceFailed ||= !this.done;
    super.fail(error);
  }

  /** Rejects the pull that is waiting, or else the next one. */
  cutOff(error: unknown): void {
    if (this.done) return;
    this.wasCut = true;
    this.cut({ error }, this.context);
  }

  /** The consumer has settled. A loop that outlives the consumer must not take that for the end. */
  expire(): void {
    if (this.done) return;
    const cure = 'Have the consumer await its loop, and return the result';
    const message = `broadcast() cannot be read after the consumer has returned. ${cure}`;
    this.cut({ error: new ConsumedError(message) }, this.context);
  }

  override leave(): BasePass<unknown> | undefined {
    const { feed } = this;
    if (this.asked && !this.ready && feed.pulling) {
      this.work.track(new Promise<void>((wake) => feed.request((this.onLate = wake))));
    }
    return super.leave();
  }

  /** The share keeps its place until `stopPacing`. */
  protected override detach(): void {}

  /**
   * A consumer that fails says so only after its loop has closed, so the others wait for that. They
   * do not wait for a closing that may hang on a signal which they keep in use.
   */
  private async paceUntilClosed(closing: Closing, turns: Turns): Promise<void> {
    await Promise.resolve();
    if (!closing.needsSignals || this.signals?.isEmpty !== false) await closing.finished;
    if (this.cursor) await turns.wait();
    this.stopPacing();
  }
}
