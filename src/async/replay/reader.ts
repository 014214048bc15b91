import { checkFunction } from '../../core/arguments/check.js';
import { selfRead } from '../../core/replay/feed.js';
import { busyReader, type ReaderBuffer } from '../../core/replay/reader.js';
import { READER } from '../../core/sources/claims.js';
import { END } from '../../core/sources/end.js';
import { INSPECT } from '../../core/sources/inspect.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import type { BasePass } from '../passes/base.js';
import { OPEN } from '../passes/open.js';
import { AsyncIteratorBase } from '../passes/protocol.js';
import { rejectTraced } from '../passes/trace.js';
import { AsyncSeq } from '../seq.js';
import type { AsyncReader } from '../types.js';
import { FeedPass } from './feed-pass.js';
import { Feed } from './feed.js';

/** What `peekable` and `seekable` have in common: a reader that can look before it moves. */
export interface AsyncLookingReader<T> extends AsyncReader<T> {
  /**
   * What `next()` would return, without moving on.
   *
   * @example
   * await peekable('ab').peek(); // => { done: false, value: 'a' }
   */
  peek(): Promise<IteratorResult<T, undefined>>;
  /**
   * `next()`, if `predicate` accepts the next item. Otherwise it answers as done, and the item stays.
   *
   * @example
   * const tokens = peekable('-1');
   * await tokens.nextIf((token) => token === '-'); // => { done: false, value: '-' }
   * await tokens.nextIf((token) => token === '-'); // => { done: true, value: undefined }
   */
  nextIf<U extends T>(predicate: (item: T) => item is U): Promise<IteratorResult<U, undefined>>;
  nextIf(predicate: (item: T) => unknown): Promise<IteratorResult<T, undefined>>;
  /**
   * The items up to the first that `predicate` rejects, which stays in the reader. It is lazy, and
   * each pass goes on from where the reader stands.
   *
   * @example
   * const tokens = peekable('12+3');
   * await tokens.readWhile((token) => /\d/.test(token)).toArray(); // => ['1', '2']
   * await tokens.next(); // => { done: false, value: '+' }
   */
  readWhile<U extends T>(predicate: (item: T, index: number) => item is U): AsyncSeq<U>;
  readWhile(predicate: (item: T, index: number) => unknown): AsyncSeq<T>;
}

/** What `borrow`, `peekable` and `seekable` share. They differ in their buffers. */
export class BufferedReader<T, B extends ReaderBuffer<T>>
  extends AsyncIteratorBase
  implements AsyncReader<T>
{
  readonly [READER] = true;
  readonly feed: Feed<T>;
  /** Settles when every call made so far has been answered. Unset while there is none. */
  private turn: Promise<unknown> | undefined = undefined;
  /** The function whose predicate is running, up to its first `await`. */
  protected judging: string | undefined = undefined;

  constructor(
    name: string,
    source: AsyncSource<T>,
    readonly buffer: B,
  ) {
    super();
    this.feed = new Feed(name, source, (item) => buffer.add(item));
  }

  next(): Promise<IteratorResult<T, undefined>> {
    return this.look(() => this.buffer.take()).catch(rejectTraced);
  }

  peek(): Promise<IteratorResult<T, undefined>> {
    return this.look(() => this.buffer.peek()).catch(rejectTraced);
  }

  async nextIf(predicate: (item: T) => unknown): Promise<IteratorResult<T, undefined>> {
    checkFunction('nextIf', predicate);
    return this.look(() => this.buffer.take(), this.judge('nextIf', predicate));
  }

  readWhile(predicate: (item: T, index: number) => unknown): AsyncSeq<T> {
    checkFunction('readWhile', predicate);
    return new AsyncSeq([this], () => {
      let index = 0;
      return new ReaderPass(
        this,
        this.judge('readWhile', (item) => predicate(item, index++)),
      );
    });
  }

  return(): Promise<IteratorResult<T, undefined>> {
    return Promise.resolve({ done: true, value: undefined });
  }

  close(): Promise<void> {
    this.buffer.clear();
    return this.feed.close();
  }

  [OPEN](): BasePass<T> {
    return new ReaderPass(this);
  }

  [INSPECT](): string {
    return '[AsyncReader]';
  }

  /** Waits its turn and for an item, and calls `use` if there is one and it is `accepted`. */
  look<R>(use: () => R, accepted?: () => unknown): Promise<IteratorResult<R, undefined>> {
    if (this.feed.calling) return Promise.reject(selfRead(this.feed.name));
    return this.inTurn(async () => {
      await this.fill();
      let found: unknown = this.hasItem();
      this.feed.ending.checkOpen();
      if (found && accepted) {
        found = await accepted();
        this.feed.ending.checkOpen();
      }
      return found ? { done: false, value: use() } : { done: true, value: undefined };
    });
  }

  /** Runs `task` once the calls before it have been answered: at once, if there are none. */
  protected inTurn<R>(task: () => Promise<R>): Promise<R> {
    if (this.judging) return Promise.reject(busyReader(this.judging));
    const result = this.turn ? this.turn.then(task) : task();
    const leave = (): void => void (this.turn === turn && (this.turn = undefined));
    const turn = (this.turn = result.then(leave, leave));
    return result;
  }

  /** Makes the buffer ready, unless the source has ended. */
  protected fill(): Promise<void> | undefined {
    const { buffer, feed } = this;
    if (buffer.ready || feed.ending.reached) return undefined;
    return new Promise((wake) => feed.request(wake));
  }

  /** After `fill`. It throws the source's error. */
  protected hasItem(): boolean {
    return this.buffer.ready || this.feed.ending.replay() !== END;
  }

  /** A call of `predicate` on the next item. Were it to use the reader, it would wait for ever. */
  private judge(name: string, predicate: (item: T) => unknown): () => unknown {
    return () => {
      this.judging = name;
      try {
        return predicate(this.buffer.peek());
      } finally {
        this.judging = undefined;
      }
    };
  }
}

/** How this library reads a reader, which outlives it. An item that was on its way stays there. */
class ReaderPass<T> extends FeedPass<T> {
  constructor(
    private readonly source: BufferedReader<T, ReaderBuffer<T>>,
    private readonly accepted?: () => unknown,
  ) {
    super(source.feed);
    this.join();
  }

  protected step(): void {
    const deliver = (): void => {
      if (!this.done) this.emit(this.source.buffer.take());
    };
    const { accepted } = this;
    this.feed.accept(this.terms);
    this.source.look(deliver, accepted && (() => !this.done && accepted())).then(
      ({ done }) => done && this.end(),
      (error) => this.fail(error),
    );
  }
}
