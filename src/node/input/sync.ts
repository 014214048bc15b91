import fs from 'node:fs';
import { type End, END } from '../../core/sources/end.js';
import { isSyncSource } from '../../core/sources/kinds.js';
import type { Source } from '../../core/sources/source-types.js';
import { abort, BasePass, Stage } from '../../sync/passes/base.js';
import { open } from '../../sync/passes/open.js';
import { Seq } from '../../sync/seq.js';
import { Descriptor, whenReadySync } from '../descriptor.js';
import { BLOCK_SIZE, HUNGRY, Intake, type Recipe } from '../text/intake.js';
import { isBadRow } from '../text/notices.js';
import type { Input } from '../types.js';
import { fileOf } from './check.js';
import { checkWhole, type NamedFile } from './named-file.js';
import { statOf } from './pipes.js';

/** The items that `recipe` finds in `input`. */
export function parseSync<T>(name: string, input: Input, recipe: Recipe<T>): Seq<T> {
  const file = fileOf(name, input, isSyncSource);
  return new Seq([file ?? input], () => {
    const chunks = file ? new FilePass(file) : open(name, input as Source<Uint8Array>);
    return new ParsePass(chunks, new Intake(name, file?.path, recipe));
  });
}

class ParsePass<T> extends Stage<Uint8Array, T> {
  constructor(
    chunks: BasePass<Uint8Array>,
    private readonly intake: Intake<T>,
  ) {
    super(chunks);
  }

  pull(): T | End {
    try {
      for (;;) {
        const item = this.intake.pull();
        if (item === HUNGRY) this.feed();
        else if (isBadRow(item)) this.intake.report(item);
        else return item;
      }
    } catch (error) {
      return abort([this], error);
    }
  }

  override release(): void {
    this.intake.discard();
    super.release();
  }

  private feed(): void {
    try {
      this.intake.feed(this.source.pull());
    } catch (error) {
      this.intake.fail(error);
    }
  }
}

/** The blocks of a file, each in the same buffer. */
class FilePass extends BasePass<Uint8Array> {
  private readonly buffer = Buffer.allocUnsafe(BLOCK_SIZE);
  private descriptor: Descriptor | undefined = undefined;
  private position: number | null = 0;
  private size: number | undefined = undefined;
  private done = false;

  constructor(private readonly file: NamedFile) {
    super();
  }

  pull(): Uint8Array | End {
    if (this.done) return END;
    let count;
    try {
      const descriptor = (this.descriptor ??= this.open());
      this.size ??= this.position === null ? 0 : descriptor.size();
      count = this.read(descriptor);
      if (count === 0) checkWhole(descriptor, this.size, this.position ?? 0);
    } catch (error) {
      return abort([this], this.file.failure(error));
    }
    if (this.position !== null) this.position += count;
    if (count > 0) return this.buffer.subarray(0, count);
    this.release();
    return END;
  }

  release(): void {
    this.done = true;
    this.descriptor?.closeSync();
  }

  private open(): Descriptor {
    const { path } = this.file;
    const { pipe, stdin } = this.file.claim(statOf(path));
    if (pipe) this.position = null;
    return stdin ? new Descriptor(0, false) : new Descriptor(fs.openSync(path, 'r'));
  }

  private read(descriptor: Descriptor): number {
    try {
      return whenReadySync(() => descriptor.readSync(this.buffer, this.position));
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if ((error as NodeJS.ErrnoException).code === 'EOF') return 0;
      throw error;
    }
  }
}
