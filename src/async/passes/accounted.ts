import { Queue } from '../../core/replay/queue.js';
import type { Drops } from '../../core/sources/drops.js';
import type { BasePass } from './base.js';
import { Handovers } from './handovers.js';
import { Stage } from './stage.js';

/**
 * Rule 6. Gives the pass that `build` makes of `inputs` and, with `drops`, accounts for its items:
 * each that goes in is held until a result comes out, and what is held at the end, or arrives after
 * it, is handed back. So the pass in between needs to know nothing of `onDrop`.
 */
export function accounted<T, U>(
  inputs: BasePass<T>[],
  drops: Drops<U> | undefined,
  build: (inputs: BasePass<T>[]) => BasePass<U>,
): BasePass<U> {
  if (!drops) return build(inputs);
  const account = new Account(drops);
  const recorded = inputs.map((input, index) => new RecordedPass(input, account, index));
  return new AccountedPass(build(recorded), account);
}

class Account<U> {
  readonly held = new Queue<[item: unknown, index: number]>();
  handovers: Handovers | undefined = undefined;

  constructor(private readonly drops: Drops<U>) {}

  /** Strikes off the items that went into `result`. */
  gave(result: U): void {
    const { drops, held } = this;
    for (let n = drops.given?.(result) ?? Infinity; n > 0 && held.size > 0; n--) held.shift();
  }

  handBack(item: unknown, index: number): void {
    this.handovers!.make(() => this.drops.onDrop(item, index));
  }
}

class RecordedPass<T, U> extends Stage<T, T> {
  constructor(
    input: BasePass<T>,
    private readonly account: Account<U>,
    private readonly index: number,
  ) {
    super(input);
  }

  item(item: T): void {
    if (this.done) return this.account.handBack(item, this.index);
    this.account.held.push([item, this.index]);
    this.emit(item);
  }

  override get wantsLate(): boolean {
    return true;
  }
}

class AccountedPass<U> extends Stage<U, U> {
  constructor(
    results: BasePass<U>,
    private readonly account: Account<U>,
  ) {
    super(results);
    account.handovers = new Handovers(this);
    this.onStop(() => account.held.drain().forEach((held) => account.handBack(...held)));
  }

  item(result: U): void {
    this.account.gave(result);
    this.emit(result);
  }

  /** The items of a late result are handed back here, and must not go on as well. */
  override get wantsLate(): boolean {
    return false;
  }
}
