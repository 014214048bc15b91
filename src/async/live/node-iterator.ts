import type { Failure } from '../../core/replay/ending.js';
import { Turns } from '../clock/turns.js';
import { ignore } from '../passes/protocol.js';
import { ErrorWatch } from './error-watch.js';
import { FINISHED, type StreamIterator } from './handler.js';
import type { Keeper } from './keeper.js';
import { afterLastWord } from './last-word.js';
import { cutShort, type Upload } from './shapes/requests.js';
import {
  failureOf,
  hasEnded,
  hasStockIterator,
  isConnection,
  isNodesOwn,
  type NodeStream,
  readsBuffered,
  showsEnd,
} from './shapes/streams.js';

type Result = IteratorResult<unknown>;

type State =
  /** The pass has not pulled, or it is being given what the keeper has. */
  | { readonly name: 'unread' | 'catching up' }
  /** The stream had broken off by then. Its buffer is given, and then the `ending` that it had. */
  | { readonly name: 'salvaging'; reads: number; readonly ending: Promise<Result> }
  /** The stream's own iterator has a pull, or has answered it. */
  | { readonly name: 'waiting' | 'between' };

const WAITING: State = { name: 'waiting' };
const BETWEEN: State = { name: 'between' };
const PREMATURE = 'ERR_STREAM_PREMATURE_CLOSE';

/** Gives what the keeper has, and then what the stream's own iterator gives. */
export class NodeIterator implements StreamIterator {
  private state: State = { name: 'unread' };
  private own: AsyncIterator<unknown> | undefined = undefined;
  private readonly isConnection: boolean;
  private watch: ErrorWatch | undefined = undefined;
  private reached: 'left' | 'unused' | 'both' | undefined = undefined;

  /** `check` throws if the stream no longer has what the pass is owed. */
  constructor(
    private readonly name: string,
    private readonly stream: NodeStream,
    private readonly keeper: Keeper,
    private readonly upload: Upload | undefined,
    private readonly check: () => void,
  ) {
    this.isConnection = isConnection(stream);
  }

  async next(): Promise<Result> {
    const { stream, upload } = this;
    try {
      const result = await this.advance();
      if (this.state === WAITING) this.state = BETWEEN;
      if (result.done && upload?.isWhole() === false) throw cutShort();
      return result;
    } catch (error) {
      // HTTP/2 says that a request has closed while its last chunks still wait to be read.
      const isPremature = (error as { code?: unknown } | undefined)?.code === PREMATURE;
      if (isPremature && upload?.isWhole() && !stream.readableLength) return FINISHED;
      // A stream that only emits its error is still open.
      if (this.keeper.failure) this.release();
      throw error;
    }
  }

  return(): unknown {
    const { own, stream, upload } = this;
    // Node's own iterator releases a one-way stream, unless it is waiting.
    const isFree = this.state === BETWEEN && isNodesOwn(stream);
    if (!isFree || this.isTwoWay) this.release();
    if (this.state.name !== 'unread') this.reach('left');
    if (isFree) return own?.return?.();
    // Its listener would keep the rest of a request from being discarded.
    return upload && void own?.return?.().catch(ignore);
  }

  /** A plain loop would have cut off the answers by now. They get until the next turn to begin. */
  onUnused(): void {
    const { stream } = this;
    if (this.isConnection && hasEnded(stream)) afterLastWord(stream, () => stream.end?.());
    this.reach('unused');
  }

  /** An exchange is cut once the stream has been left and its pipeline has ended, in either order. */
  private reach(point: 'left' | 'unused'): void {
    if (this.reached === point || this.reached === 'both') return;
    this.reached = this.reached ? 'both' : point;
    if (this.reached === 'both') this.upload?.hangUp?.();
  }

  /** Whether something goes back the other way, which destroying the stream would cut off. */
  private get isTwoWay(): boolean {
    return this.isConnection || !!this.upload;
  }

  private release(): void {
    this.keeper.stop();
    if (this.upload) this.upload.leave();
    else this.stream.destroy();
  }

  private advance(): Result | Promise<Result> {
    const { state } = this;
    if (state === BETWEEN) return this.pull();
    if (state.name !== 'salvaging') return this.catchUp();
    const chunk = state.reads-- > 0 ? this.stream.read?.() : null;
    return chunk == null ? state.ending : { value: chunk, done: false };
  }

  private catchUp(): Result | Promise<Result> {
    const { keeper, name, stream } = this;
    if (this.state.name === 'unread') this.check();
    this.state = { name: 'catching up' };
    const kept = keeper.take(name);
    if (kept) return kept;
    keeper.stop();
    if (stream.destroyed || keeper.failure) return this.salvage(keeper.failure);
    return this.pullFirst();
  }

  /** A broken stream is asked for its ending first, since an emptied buffer can pass for an end. */
  private salvage(failure: Failure | undefined): Promise<Result> {
    // No iterator hears an error that was emitted before it was made.
    const ending = failure ? Promise.reject(failure.error) : this.pullFirst();
    const resume = (): Result | Promise<Result> => {
      this.state = { name: 'salvaging', reads: readsBuffered(this.stream), ending };
      return this.advance();
    };
    // A few streams go on giving their buffer themselves.
    return ending.then((result) => (result.done ? resume() : result), resume);
  }

  /** Only Node's iterator can be asked about an end that has passed. */
  private pullFirst(): Promise<Result> {
    const { stream } = this;
    return hasEnded(stream) && !hasStockIterator(stream) ? Promise.resolve(FINISHED) : this.pull();
  }

  private pull(): Promise<Result> {
    this.state = WAITING;
    return isNodesOwn(this.stream) ? this.pullOwn() : this.pullChecked();
  }

  private pullOwn(): Promise<Result> {
    const { stream } = this;
    this.own ??=
      this.isTwoWay && hasStockIterator(stream)
        ? stream.iterator!({ destroyOnReturn: false })
        : stream[Symbol.asyncIterator]();
    const isAtHand = !!stream.readableLength && !stream.destroyed;
    return isAtHand
      ? this.own.next()
      : (this.watch ??= new ErrorWatch(stream)).over(this.own.next());
  }

  /** The other iterators may miss an error, and may end cleanly on cut data. */
  private async pullChecked(): Promise<Result> {
    const { keeper, name, stream } = this;
    if (!keeper.failure && !stream.destroyed) {
      const result = await this.pullOwn();
      // minipass may send its last chunk along with the end.
      if (!result.done || result.value != null) return { value: result.value, done: false };
    }
    if (keeper.failure) throw keeper.failure.error;
    if (hasEnded(stream) || !showsEnd(stream) || !stream.destroyed) return FINISHED;
    // An error that it was destroyed with is emitted a little later.
    await new Turns().wait();
    const premature = Object.assign(new Error(`${name}() source was destroyed before its end`), {
      code: PREMATURE,
    });
    const { error } = this.keeper.failure ?? { error: failureOf(stream) ?? premature };
    throw error;
  }
}
