import { selfPull } from '../../core/arguments/check.js';
import { type End, isEnd } from '../../core/sources/end.js';
import { END, isSkip, SKIP, type Step } from '../../core/steps/step.js';
import { abort, type BasePass, Stage, toResult } from './base.js';

/** Runs a `Step` over a source. */
export class StepPass<T, U> extends Stage<T, U> {
  private index = 0;
  private running = false;
  private done = false;
  // Copied from the step, whose shape differs for each function (benchmark "windows").
  private readonly callback: Step<T, U>['callback'];
  private readonly take: Step<T, U>['take'];
  private readonly lead: Step<T, U>['lead'];

  constructor(
    source: BasePass<T>,
    private readonly logic: Step<T, U>,
  ) {
    super(source);
    this.callback = logic.callback;
    this.take = logic.take;
    this.lead = logic.lead;
  }

  pull(): U | End {
    if (this.running) throw selfPull();
    if (this.done) return END;
    const { callback, lead, source, take } = this;
    this.running = true;
    let outcome;
    try {
      do {
        outcome = lead === undefined ? SKIP : lead();
        if (!isSkip(outcome)) break;
        const item = source.pull();
        if (isEnd(item)) {
          outcome = this.finish();
          break;
        }
        const index = this.index++;
        const answer = callback === undefined ? undefined : callback(item, index);
        outcome = take(item, answer, index);
      } while (isSkip(outcome));
    } catch (error) {
      this.running = false;
      return abort([this], error);
    }
    this.running = false;
    if (isEnd(outcome)) this.release();
    return outcome;
  }

  override next(): IteratorResult<U, undefined> {
    return toResult(this.pull());
  }

  override release(): void {
    this.done = true;
    super.release();
  }

  private finish(): U | End {
    const { flush } = this.logic;
    if (this.done || !flush) return END;
    this.done = true;
    return flush();
  }
}
