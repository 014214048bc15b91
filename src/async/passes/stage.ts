import type { Failure } from '../../core/replay/ending.js';
import { BasePass } from './base.js';
import type { Receiver } from './protocol.js';

/** A pass that receives the items of one other pass, one for each request, and ends with that one. */
export abstract class Stage<T, U> extends BasePass<U> implements Receiver<T> {
  constructor(protected readonly source: BasePass<T>) {
    super();
    this.reads(source);
  }

  /** This stage and those before it, as far as each reads one other, and then the pass that is none. */
  *line(): Generator<BasePass<unknown>, void> {
    let pass = this as BasePass<unknown>;
    for (; pass instanceof Stage; pass = pass.source) yield pass;
    yield pass;
  }

  /** Leads to an answer, or to `advance` for another item. */
  abstract item(item: T): void;

  /** An error that is on its way here, through other stages, from a pass that is still closing. */
  protected get failureAhead(): Failure | undefined {
    let pass: BasePass<unknown> = this.source;
    while (!pass.done && pass instanceof Stage) pass = pass.source;
    return pass.link.failing;
  }

  protected step(): void {
    this.source.request(this);
  }
}

/** A stage that gives each item as it is. */
export class Conduit<T> extends Stage<T, T> {
  item(item: T): void {
    this.emit(item);
  }

  override get forwards(): boolean {
    return true;
  }
}
