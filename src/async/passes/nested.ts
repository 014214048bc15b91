import { Hold } from '../live/hold.js';
import { AwaitedPass } from './awaited.js';
import type { BasePass } from './base.js';
import { type Opening, SPAN } from './opening.js';
import { isDeep, unstacked } from './stack.js';
import { Stage } from './stage.js';

/** Starts a pass of a sequence over `sources`. However many are stacked, the stack stays short. */
export function startNested<T>(
  sources: readonly unknown[],
  start: (opening: Opening) => BasePass<T>,
  outer: Opening,
): BasePass<T> {
  const opening = { depth: outer.depth + 1, hold: outer.hold };
  if (opening.depth % SPAN > 0) return start(opening);
  if (!isDeep()) return new RelayPass(unstacked(() => start(opening)) as BasePass<T>);
  const hold = new Hold('from', sources, outer.hold);
  const started = Promise.resolve().then(() => hold.handOver(() => start({ depth: 0, hold })));
  return new RelayPass(new AwaitedPass(started));
}

class RelayPass<T> extends Stage<T, T> {
  private readonly ask = (): void => {
    if (!this.done) this.source.request(this);
  };

  item(item: T): void {
    this.work.begin();
    void unstacked(() => (this.work.end(), this.emit(item)));
  }

  override end(): void {
    void unstacked(() => super.end());
  }

  override fail(error: unknown): void {
    void unstacked(() => super.fail(error));
  }

  override get forwards(): boolean {
    return true;
  }

  protected override step(): void {
    void unstacked(this.ask);
  }
}
