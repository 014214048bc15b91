import type { Strand } from '../../core/order/strand.js';
import type { Descriptor } from '../descriptor.js';
import { FRAME_HEAD, type FrameLog, PAGE_SIZE } from '../spool/log.js';
import type { FileStep, Storage, StorageReader } from '../spool/storage.js';
import type { Store } from '../spool/store.js';
import { type FrameKeys, MemoryScan, type Scan } from './frames.js';
import { RunMerge } from './merge.js';
import { groupsOf, type Level, type Run } from './runs.js';

/**
 * Sorted frames lie all over the batch. Measuring this many before they are copied lets the
 * processor fetch them side by side (benchmark "join").
 */
const STRETCH = 256;

/** Work on files. Each twin does the steps as they come, so that the sort is written once. */
export type FileWork = Generator<FileStep, void>;

/**
 * A stable merge sort of frames by keys of type `K`. Frames gather in a batch, which is sorted and
 * written as a run whenever it fills `memory`. All runs lie in one file. While they are too many to
 * merge at once, they are merged into longer ones in a second file. The last merge is left to each
 * reader. A subclass says what a frame holds, and what a reader makes of it.
 */
export abstract class ExternalSort<K, T> implements Storage<T>, FrameKeys<K> {
  /** Whether the frames can be read. */
  finished = false;
  private readonly memory: number;
  /** How many frames the batch has, and how much more memory it will take to sort them. */
  private count = 0;
  private weight = 0;
  /** The starts of the frames in order, if one batch was all. That is read where it lies. */
  private starts: Uint32Array | undefined = undefined;
  private level: Level;
  /** The log that `level` is being merged into. */
  private target: FrameLog | undefined = undefined;

  /** The log of `store` is the batch. */
  constructor(protected readonly store: Store<unknown>) {
    this.memory = store.log.limit;
    this.level = { log: store.log.another(PAGE_SIZE), runs: [] };
  }

  abstract readonly size: number;
  abstract readonly whole: boolean;
  abstract reader(): StorageReader<T>;
  abstract keyAt(bytes: Buffer, start: number): K;
  abstract compare(a: K, b: K): number;

  /** Whether `compare` may throw for keys of different runs. */
  protected abstract readonly doubtful: boolean;
  /** Encodes the content of a frame, and says how much more memory it will take to sort it. */
  protected abstract encode(item: unknown, key: unknown, from?: Strand): number;
  /** Puts `starts` in the order of their frames. */
  protected abstract arrange(bytes: Buffer, starts: Uint32Array): Uint32Array;

  get afterKey(): number {
    return this.store.decoder.at;
  }

  /** How many frames there are. */
  get frames(): number {
    return this.store.size;
  }

  get files(): Descriptor[] {
    return [this.level.log.file, this.target?.file].filter((file) => file !== undefined);
  }

  /** Whether it has to `spill` before the next item is added. */
  get full(): boolean {
    return this.store.log.used + this.weight > this.memory;
  }

  /** Stores an item and its key as they are now. */
  add(item: unknown, key?: unknown, from?: Strand): void {
    this.store.encoder.begin();
    this.weight += this.encode(item, key, from);
    this.store.commit();
    this.count++;
  }

  /** Moves the batch to the file, as a run. */
  *spill(): FileWork {
    if (this.count === 0) return;
    const batch = this.store.log;
    const { buffer } = batch;
    const { log, runs } = this.level;
    const start = log.length;
    let largest = 0;
    const starts = this.sortBatch();
    for (let i = 0; i < starts.length; i++) {
      if (i % STRETCH === 0)
        largest = Math.max(largest, largestOf(buffer, starts.subarray(i, i + STRETCH)));
      if (log.full) yield log;
      log.copy(buffer, starts[i], starts[i] + buffer.readUInt32LE(starts[i] - FRAME_HEAD));
    }
    runs.push({ start, end: log.length, largest });
    batch.used = this.count = this.weight = 0;
    if (log.used > this.memory) yield log;
  }

  *finish(): FileWork {
    if (this.level.runs.length === 0) {
      this.starts = this.sortBatch();
    } else {
      yield* this.spill();
      this.store.log.clear();
      this.store.decoder.clear();
      for (let groups; (groups = groupsOf(this.level.runs, this.mergeMemory)).length > 1;) {
        yield* this.lengthen(groups);
      }
      // A sort that fails gives no items, so a merge that may fail is tried before any is read.
      if (this.doubtful) yield* copyAll(this.merge(this.level.runs), undefined);
    }
    this.finished = true;
  }

  /** A pass over the frames, once it has finished. */
  scan(): Scan<K> {
    const { level, starts, store } = this;
    return starts ? new MemoryScan(this, store.log, starts) : this.merge(level.runs);
  }

  clear(): void {
    this.store.clear();
    this.count = this.weight = 0;
    this.starts = undefined;
    this.level.log.clear();
    this.level.runs.length = 0;
    this.target?.clear();
  }

  private get mergeMemory(): number {
    return Math.max(this.memory, PAGE_SIZE);
  }

  private merge(runs: readonly Run[]): RunMerge<K> {
    return new RunMerge(this, this.level.log, runs, this.mergeMemory);
  }

  /** Keys are read back only now, so no key keeps an item, or the text it was cut from, alive. */
  private sortBatch(): Uint32Array {
    const { buffer } = this.store.log;
    const starts = new Uint32Array(this.count);
    for (let i = 0, at = 0; i < starts.length; i++) {
      starts[i] = at + FRAME_HEAD;
      at += FRAME_HEAD + buffer.readUInt32LE(at);
    }
    return this.arrange(buffer, starts);
  }

  /** Merges each group into one run of a new file, and gives up the old file. */
  private *lengthen(groups: readonly Run[][]): FileWork {
    const old = this.level.log;
    const log = (this.target = old.another(PAGE_SIZE));
    const runs = [];
    for (const group of groups) {
      const start = log.length;
      yield* copyAll(this.merge(group), log);
      const largest = group.reduce((most, run) => Math.max(most, run.largest), 0);
      runs.push({ start, end: log.length, largest });
    }
    const { file } = old;
    if (file) yield { runSync: () => file.closeSync(), run: () => file.close() };
    this.level = { log, runs };
    this.target = undefined;
  }
}

function largestOf(bytes: Buffer, starts: Uint32Array): number {
  let largest = 0;
  for (let i = 0; i < starts.length; i++)
    largest = Math.max(largest, bytes.readUInt32LE(starts[i] - FRAME_HEAD));
  return FRAME_HEAD + largest;
}

/** Runs a merge to its end, into `log` if there is one. */
function* copyAll<K>(merge: RunMerge<K>, log: FrameLog | undefined): FileWork {
  for (;;) {
    for (let step; (step = merge.prepare());) yield step;
    const frame = merge.pop();
    if (!frame) return;
    if (log?.full) yield log;
    log?.copy(frame.bytes, frame.start, frame.end);
  }
}
