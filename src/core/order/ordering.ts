import { readCallback, readFlag } from '../arguments/check.js';
import { show } from '../arguments/show.js';
import { compareKeys, KEY_KINDS, snapshotKey, showKey } from './keys.js';
import { FEWEST, radixOrder } from './radix.js';

export type KeyOf = (item: unknown) => unknown;

export const ORDER_OPTIONS = ['key', 'compare'] as const;

const itself: KeyOf = (item) => item;

/** Checks a `key` option. Without one, an item is its own key. */
export function readKey(name: string, key: unknown, what = 'key'): KeyOf {
  return (readCallback(name, what, key) as KeyOf | undefined) ?? itself;
}

/** Calls a `key` with the item alone, so that one such as `parseInt` works. */
export function keyFor({ keyOf }: { readonly keyOf: KeyOf }, item: unknown): unknown {
  return keyOf(item);
}

/** Where an item is, for a message. `source` is left out where there is only one. */
export function placeOf(index: number, source?: number): string {
  return `index ${index}${source === undefined ? '' : ` of argument ${source + 1}`}`;
}

/** The one order of every function that takes `compare`. It refuses keys that have none. */
export class Ordering {
  readonly reverse: boolean;
  private readonly remedy: string = 'Set key to pick one, or compare to order anything else';
  private readonly custom: ((a: unknown, b: unknown) => unknown) | undefined;

  constructor(
    readonly name: string,
    compare: unknown,
    reverse?: unknown,
  ) {
    this.custom = readCallback(name, 'compare', compare) as Ordering['custom'];
    this.reverse = readFlag(name, 'reverse', reverse);
  }

  /** The default order, for a function that takes no `compare`. */
  static fixed(name: string): Ordering {
    return Object.assign(new Ordering(name, undefined), { remedy: 'Set key to pick one' });
  }

  get isCustom(): boolean {
    return this.custom !== undefined;
  }

  /** Checks the key of the item at `index`, in one of several sources or the only one. */
  admit(key: unknown, index: number, source?: number): unknown {
    if (this.custom) return key;
    const kept = snapshotKey(key);
    if (kept !== undefined) return kept;
    throw new TypeError(
      `${this.name}() key at ${placeOf(index, source)} must be ${KEY_KINDS}, ` +
        `got ${showKey(key)}. ${this.remedy}`,
    );
  }

  /** Below zero if the key `a` comes first, above zero if `b` does. Both have been admitted. */
  compare(a: unknown, b: unknown): number {
    const { custom } = this;
    const order = custom ? custom(a, b) : compareKeys(a, b);
    if (typeof order === 'number' && !Number.isNaN(order)) return this.reverse ? -order : order;
    if (typeof order === 'bigint') return Number(this.reverse ? -order : order);
    if (!custom) throw this.mixedKinds(a, b);
    const got = `${show(order)} for ${showKey(a)} and ${showKey(b)}`;
    throw new TypeError(`${this.name}() compare must return a number, got ${got}`);
  }

  mixedKinds(a: unknown, b: unknown): TypeError {
    const got = `${showKey(a)} and ${showKey(b)}`;
    return new TypeError(`${this.name}() keys must be of one kind, got ${got}`);
  }

  /** The positions of `keys`, in their order. Equal keys stay as they came. */
  arrange(keys: readonly unknown[]): number[] {
    if (!this.custom && keys.length >= FEWEST && keys.every((key) => typeof key === 'number')) {
      return radixOrder(keys, this.reverse);
    }
    return keys.map((_, index) => index).sort((a, b) => this.compare(keys[a], keys[b]));
  }
}
