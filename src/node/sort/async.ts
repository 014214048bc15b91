import { through } from '../../async/build.js';
import { arranged } from '../../async/order/arranged.js';
import type { BasePass } from '../../async/passes/base.js';
import { closeAll } from '../../async/passes/close-all.js';
import { Stage } from '../../async/passes/stage.js';
import type { Signal } from '../../async/types.js';
import { AsyncSpoolSeq } from '../spool/async.js';
import type { AsyncSpool } from '../spool/types.js';
import type { ExternalSort, FileWork } from './external-sort.js';
import { Gatherer, type SortPlan } from './gatherer.js';

export function sortingSpool<T>(plan: SortPlan<T>, signal: Signal | undefined): AsyncSpool<T> {
  const { name, sort, sources } = plan;
  const work = arranged<FileWork>({
    name,
    sources,
    drops: undefined,
    start: () => new Gatherer(plan),
  });
  const sorting = through(name, work, (pass) => new SortPass(pass, sort), 'gathers');
  return new AsyncSpoolSeq(name, sort, sorting, signal);
}

/** Does all the work of a sort at its one pull. It is upstream of the feed, so a failure is replayed. */
class SortPass extends Stage<FileWork, void> {
  constructor(
    work: BasePass<FileWork>,
    private readonly sort: ExternalSort<unknown, unknown>,
  ) {
    super(work);
    this.onClose(() => this.discard());
  }

  item(work: FileWork): void {
    if (!this.done) this.whenReady(this.perform(work), () => this.advance());
  }

  /** An unfinished sort is of no use to any pass, so its files go at once. */
  private discard(): unknown {
    const { sort } = this;
    if (sort.finished) return undefined;
    sort.clear();
    return closeAll(sort.files);
  }

  private async perform(work: FileWork): Promise<void> {
    for (const step of work) {
      if (!this.done) await step.run();
      if (this.done) return;
    }
  }
}
