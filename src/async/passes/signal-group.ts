import type { Failure } from '../../core/replay/ending.js';
import { Queue } from '../../core/replay/queue.js';

/** About how many signals of finished calls are kept, to be aborted later. */
export const KEPT = 16_384;

/**
 * The signals of results that have been given. The signals abort together, when the last user has
 * released the group. `Link` moves a group down the pipeline, behind the results.
 */
export class SignalGroup {
  /** How many signals the group keeps. */
  protected size = 0;
  protected users = 1;
  private readonly members = new Queue<[group: SignalGroup, size: number]>();

  /** True if no signal is left to abort. */
  get isEmpty(): boolean {
    return !this.reach(() => true).some((group) => group.hasSignals?.());
  }

  /** Takes over one use of `group`. With `trim`, the oldest members are forgotten, and never abort. */
  add(group: SignalGroup, trim = false): void {
    const { members } = this;
    const size = Math.max(group.size, 1);
    members.push([group, size]);
    this.size += size;
    while (trim && this.size - members.at(0)[1] >= KEPT) this.size -= members.shift()[1];
  }

  /** If the signals abort now, the error of `cut` is their reason. */
  release(cut?: Failure): void {
    const groups: SignalGroup[] = [this];
    for (const group of groups) {
      if (--group.users > 0) continue;
      group.abortAll?.(cut);
      while (group.members.size > 0) groups.push(group.members.shift()[0]);
    }
  }

  /** Aborts the signals of `results` now, unless another reader may be using the same results. */
  revoke(results: readonly unknown[]): void {
    for (const group of this.reach((each) => !each.isShared)) group.abortFor?.(results);
  }

  protected hasSignals?(): boolean;
  protected abortAll?(cut: Failure | undefined): void;
  protected abortFor?(results: readonly unknown[]): void;

  protected get isShared(): boolean {
    return false;
  }

  protected parts(): SignalGroup[] {
    return Array.from({ length: this.members.size }, (_, index) => this.members.at(index)[0]);
  }

  private reach(enter: (group: SignalGroup) => boolean): SignalGroup[] {
    const groups = new Set<SignalGroup>(enter(this) ? [this] : []);
    for (const group of groups) for (const part of group.parts()) if (enter(part)) groups.add(part);
    return [...groups];
  }
}

/** The signals from a source that has several readers. The source is a user until it stops. */
export class SharedSignals extends SignalGroup {
  /** Lists the groups that are still inside the source, while the source is open. */
  inSource: (() => SignalGroup[]) | undefined = undefined;
  private isSealed = false;

  /** If `exclusive`, each item goes to one reader only. */
  constructor(private readonly exclusive: boolean) {
    super();
  }

  /** Adds a user. There is nothing to use once the signals have aborted. */
  share(): this | undefined {
    return this.users > 0 ? (this.users++, this) : undefined;
  }

  /** The source has stopped. */
  seal(): void {
    if (this.isSealed) return;
    this.isSealed = true;
    this.inSource = undefined;
    this.release();
  }

  /** The owner is being closed, so no reader counts as a user. */
  evictReaders(): void {
    this.users = 1;
    if (this.isSealed) this.release();
  }

  protected override get isShared(): boolean {
    return !this.exclusive && this.users > (this.isSealed ? 1 : 2);
  }

  protected override parts(): SignalGroup[] {
    return [...super.parts(), ...(this.inSource?.() ?? [])];
  }
}
