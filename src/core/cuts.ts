import { checkSize, readBound } from './check.js';
import { LengthMismatchError } from './errors.js';
import { plural } from './show.js';

/** Checks the bounds of `slice`, and returns `stop` with its default. */
export function checkSlice(start: number, stop: number | null | undefined, step: number): number {
  checkSize('slice', 'start', start);
  checkSize('slice', 'step', step, 1);
  return readBound('slice', 'stop', stop ?? undefined);
}

/** The error of a strict `batched` whose source ran out inside a batch. */
export function incompleteBatch(size: number, row: number, pulled: unknown[]): LengthMismatchError {
  return new LengthMismatchError(
    `batched() batch at index ${row} must have ${plural(size, 'item')}, got ${pulled.length}`,
    { row, source: 0, pulled },
  );
}

/** Takes items one by one, and gives a fresh array of the last `size` once there are that many. */
export function slider<T>(size: number): (item: T) => T[] | undefined {
  const recent: T[] = [];
  return (item) => {
    if (recent.push(item) < size) return undefined;
    const window = recent.slice();
    recent.shift();
    return window;
  };
}

/** Collects runs of items with equal keys. Keys compare as in a `Map`, so `NaN` equals itself. */
export class Grouper<K, T> {
  /** The group that is still growing. */
  open: [K, T[]] | undefined = undefined;

  /** Adds an item, and returns the group that this finishes, if any. */
  add(key: K, item: T): [K, T[]] | undefined {
    const group = this.open;
    if (group && (group[0] === key || Object.is(group[0], key))) {
      group[1].push(item);
      return undefined;
    }
    this.open = [key, [item]];
    return group;
  }
}
