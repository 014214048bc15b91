import type { Failure } from '../../core/replay/ending.js';
import { BasePass } from './base.js';
import { later, type Receiver } from './protocol.js';
import { shield } from './shield.js';

/** How many items a stage reads ahead in one go. */
const BURST = 256;

/**
 * A pass that goes on working between requests. An event only changes its fields and calls
 * `advance`, and `move` decides from them alone. So answers may come in any order, also from inside
 * a move, and no promise is raced against another.
 */
export abstract class PumpedPass<T> extends BasePass<T> {
  /** Does one thing that can be done now, and says whether there was one. It does not throw. */
  protected abstract move(): boolean;

  protected step(): void {
    const { requests } = this;
    while (requests.state === 'open' && this.move()) {
      if (this.link.parked !== undefined) this.link.checkParked();
    }
    requests.caughtUp();
  }

  /** Reads `source`. `onOver` is called when that has ended or failed. */
  protected inletOf<S>(
    source: BasePass<S>,
    onItem: (item: S) => void,
    onOver = (): void => this.advance(),
    isConcurrent = false,
  ): Inlet<S> {
    return new Inlet(this.reads(source, isConcurrent), onItem, onOver);
  }
}

/** A source of a pumped pass. It keeps the ending, which has to wait for the items ahead of it. */
export class Inlet<T> implements Receiver<T> {
  /** It may be pulled only while `idle`. An item that comes once it is `over` is a late one. */
  state: 'idle' | 'pulling' | 'over' = 'idle';
  failure: Failure | undefined = undefined;
  readonly defers = true;

  constructor(
    readonly source: BasePass<T>,
    private readonly onItem: (item: T) => void,
    private readonly onOver: () => void,
  ) {}

  get idle(): boolean {
    return this.state === 'idle';
  }

  get over(): boolean {
    return this.state === 'over';
  }

  /** Far `ahead`, each pull waits a microtask, in which the loop can take an item. */
  pull(ahead = 0): void {
    this.state = 'pulling';
    if (ahead < BURST) this.source.request(this);
    else this.pullLater();
  }

  item(item: T): void {
    if (this.state === 'pulling') this.state = 'idle';
    shield(item);
    this.onItem(item);
  }

  end(): void {
    this.state = 'over';
    this.onOver();
  }

  fail(error: unknown): void {
    this.failure = { error };
    this.end();
  }

  private pullLater(): void {
    later(() => this.source.request(this));
  }
}
