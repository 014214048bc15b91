import { END, type End, isEnd } from '../../core/end.js';
import { checkInner, checkSource } from '../../core/sources.js';
import type { Source } from '../../core/types.js';
import { abort, type BasePass, Stage, toResult } from './base.js';
import { GeneratedPass } from './generated.js';
import { open } from './open.js';

export class MapPass<T, U> extends Stage<T, U> {
  private index = 0;

  constructor(
    source: BasePass<T>,
    private readonly fn: (item: T, index: number) => U,
  ) {
    super(source);
  }

  pull(): U | End {
    const { fn } = this;
    try {
      const item = this.source.pull();
      return isEnd(item) ? END : fn(item, this.index++);
    } catch (error) {
      return abort([this], error);
    }
  }

  override next(): IteratorResult<U, undefined> {
    return toResult(this.pull());
  }

  override fold<V>(add: (total: V, item: U, index: number) => V, total: V, index: number): V {
    const { fn } = this;
    const offset = index - this.index;
    return this.source.fold((sum, item, i) => add(sum, fn(item, i), i + offset), total, this.index);
  }
}

export class FilterPass<T> extends Stage<T, T> {
  private index = 0;

  constructor(
    source: BasePass<T>,
    private readonly keep: (item: T, index: number) => unknown,
  ) {
    super(source);
  }

  pull(): T | End {
    const { keep, source } = this;
    try {
      for (;;) {
        const item = source.pull();
        if (isEnd(item) || keep(item, this.index++)) return item;
      }
    } catch (error) {
      return abort([this], error);
    }
  }

  override next(): IteratorResult<T, undefined> {
    return toResult(this.pull());
  }

  override fold<V>(add: (total: V, item: T, index: number) => V, total: V, index: number): V {
    const { keep } = this;
    const step = (sum: V, item: T, i: number): V => (keep(item, i) ? add(sum, item, index++) : sum);
    return this.source.fold(step, total, this.index);
  }
}

/** `take`, `drop` and `slice`. It pulls nothing beyond the last item that it gives. */
export class SlicePass<T> extends Stage<T, T> {
  private position = 0;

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
    while (!isEnd(item) && this.position++ < this.wanted);
    this.wanted += this.step;
    return item;
  }
}

/** Gives the items of each source that `sources` gives. */
export function flatten<T>(sources: BasePass<Source<T>>, allowStrings: boolean): BasePass<T> {
  function* items(): Generator<T> {
    for (const source of sources) {
      checkInner(source, allowStrings, checkSource);
      yield* open('flatMap', source);
    }
  }
  return new GeneratedPass('flatMap', [sources], items());
}
