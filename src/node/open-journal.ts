import { type Caller, CLAIM, type JournalStep } from '../async/calls/journal-step.js';
import { complaint, readOptions } from '../core/arguments/check.js';
import { ASYNC_DISPOSE } from '../core/sources/dispose-symbols.js';
import { JournalFile } from './journal/file.js';
import { RecordIndex } from './journal/record-index.js';
import { Step, type StepState } from './journal/step.js';
import { readPath } from './options.js';

/**
 * A file of finished calls, which a later run does not make again.
 *
 * @example
 * const { tmpdir } = await import('node:os');
 * await using journal: Journal = await openJournal(`${tmpdir()}/mail.journal`);
 * journal.step('welcome').name; // => 'welcome'
 */
export interface Journal extends AsyncDisposable {
  /**
   * The option `journal` for one call of `map` or `forEach`. Put in the name whatever the work depends
   * on besides the item, such as the model or the day.
   *
   * @example
   * const { tmpdir } = await import('node:os');
   * await using journal = await openJournal(`${tmpdir()}/sizes.journal`);
   * const sizes = readLines('examples/stock.csv').map((line) => line.length, {
   *   journal: journal.step('measure'),
   * });
   * (await sizes.toArray()).length; // => 5
   */
  step(name: string): JournalStep;
  /**
   * Flushes the file to the disk, and lets another run open it. A pass that still uses it throws.
   *
   * @example
   * const { tmpdir } = await import('node:os');
   * const journal = await openJournal(`${tmpdir()}/closed.journal`);
   * await journal.close();
   * journal.step('late'); // throws ConsumedError
   */
  close(): Promise<void>;
}

/**
 * Opens a journal, or creates it. A `map` or `forEach` that has one of its steps records each call
 * that succeeds, so a job that was killed goes on where it stopped. A call that was running at the
 * kill is made again. Only one run at a time can have the file open.
 *
 * @example
 * const { tmpdir } = await import('node:os');
 * let calls = 0;
 * async function run() {
 *   await using journal = await openJournal(`${tmpdir()}/stock.journal`);
 *   await readCsv('examples/stock.csv').forEach(() => calls++, { journal: journal.step('count') });
 * }
 * await run();
 * await run();
 * calls; // => 4
 */
export async function openJournal(path: string | URL): Promise<Journal> {
  readOptions('openJournal', arguments[1] as object, []);
  const index = new RecordIndex();
  const steps = new Map<string, StepState>();

  function stateOf(name: string): StepState {
    let state = steps.get(name);
    if (!state)
      steps.set(name, (state = { number: steps.size, lacksResults: false, isClaimed: false }));
    return state;
  }

  const file = await JournalFile.open(readPath('openJournal', 'path', path), (record, span) => {
    const state = stateOf(record.step);
    if (record.forEach) state.lacksResults = true;
    index.setSpan(index.rowOf(state.number, record.id, record.nth), span);
  });

  function step(name: string): JournalStep {
    if (typeof name !== 'string' || name === '') {
      throw new TypeError(complaint('step', 'name must be a string that is not empty', name));
    }
    readOptions('step', arguments[1] as object, []);
    file.check('step');
    return new Step(name, file, index, stateOf(name));
  }

  const close = (): Promise<void> => file.close();
  const journal = { step, close, [ASYNC_DISPOSE]: close, [CLAIM]: refuseAsStep };
  return journal;
}

function refuseAsStep({ name }: Caller): never {
  throw new TypeError(`${name}() journal must be a step, got the journal. Pass journal.step(name)`);
}
