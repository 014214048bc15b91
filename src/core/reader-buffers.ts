import { checkBound, checkInteger, complaint, readBound, readOptions } from './check.js';
import { Queue } from './queue.js';
import type { HistoryOptions } from './options.js';

/** What a reader keeps between its source and its user. */
export interface ReaderBuffer<T> {
  /** Whether there is an item to give without asking the source. */
  readonly ready: boolean;
  /** Takes in the source's next item, which is asked for only when it is not `ready`. */
  add(item: T): void;
  peek(): T;
  take(): T;
  clear(): void;
}

/** The buffer of `peekable` and `borrow`. */
export class Lookahead<T> implements ReaderBuffer<T> {
  /** The next item is the last one. */
  private readonly stack: T[] = [];

  get ready(): boolean {
    return this.stack.length > 0;
  }

  add(item: T): void {
    this.stack.push(item);
  }

  prepend(items: readonly T[]): void {
    for (let i = items.length - 1; i >= 0; i--) this.stack.push(items[i]);
  }

  peek(): T {
    return this.stack[this.stack.length - 1];
  }

  take(): T {
    return this.stack.pop() as T;
  }

  clear(): void {
    this.stack.length = 0;
  }
}

/** The buffer of `seekable`. An item that was only peeked at does not count against `history`. */
export class Tape<T> implements ReaderBuffer<T> {
  position = 0;
  private readonly history: number;
  private items = new Queue<T>();
  /** The index of the first of `items`. */
  private oldest = 0;

  constructor(options: HistoryOptions | undefined) {
    const { history } = readOptions('seekable', options, ['history']);
    this.history = readBound('seekable', 'history', history);
  }

  get ready(): boolean {
    return this.position < this.oldest + this.items.size;
  }

  add(item: T): void {
    this.items.push(item);
  }

  peek(): T {
    return this.items.at(this.position - this.oldest);
  }

  take(): T {
    const item = this.peek();
    this.moveTo(this.position + 1);
    return item;
  }

  clear(): void {
    this.items = new Queue();
  }

  /** Checks the argument of `seek`, and returns the index that it asks for. */
  target(index: number): number {
    checkBound('seek', 'index', index);
    if (index >= this.oldest) return index;
    throw this.tooOld('seek', 'index', this.oldest, index);
  }

  /** The same for `seekBy`. */
  targetBy(delta: number): number {
    if (delta !== Infinity) checkInteger('seekBy', 'delta', delta);
    if (this.position + delta >= this.oldest) return this.position + delta;
    throw this.tooOld('seekBy', 'delta', this.oldest - this.position, delta);
  }

  /** Moves as near to `index` as the items read so far allow, and says whether it got there. */
  moveTo(index: number): boolean {
    this.position = Math.min(index, this.oldest + this.items.size);
    for (; this.position - this.oldest > this.history; this.oldest++) this.items.shift();
    return this.position === index;
  }

  private tooOld(name: string, what: string, least: number, value: number): RangeError {
    const reason = this.oldest > 0 ? `; history keeps only the last ${this.history}` : '';
    return new RangeError(complaint(name, `${what} must be at least ${least}`, value) + reason);
  }
}
