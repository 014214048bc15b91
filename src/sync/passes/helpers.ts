import { selfPull } from '../../core/arguments/check.js';
import { type End, END, isEnd } from '../../core/sources/end.js';
import { abort, type BasePass, Stage, toResult } from './base.js';

export class MapPass<T, U> extends Stage<T, U> {
  private index = 0;
  private running = false;

  constructor(
    source: BasePass<T>,
    private readonly fn: (item: T, index: number) => U,
  ) {
    super(source);
  }

  pull(): U | End {
    const { fn } = this;
    if (this.running) throw selfPull();
    try {
      const item = this.source.pull();
      if (isEnd(item)) return END;
      this.running = true;
      const result = fn(item, this.index++);
      this.running = false;
      return result;
    } catch (error) {
      this.running = false;
      return abort([this], error);
    }
  }

  override next(): IteratorResult<U, undefined> {
    return toResult(this.pull());
  }

  /** A filter over this pass, which must not have been pulled, and is not used again. */
  filtered(keep: (item: U, index: number) => unknown): BasePass<U> {
    return new FilterPass(this.source, keep, this.fn);
  }

  override fold<V>(add: (total: V, item: U, index: number) => V, total: V, index: number): V {
    const { fn } = this;
    const offset = index - this.index;
    return this.source.fold((sum, item, i) => add(sum, fn(item, i), i + offset), total, this.index);
  }
}

/** A filter, and the map before it if there is one, in a single loop (benchmark "pipeline"). */
export class FilterPass<T, U = T> extends Stage<T, U> {
  private index = 0;
  private running = false;

  constructor(
    source: BasePass<T>,
    private readonly keep: (item: U, index: number) => unknown,
    private readonly fn?: (item: T, index: number) => U,
  ) {
    super(source);
  }

  pull(): U | End {
    const { fn, keep, source } = this;
    if (this.running) throw selfPull();
    this.running = true;
    let item: T | U | End;
    try {
      while (!isEnd((item = source.pull()))) {
        const index = this.index++;
        if (fn) item = fn(item, index);
        if (keep(item as U, index)) break;
      }
    } catch (error) {
      this.running = false;
      abort([this], error);
    }
    this.running = false;
    return item as U | End;
  }

  override next(): IteratorResult<U, undefined> {
    return toResult(this.pull());
  }

  override fold<V>(add: (total: V, item: U, index: number) => V, total: V, index: number): V {
    const { fn, keep } = this;
    const step = (sum: V, item: T, i: number): V => {
      const value = fn ? fn(item, i) : (item as unknown as U);
      return keep(value, i) ? add(sum, value, index++) : sum;
    };
    return this.source.fold(step, total, this.index);
  }
}

/** `take`, `drop` and `slice`. It pulls nothing beyond the last item that it gives. */
export class SlicePass<T> extends Stage<T, T> {
  private index = 0;

  constructor(
    source: BasePass<T>,
    private wanted: number,
    private readonly stop: number,
    private readonly step: number,
  ) {
    super(source);
  }

  pull(): T | End {
    if (this.wanted >= this.stop) this.release();
    let item;
    do item = this.source.pull();
    while (!isEnd(item) && this.index++ < this.wanted);
    this.wanted += this.step;
    return item;
  }

  override next(): IteratorResult<T, undefined> {
    return toResult(this.pull());
  }
}
