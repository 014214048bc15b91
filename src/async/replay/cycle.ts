import { refuseOptions } from '../../core/arguments/check.js';
import { isKnownReiterable } from '../../core/sources/one-shot.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { through } from '../build.js';
import type { BasePass } from '../passes/base.js';
import type { Observer } from '../passes/observer.js';
import { open } from '../passes/open.js';
import { INNER } from '../passes/opening.js';
import { SerialPass } from '../passes/serial.js';
import type { AsyncSeq } from '../seq.js';

/**
 * The items of `source`, over and over, until a lap is empty. A source known to be re-iterable is
 * read afresh for each lap; the items of any other source are kept.
 *
 * @example
 * await cycle('ab').take(5).toArray(); // => ['a', 'b', 'a', 'b', 'a']
 */
export function cycle<T>(source: AsyncSource<T>): AsyncSeq<T> {
  refuseOptions('cycle', arguments[1]);
  return through(
    'cycle',
    source,
    (lap, observer) => new CyclePass(source, lap, observer),
    'forwards',
  );
}

class CyclePass<T> extends SerialPass<T> {
  /** Takes the items of the first lap, unless the source can be read again. */
  private kept: T[] | undefined;
  private readonly again: AsyncSource<T>;
  private lapIsEmpty = true;

  constructor(
    private readonly original: AsyncSource<T>,
    firstLap: BasePass<T>,
    private readonly observer: Observer | undefined,
  ) {
    super();
    this.kept = isKnownReiterable(original) ? undefined : [];
    this.again = this.kept ?? original;
    this.attach(firstLap);
  }

  override get held(): number {
    return this.again === this.original ? 0 : (this.again as T[]).length;
  }

  protected begin(): void {
    this.kept = undefined;
    this.lapIsEmpty = true;
    this.follow(() => {
      const lap = open('cycle', this.again, INNER);
      if (this.again === this.original) this.observer?.reads(lap);
      return lap;
    });
  }

  protected override onItem(item: T): void {
    this.lapIsEmpty = false;
    this.kept?.push(item);
    this.emit(item);
  }

  protected override onEnd(): void {
    if (this.lapIsEmpty) this.end();
    else this.begin();
  }
}
