import { checkNumber } from '../arguments/check.js';

/** Fills batches by count and by weight. While a batch `isReady`, `take` it before the next `add`. */
export class Packer<T> {
  /** The batch that had no room for the last item. */
  private closed: T[] | undefined = undefined;
  private open: T[] = [];
  private weight = 0;

  constructor(
    private readonly size: number,
    private readonly maxWeight: number,
  ) {}

  get held(): number {
    return this.open.length + (this.closed?.length ?? 0);
  }

  /** True if a batch can take no more. At exactly `maxWeight`, an item of no weight still fits. */
  get isReady(): boolean {
    const { closed, open } = this;
    return closed !== undefined || open.length === this.size || this.weight > this.maxWeight;
  }

  /** Says whether `item` has begun a batch. */
  add(item: T, weight: unknown): boolean {
    checkWeight(weight);
    if (this.weight + weight > this.maxWeight && this.open.length > 0) this.closed = this.take();
    this.weight += weight;
    return this.open.push(item) === 1;
  }

  /** Takes out the oldest batch, ready or not. */
  take(): T[] {
    const { closed, open } = this;
    this.closed = undefined;
    if (closed) return closed;
    this.open = [];
    this.weight = 0;
    return open;
  }
}

function checkWeight(weight: unknown): asserts weight is number {
  const isValid = typeof weight === 'number' && weight >= 0;
  checkNumber('batched', 'weight result must be a non-negative number', weight, isValid);
}
