import { FRAME_HEAD, PAGE_SIZE } from './log.js';
import type { Store } from './store.js';

/** Where one pass is in a store, with the part of the file that it has in memory. */
export class Cursor<T> {
  private position = 0;
  /** `page[0..filled]` is the file from `pageStart` on. */
  private page: Buffer = Buffer.alloc(0);
  private pageStart = 0;
  private filled = 0;

  constructor(private readonly store: Store<T>) {}

  /** Whether the next item has been stored. */
  get ready(): boolean {
    return this.position < this.store.log.length;
  }

  /** Whether that item is in memory. If not, load until it is. */
  get loaded(): boolean {
    return this.position >= this.store.log.flushed || this.atHand >= this.needed;
  }

  read(): T {
    const { position, store } = this;
    const { log } = store;
    const buffered = position >= log.flushed;
    const bytes = buffered ? log.buffer : this.page;
    const offset = position - (buffered ? log.flushed : this.pageStart);
    const size = FRAME_HEAD + bytes.readUInt32LE(offset);
    this.position += size;
    return store.revive(position, bytes, offset + FRAME_HEAD, offset + size);
  }

  loadSync(): void {
    const { log } = this.store;
    try {
      const room = this.makeRoom();
      this.accept(log.file!.readSync(room, this.pageStart + this.filled));
    } catch (error) {
      throw log.failure('read', error);
    }
  }

  async load(): Promise<void> {
    const { log } = this.store;
    try {
      const room = this.makeRoom();
      this.accept(await log.file!.read(room, this.pageStart + this.filled));
    } catch (error) {
      throw log.failure('read', error);
    }
  }

  /** How many bytes of the page are at or after the position. */
  private get atHand(): number {
    return Math.max(this.pageStart + this.filled - this.position, 0);
  }

  /** The size of the next frame, as far as the page tells it. */
  private get needed(): number {
    if (this.atHand < FRAME_HEAD) return FRAME_HEAD;
    return FRAME_HEAD + this.page.readUInt32LE(this.position - this.pageStart);
  }

  /** Moves what is at hand to the start of a page that fits the frame, and returns the rest. */
  private makeRoom(): Buffer {
    const { page, atHand, filled } = this;
    const size = Math.max(this.needed, PAGE_SIZE);
    if (size !== page.length) this.page = Buffer.allocUnsafeSlow(size);
    page.copy(this.page, 0, filled - atHand, filled);
    this.pageStart = this.position;
    this.filled = atHand;
    // What lies beyond `flushed` may be half written.
    return this.page.subarray(atHand, this.store.log.flushed - this.position);
  }

  private accept(count: number): void {
    if (count === 0) throw new Error('it is shorter than what was written');
    this.filled += count;
  }
}
