import fs from 'node:fs';
import { complaint, isObject } from '../../core/arguments/check.js';
import { checkSource } from '../../core/arguments/sources.js';
import { isEnd } from '../../core/sources/end.js';
import type { Source } from '../../core/sources/source-types.js';
import { abort, type Releasable } from '../../sync/passes/base.js';
import { open } from '../../sync/passes/open.js';
import { Descriptor, whenReadySync } from '../descriptor.js';
import { systemError } from '../errors.js';
import { readPath } from '../options.js';
import { attempt } from './attempt.js';
import { Draft } from './draft.js';
import { badOutput, refuseText } from './problems.js';
import { Replacement } from './replacement.js';
import { isPacked, targetOf } from './target.js';
import type { Printer, Written } from './types.js';

/** Writes what `printer` makes of each item of `source`. */
export function writeSync(
  name: string,
  output: string | URL,
  source: Source<unknown>,
  printer: Printer,
): Written {
  const path = readOutput(name, output);
  refuseText(name, source);
  checkSource(name, source);
  const pass = open(name, source);
  const draft = new Draft(printer);
  const held: Releasable[] = [pass];
  try {
    const file = new FileSync(name, path, draft);
    held.unshift(file);
    for (let item; !isEnd((item = pass.pull()));) {
      draft.add(item);
      if (draft.isDue(file.live)) file.send();
    }
    draft.end();
    file.commit();
  } catch (error) {
    abort(held, error);
  }
  return { rows: draft.rows };
}

function readOutput(name: string, output: unknown): string {
  if (isObject(output) && !(output instanceof URL)) {
    throw badOutput(name, 'a path or a file: URL', output);
  }
  const path = readPath(name, 'output', output);
  if (isPacked(path)) throw cannotPack(name, 'end in .gz', path);
  return path;
}

function cannotPack(name: string, fault: string, path: string): TypeError {
  const twin = name.replace(/Sync$/, '');
  return new TypeError(`${complaint(name, `output must not ${fault}`, path)}; ${twin}() packs it`);
}

/** What `Sender` and `FileSink` are to an async writer. */
class FileSync {
  readonly live: boolean;
  private readonly file: Descriptor;
  private readonly replacement: Replacement | undefined;

  constructor(
    private readonly name: string,
    private readonly path: string,
    private readonly draft: Draft,
  ) {
    const target = this.run(() => targetOf(path));
    if (isPacked(path, target)) throw cannotPack(name, 'be a link to a .gz file', path);
    [this.file, this.replacement] = this.run(() => {
      if (target.kind === 'descriptor') return [new Descriptor(target.fd, false)];
      if (target.kind !== 'file') return [new Descriptor(fs.openSync(path, fs.constants.O_WRONLY))];
      const replacement = new Replacement(target.path, target.old);
      return [replacement.file, replacement];
    });
    this.live = !this.replacement;
  }

  /** Writes the draft as it is. */
  send(): void {
    const bytes = this.draft.take();
    for (let done = 0; done < bytes.length;) {
      done += this.run(() => whenReadySync(() => this.file.writeSync(bytes.subarray(done), null)));
    }
  }

  commit(): void {
    this.send();
    this.run(() => (this.replacement ? this.replacement.commitSync() : this.file.closeSync()));
  }

  /** After a failure. Whoever reads a live output gets the rows before it. */
  release(): void {
    try {
      if (this.live) this.send();
    } finally {
      attempt(() => this.file.closeSync());
      this.replacement?.remove();
    }
  }

  private run<R>(step: () => R): R {
    try {
      return step();
    } catch (error) {
      throw systemError(`${this.name}() cannot write`, this.path, error);
    }
  }
}
