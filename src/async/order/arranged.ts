import { isThenable } from '../../core/arguments/check.js';
import type { Arranger } from '../../core/order/arrangers.js';
import type { Strand } from '../../core/order/strand.js';
import { keyFor } from '../../core/order/ordering.js';
import type { Arrangement } from '../../core/order/plans.js';
import type { Drops } from '../../core/sources/drops.js';
import { isEnd } from '../../core/sources/end.js';
import { BasePass } from '../passes/base.js';
import { Handovers } from '../passes/handovers.js';
import type { Observer, Start, Tracker } from '../passes/observer.js';
import { openAll } from '../passes/open.js';
import type { Receiver } from '../passes/protocol.js';
import { shield } from '../passes/shield.js';
import { AsyncSeq } from '../seq.js';

/** The results of any function by key. */
export function arranged<U>(plan: Arrangement, tracker?: Tracker): AsyncSeq<U> {
  return new AsyncSeq(plan.sources, arranging<U>(plan), tracker);
}

export function arranging<U>({ name, sources, drops, start }: Arrangement): Start<U> {
  return (opening, observer) =>
    new ArrangedPass<U>(openAll(name, sources, opening), start(), drops, observer);
}

/** Asks at once all the sources whose items it needs, and gives a result when they have answered. */
class ArrangedPass<U> extends BasePass<U> {
  private readonly receivers: Receiver<unknown>[];
  private readonly handovers: Handovers | undefined;
  private unanswered = 0;

  constructor(
    private readonly passes: BasePass<unknown>[],
    private readonly arranger: Arranger,
    private readonly drops: Drops | undefined,
    private readonly observer: Observer | undefined,
  ) {
    super();
    this.handovers = drops && new Handovers(this);
    observer?.reads(passes[0]);
    if (observer) arranger.onDiscard = (item) => observer.drop(item);
    if (drops ?? observer)
      this.onStop(() => arranger.held().forEach((held) => this.handBack(...held)));
    for (const pass of passes) this.reads(pass);
    this.receivers = arranger.strands.map((strand) => ({
      item: (item) => this.arrived(strand, item),
      end: () => this.answered(),
      fail: (error) => this.fail(error),
    }));
  }

  override get held(): number {
    return this.arranger.size;
  }

  protected step(): void {
    const strands = this.arranger.wanted();
    this.unanswered = strands.length;
    if (strands.length === 0) this.give();
    for (const { index } of strands) {
      if (!this.done) this.passes[index].request(this.receivers[index]);
    }
  }

  override get wantsLate(): boolean {
    return this.drops !== undefined;
  }

  private arrived(strand: Strand, item: unknown): void {
    if (this.done) return this.handBack(item, strand.index);
    shield(item);
    strand.hold(item);
    let key;
    try {
      key = this.call(this.observer?.sample(keyFor) ?? keyFor, strand, item);
    } catch (error) {
      return this.fail(error);
    }
    if (isThenable(key))
      this.whenReady(this.observer?.awaited(key) ?? key, (found) => this.add(strand, found));
    else this.add(strand, key);
  }

  private add(strand: Strand, key: unknown): void {
    if (this.done) return;
    try {
      this.arranger.add(strand, key);
    } catch (error) {
      return this.fail(error);
    }
    this.answered();
  }

  private answered(): void {
    if (--this.unanswered === 0) this.advance();
  }

  private give(): void {
    let result;
    try {
      result = this.arranger.take();
    } catch (error) {
      return this.fail(error);
    }
    if (isEnd(result)) this.end();
    else this.emit(result as U);
  }

  private handBack(item: unknown, index: number): void {
    const { drops } = this;
    this.observer?.drop(item);
    this.handovers?.make(() => drops!.onDrop(item, index));
  }
}
