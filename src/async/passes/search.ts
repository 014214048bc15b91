import { isThenable } from '../../core/arguments/check.js';
import { END, isEnd } from '../../core/sources/end.js';
import type { BasePass } from './base.js';
import type { Observer } from './observer.js';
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
    private readonly observer: Observer | undefined,
  ) {
    super(source);
  }

  item(item: T): void {
    const { observer, source, stopsAt } = this;
    const fn = observer === undefined ? this.fn : observer.sample(this.fn);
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
      observer?.threw(error);
      return this.fail(error);
    }
    calling.pass = outer;
    this.work.end();
    if (waits) this.judgeLater(result as PromiseLike<unknown>, item);
    else this.judge(result, item);
  }

  private judgeLater(result: PromiseLike<unknown>, item: T): void {
    this.whenReady(this.observer?.awaited(result) ?? result, (value) => this.judge(value, item));
  }

  private judge(result: unknown, item: T): void {
    if (!!result === this.stopsAt) this.emit(item);
    else this.advance();
  }
}
