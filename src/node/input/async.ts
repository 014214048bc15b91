import type { BasePass } from '../../async/passes/base.js';
import { Stage } from '../../async/passes/stage.js';
import { open } from '../../async/passes/open.js';
import type { Opening } from '../../async/passes/opening.js';
import { AsyncSeq } from '../../async/seq.js';
import { isThenable } from '../../core/arguments/check.js';
import { type End, END } from '../../core/sources/end.js';
import { isAsyncSource } from '../../core/sources/kinds.js';
import { bodyOf, chunksOf, isResponse } from '../../core/sources/response.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { UnpackPass } from '../gzip/pass.js';
import { HUNGRY, Intake, type Recipe } from '../text/intake.js';
import { type BadRow, isBadRow } from '../text/notices.js';
import type { AsyncInput } from '../types.js';
import { FilePass } from './async-file.js';
import { fileOf } from './check.js';
import { claimIfStdin } from './named-file.js';

/** The items that `recipe` finds in `input`. */
export function parse<T>(name: string, input: AsyncInput, recipe: Recipe<T>): AsyncSeq<T> {
  const over = (
    source: unknown,
    start: (opening: Opening) => BasePass<Uint8Array>,
    path?: string,
  ): AsyncSeq<T> =>
    new AsyncSeq(
      [source],
      (opening) =>
        new ParsePass(new UnpackPass(name, start(opening)), new Intake(name, path, recipe)),
    );
  if (isResponse(input))
    return over(bodyOf(input), (opening) => open(name, chunksOf(name, input), opening));
  const file = fileOf(name, input, isAsyncSource);
  if (file) return over(file, () => new FilePass(file), file.path);
  return over(input, (opening) => {
    claimIfStdin(name, input as object);
    return open(name, input as AsyncSource<Uint8Array>, opening);
  });
}

/** How much of its file a line of stages has read, from 0 to 1, if the line begins with a reader. */
export function shareOfFile(last: Stage<unknown, unknown>): number | undefined {
  const [parser, unpacker, file] = [...last.line()].slice(-3);
  if (!(parser instanceof ParsePass && file instanceof FilePass && file.size)) return undefined;
  if (parser.intake.fedAll) return 1;
  return Math.min(((unpacker as UnpackPass).ratio * parser.intake.position) / file.size, 1);
}

const report = (intake: Intake<unknown>, row: BadRow): unknown => intake.report(row);

/** Answers at once for as long as the last chunk has items left. */
class ParsePass<T> extends Stage<Uint8Array, T> {
  constructor(
    chunks: BasePass<Uint8Array>,
    readonly intake: Intake<T>,
  ) {
    super(chunks);
    this.onStop(() => intake.discard());
  }

  item(chunk: Uint8Array | End): void {
    if (this.done) return;
    this.intake.feed(chunk);
    this.advance();
  }

  override takeReady(): T | End {
    return this.intake.takeReady();
  }

  /** The end of the chunks, which may yet complete an item. */
  override end(): void {
    this.item(END);
  }

  /** The failure of the chunks, which comes after any item that was held back. */
  override fail(error: unknown): void {
    if (this.done) return;
    this.intake.fail(error);
    this.advance();
  }

  protected override step(): void {
    let item;
    try {
      while (isBadRow((item = this.intake.pull()))) {
        const result = this.call(report, this.intake, item);
        if (isThenable(result)) return this.advanceAfter(result);
      }
    } catch (error) {
      return super.fail(error);
    }
    if (item === HUNGRY) super.step();
    else if (item === END) super.end();
    else this.emit(item);
  }

  private advanceAfter(result: PromiseLike<unknown>): void {
    Promise.resolve(result).then(
      () => this.advance(),
      (error) => super.fail(error),
    );
  }
}
