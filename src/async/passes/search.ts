import { isThenable } from '../../core/arguments/check.js';
import { END, isEnd } from '../../core/sources/end.js';
import type { BasePass } from './base.js';
import { calling } from './stack.js';
import { Stage } from './stage.js';

/**
 * The last stage under an eager method such as `find` or `forEach`. It calls `fn` for each item
 * and gives the first whose result is as truthy as `stopsAt`, if there is one. Items that its source
 * has ready are taken in a loop, with no request for each (benchmark "csv").
 */
export class SearchPass<T> extends Stage<T, T> {
  private index = 0;

  constructor(
    source: BasePass<T>,
    private readonly fn: (item: T, index: number) => unknown,
    private readonly stopsAt: boolean | undefined,
  ) {
    super(source);
  }

  item(item: T): void {
    const { fn, source, stopsAt } = this;
    // Only a request waits for a turn of the event loop.
    const drains = source.takeReady !== undefined && source.terms.turns === undefined;
    const outer = calling.pass;
    let result;
    let waits;
    calling.pass = this;
    this.work.begin();
    try {
      for (;;) {
        result = fn(item, this.index++);
        if ((waits = isThenable(result)) || !!result === stopsAt) break;
        const next = drains ? source.takeReady!() : END;
        if (isEnd(next)) break;
        item = next;
      }
    } catch (error) {
      calling.pass = outer;
      this.work.end();
      return this.fail(error);
    }
    calling.pass = outer;
    this.work.end();
    if (waits) this.judgeLater(result, item);
    else this.judge(result, item);
  }

  private judgeLater(result: unknown, item: T): void {
    this.whenReady(result, (value) => this.judge(value, item));
  }

  private judge(result: unknown, item: T): void {
    if (!!result === this.stopsAt) this.emit(item);
    else this.advance();
  }
}
