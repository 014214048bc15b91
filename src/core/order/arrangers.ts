import { type End, END } from '../sources/end.js';
import { Heap } from './heap.js';
import { Strand } from './strand.js';
import type { KeyOf, Ordering } from './ordering.js';

const NONE: readonly Strand[] = [];

/**
 * One pass of a function by key, without the pulling. A twin pulls each strand that is `wanted`, has
 * it hold the item, and calls `add` with the key. When none is wanted, it can `take` a result.
 */
export abstract class Arranger {
  readonly strands: readonly Strand[];
  /** Gets each item that is let go before the end, and is in no result. */
  onDiscard: ((item: unknown) => void) | undefined = undefined;
  protected empty: readonly Strand[];

  constructor(keys: readonly KeyOf[]) {
    this.empty = this.strands = keys.map((key, index) => new Strand(index, key));
  }

  /** How many items it holds. */
  get size(): number {
    return this.strands.reduce((count, { held }) => count + Number(held), 0);
  }

  abstract add(strand: Strand, key: unknown): void;
  /** The next result, or `END`. */
  abstract take(): unknown;

  /** Each strand is named once. One whose source has ended adds nothing, and is not named again. */
  wanted(): readonly Strand[] {
    const { empty } = this;
    this.empty = NONE;
    return empty;
  }

  /** Rule 6: the items that were pulled and not given, each with the position of its source. */
  held(): [item: unknown, index: number][] {
    return this.strands.filter(({ held }) => held).map(({ item, index }) => [item, index]);
  }
}

/** `mergeSorted`. */
export class Merger extends Arranger {
  private readonly heap: Heap<Strand>;
  private readonly alone = this.strands.map((strand) => [strand]);

  constructor(
    private readonly ordering: Ordering,
    keys: readonly KeyOf[],
  ) {
    super(keys);
    this.heap = new Heap(ordering);
  }

  add(strand: Strand, key: unknown): void {
    strand.follow(this.ordering, key);
    this.heap.push(strand);
  }

  take(): unknown {
    const strand = this.heap.pop();
    if (!strand) return END;
    this.empty = this.alone[strand.index];
    return strand.give();
  }
}

/** `zipSorted`. A row has a cell for each source, so a heap would save nothing. */
export class Aligner extends Arranger {
  constructor(
    private readonly ordering: Ordering,
    keys: readonly KeyOf[],
    private readonly fill: unknown,
  ) {
    super(keys);
  }

  add(strand: Strand, key: unknown): void {
    strand.follow(this.ordering, key);
  }

  take(): unknown[] | End {
    let least: Strand[] | undefined;
    for (const strand of this.strands) {
      if (!strand.held) continue;
      const order = least ? this.ordering.compare(least[0].key, strand.key) : 1;
      if (order > 0) least = [strand];
      else if (order === 0) least!.push(strand);
    }
    if (!least) return END;
    const row = this.strands.map(() => this.fill);
    for (const strand of least) row[strand.index] = strand.give();
    this.empty = least;
    return row;
  }
}

/** `sorted`. It lets go of the items that cannot be among the first `count`. */
export class Sorter extends Arranger {
  private keys: unknown[] = [];
  /** Equal ones as they came and then, once sorted, with the least at the end. */
  private items: unknown[] = [];
  private sorted = false;
  /** Whether the first `count` keys are in order, so that the last of them is the one to beat. */
  private trimmed = false;

  constructor(
    private readonly ordering: Ordering,
    keys: readonly KeyOf[],
    private readonly count: number,
  ) {
    super(keys);
  }

  override get size(): number {
    return this.items.length + super.size;
  }

  add(strand: Strand, found: unknown): void {
    const { count, keys, ordering } = this;
    const key = ordering.admit(found, strand.row);
    const isBeaten = this.trimmed && ordering.compare(keys[count - 1], key) <= 0;
    const item = strand.give();
    this.empty = this.strands;
    if (isBeaten) return this.onDiscard?.(item);
    this.items.push(item);
    // With room for a share of `count`, the trimming costs each item a constant time.
    if (keys.push(key) > 1.25 * count + 16) this.trim();
  }

  take(): unknown {
    if (!this.sorted) {
      const order = this.ordering.arrange(this.keys).reverse();
      this.items = order.map((index) => this.items[index]);
      this.keys = [];
      this.sorted = true;
    }
    return this.items.length > 0 ? this.items.pop() : END;
  }

  override held(): [item: unknown, index: number][] {
    const items = this.sorted ? this.items.toReversed() : this.items;
    return items.map((item): [unknown, number] => [item, 0]).concat(super.held());
  }

  private trim(): void {
    const order = this.ordering.arrange(this.keys);
    const kept = order.slice(0, this.count);
    if (this.onDiscard)
      for (const index of order.slice(this.count)) this.onDiscard(this.items[index]);
    this.keys = kept.map((index) => this.keys[index]);
    this.items = kept.map((index) => this.items[index]);
    this.trimmed = true;
  }
}
