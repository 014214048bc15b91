import { complaint } from '../arguments/check.js';
import { type End, END } from '../sources/end.js';
import { Arranger } from './arrangers.js';
import { identityOf } from './identity.js';
import { KEY_KINDS, showKey, snapshotKey } from './keys.js';
import { KeyKinds } from './kinds.js';
import { type KeyOf, type Ordering, placeOf } from './ordering.js';
import type { Strand } from './strand.js';

/** A key that a tolerance can apply to. */
type Time = number | bigint | Date;

/** The options of `zipAsOf` that decide a match. */
export interface Matching {
  readonly ordering: Ordering;
  /** With `by`, each of these gives `[key, by]`. */
  readonly keys: readonly KeyOf[];
  readonly hasBy: boolean;
  readonly tolerance: number | bigint | undefined;
}

/** The latest right item of one `by`. */
interface Latest {
  readonly item: unknown;
  readonly key: unknown;
  readonly row: number;
  isGiven: boolean;
}

/** `zipAsOf`. It reads the right source up to the first item that is after the left one. */
export class AsOfMatcher extends Arranger {
  private readonly latest = new Map<unknown, Latest>();
  /** For each strand, the identity of its item's `by`. */
  private readonly groups: unknown[] = [undefined, undefined];
  private readonly kinds = new KeyKinds();
  /** Whether the right strand's item is after the left strand's. */
  private isRightAhead = false;

  constructor(private readonly matching: Matching) {
    super(matching.keys);
  }

  /** An item that has been given counts too, since it may be given again. */
  override get size(): number {
    return this.latest.size + super.size;
  }

  add(strand: Strand, found: unknown): void {
    const { hasBy, ordering, tolerance } = this.matching;
    strand.follow(ordering, hasBy ? (found as unknown[])[0] : found);
    if (tolerance !== undefined) this.checkTime(strand);
    if (hasBy) this.groups[strand.index] = this.groupOf(strand, (found as unknown[])[1]);
    const [left, right] = this.strands;
    // The two first keys may be async, and come in either order.
    if (left.key === undefined || right.key === undefined) return;
    this.isRightAhead = ordering.compare(left.key, right.key) < 0;
  }

  override wanted(): readonly Strand[] {
    const empty = super.wanted();
    const [left, right] = this.strands;
    // Once the left source has ended, the right one is read on for the check of its order.
    if (empty.length > 0 || !right.held || (left.held && this.isRightAhead)) return empty;
    const { key, row } = right;
    this.latest.set(this.groups[1], { item: right.give(), key, row, isGiven: false });
    return [right];
  }

  take(): [item: unknown, latest: unknown] | End {
    const [left] = this.strands;
    if (!left.held) return END;
    this.empty = [left];
    const latest = this.latest.get(this.groups[0]);
    if (!latest || this.isTooOld(latest, left)) return [left.give(), undefined];
    latest.isGiven = true;
    return [left.give(), latest.item];
  }

  override held(): [item: unknown, index: number][] {
    const unused = [...this.latest.values()].filter(({ isGiven }) => !isGiven);
    unused.sort((a, b) => a.row - b.row);
    return unused.map(({ item }): [unknown, number] => [item, 1]).concat(super.held());
  }

  private isTooOld(latest: Latest, left: Strand): boolean {
    const { tolerance } = this.matching;
    return tolerance !== undefined && lag(left.key as Time, latest.key as Time) > tolerance;
  }

  private checkTime({ index, key, row }: Strand): void {
    if (typeof key !== 'string' && !Array.isArray(key)) return;
    throw new TypeError(
      `${this.matching.ordering.name}() key at ${placeOf(row, index)} must be a number, bigint ` +
        `or date to have a tolerance, got ${showKey(key)}`,
    );
  }

  private groupOf({ index, row }: Strand, found: unknown): unknown {
    const { name } = this.matching.ordering;
    const by = snapshotKey(found);
    if (by === undefined) {
      const requirement = `by at ${placeOf(row, index)} must be ${KEY_KINDS}`;
      throw new TypeError(`${name}() ${requirement}, got ${showKey(found)}`);
    }
    // `7` beside `'7'` would pass for items with no match.
    const earlier = this.kinds.clash(by);
    if (earlier === undefined) return identityOf(name, by, row);
    const got = `${showKey(earlier)} and ${showKey(by)}`;
    throw new TypeError(`${name}() by must give keys of one kind, got ${got}`);
  }
}

/** It is exact for integers of any size, such as nanoseconds since 1970. */
function lag(later: Time, earlier: Time): number | bigint {
  if (typeof later === 'bigint' || typeof earlier === 'bigint') {
    if (isWhole(later) && isWhole(earlier)) return BigInt(later) - BigInt(earlier);
  }
  return Number(later) - Number(earlier);
}

function isWhole(time: Time): time is number | bigint {
  return typeof time === 'bigint' || Number.isInteger(time);
}

export function readTolerance(name: string, value: unknown): Matching['tolerance'] {
  if (value === undefined) return undefined;
  const isNumeric = typeof value === 'number' || typeof value === 'bigint';
  if (isNumeric && value >= 0) return value;
  const message = complaint(name, 'tolerance must be a non-negative number or bigint', value);
  throw isNumeric ? new RangeError(message) : new TypeError(message);
}
