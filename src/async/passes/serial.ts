import { BasePass } from './base.js';
import type { Receiver } from './protocol.js';

/** A pass over one source after another. A subclass says what comes next. */
export abstract class SerialPass<T> extends BasePass<T> {
  readonly opensNext = true;
  private source: [BasePass<T>, Receiver<T>] | undefined = undefined;

  /** It is asked and has no source: `follow` one, now or later, or end. */
  protected abstract begin(): void;

  protected onItem(item: T): void {
    this.emit(item);
  }

  protected onEnd(): void {
    this.end();
  }

  /** The source has failed, or could not be opened. */
  protected onFail(error: unknown): void {
    this.fail(error);
  }

  /** Takes an item that was on its way from a source that has been given up. */
  protected onStale?(item: T): void;

  override get forwards(): boolean {
    return true;
  }

  protected step(): void {
    if (this.source) this.source[0].request(this.source[1]);
    else this.begin();
  }

  /** Answers the current request from the source that `open` gives. */
  protected follow(open: () => BasePass<T>): void {
    this.giveUp();
    try {
      this.attach(open());
    } catch (error) {
      if (!this.done) this.onFail(error);
      return;
    }
    this.advance();
  }

  /** Makes `pass` the source, for the requests to come. */
  protected attach(pass: BasePass<T>): void {
    const receiver: Receiver<T> = {
      item: (item) => (this.source?.[0] === pass ? this.onItem(item) : this.onStale?.(item)),
      end: () => this.done || this.onEnd(),
      fail: (error) => (this.done ? this.failLate(error) : this.onFail(error)),
    };
    this.source = [this.reads(pass), receiver];
  }

  /** Lets go of a source that has ended or failed. */
  protected giveUp(): void {
    const { source } = this;
    this.source = undefined;
    if (source) this.link.dismiss(source[0].link);
  }
}
