import { KeyKinds } from '../../core/order/kinds.js';
import type { Strand } from '../../core/order/strand.js';
import type { Ordering } from '../../core/order/ordering.js';
import type { FileStep, StorageReader } from '../spool/storage.js';
import type { Store } from '../spool/store.js';
import { ExternalSort } from './external-sort.js';
import type { KeyedFrame, Scan } from './frames.js';

/** About what a value takes on the heap beside its content, or an item in the arrays of a sort. */
const OVERHEAD = 24;

/**
 * The storage of `spoolSorted`. A frame is a key and then its item, so that no key is worked out
 * twice. An item that is its own key is stored once.
 */
export class SortedItems<T> extends ExternalSort<unknown, T> {
  readonly whole = true;
  protected doubtful: boolean;
  private readonly kinds = new KeyKinds();

  constructor(
    store: Store<T>,
    private readonly ordering: Ordering,
    private readonly keyed: boolean,
  ) {
    super(store);
    this.doubtful = ordering.isCustom;
  }

  get size(): number {
    return this.frames;
  }

  reader(): StorageReader<T> {
    return new SortedReader(this);
  }

  keyAt(bytes: Buffer, start: number): unknown {
    const { store } = this;
    return this.keyed ? store.decoder.read(bytes, start) : store.revive(bytes, start);
  }

  itemOf({ bytes, itemStart, key }: KeyedFrame<unknown>): T {
    return (this.keyed ? this.store.revive(bytes, itemStart) : key) as T;
  }

  compare(a: unknown, b: unknown): number {
    return this.ordering.compare(a, b);
  }

  protected encode(item: unknown, found: unknown, { row }: Strand): number {
    const { ordering, store } = this;
    const { encoder } = store;
    const key = ordering.admit(found, row);
    this.doubtful ||= this.kinds.clash(key) !== undefined;
    if (!this.keyed) store.write(item);
    else if (!ordering.isCustom) encoder.key(key);
    else store.writePlain('key', key, 'Have key return plain data for compare to order');
    const weight = encoder.size + OVERHEAD * (encoder.values + 1);
    if (this.keyed) store.write(item);
    return weight;
  }

  protected arrange(bytes: Buffer, starts: Uint32Array): Uint32Array {
    const keys = new Array<unknown>(starts.length);
    for (let i = 0; i < keys.length; i++) keys[i] = this.keyAt(bytes, starts[i]);
    return new Uint32Array(this.ordering.arrange(keys)).map((index) => starts[index]);
  }
}

/** A reader of a sort whose frames have one item each. */
export class SortedReader<K, T> implements StorageReader<T> {
  private scan: Scan<K> | undefined = undefined;
  private given = 0;

  constructor(private readonly items: ExternalSort<K, T> & { itemOf(frame: KeyedFrame<K>): T }) {}

  get ready(): boolean {
    return this.items.finished && this.given < this.items.size;
  }

  prepare(): FileStep | undefined {
    return (this.scan ??= this.items.scan()).prepare();
  }

  read(): T {
    this.given++;
    return this.items.itemOf(this.scan!.pop()!);
  }
}
