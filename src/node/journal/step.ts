import {
  type Caller,
  CLAIM,
  type ClaimedStep,
  type Entry,
  type JournalStep,
  type StepPass,
} from '../../async/calls/journal-step.js';
import { ignore } from '../../async/passes/protocol.js';
import { isThenable } from '../../core/arguments/check.js';
import { show } from '../../core/arguments/show.js';
import { attempt } from '../output/attempt.js';
import type { JournalFile } from './file.js';
import { idOf, printRecord, type RecordKey, type StoredError } from './format.js';
import { jsonOf, NotJson, type Role } from './json.js';
import type { RecordIndex } from './record-index.js';

/** What an open journal knows of one name. */
export interface StepState {
  /** Stands for the name in the index. */
  readonly number: number;
  /** Whether the file had a record of `forEach` under the name, when it was opened. */
  lacksResults: boolean;
  isClaimed: boolean;
}

export class Step implements JournalStep {
  readonly [Symbol.toStringTag] = 'JournalStep';
  readonly #file: JournalFile;
  readonly #index: RecordIndex;
  readonly #state: StepState;

  constructor(
    readonly name: string,
    file: JournalFile,
    index: RecordIndex,
    state: StepState,
  ) {
    this.#file = file;
    this.#index = index;
    this.#state = state;
  }

  [CLAIM](caller: Caller): ClaimedStep {
    const state = this.#state;
    this.#file.check(caller.name);
    if (state.isClaimed) {
      const problem = 'it belongs to another call of map() or forEach()';
      throw misuse(caller, this.name, `${problem}. Give each call a name of its own`);
    }
    if (state.lacksResults && caller.name === 'map') {
      throw misuse(caller, this.name, 'forEach() wrote it, and stored no results. Take a new name');
    }
    state.isClaimed = true;
    return new Claim(this.name, state.number, caller, this.#file, this.#index);
  }
}

/** A step in the hands of its call, which makes one pass at a time. */
class Claim implements ClaimedStep {
  private passes = 0;
  private current: StepPass | undefined = undefined;

  constructor(
    readonly step: string,
    private readonly number: number,
    readonly caller: Caller,
    readonly file: JournalFile,
    readonly records: RecordIndex,
  ) {}

  open(): StepPass {
    this.file.check(this.caller.name);
    if (this.current) {
      throw misuse(this.caller, this.step, 'an earlier loop is still open. End that one first');
    }
    const number = ++this.passes;
    const pass: StepPass = {
      entryOf: (identity, index) => this.entryOf(identity, index, number),
      isData: (item) => attempt(() => jsonOf(item, 'item')) !== undefined,
      close: () => {
        if (this.current === pass) this.current = undefined;
      },
    };
    return (this.current = pass);
  }

  private entryOf(identity: unknown, index: number, pass: number): Entry {
    const { caller, number, records } = this;
    const id = idOf(checkedJson(caller, identity, caller.hasId ? 'id' : 'item', index));
    const first = records.rowOf(number, id, 1);
    const nth = records.meet(first, pass);
    return new StepEntry(this, id, nth, nth === 1 ? first : records.rowOf(number, id, nth), index);
  }
}

class StepEntry implements Entry, RecordKey {
  constructor(
    private readonly claim: Claim,
    readonly id: string,
    readonly nth: number,
    private readonly row: number,
    private readonly index: number,
  ) {}

  get step(): string {
    return this.claim.step;
  }

  read(): PromiseSettledResult<unknown> | undefined {
    const { caller, file, records } = this.claim;
    file.check(caller.name);
    const span = records.spanOf(this.row);
    if (!span) return undefined;
    const { error, result } = file.read(caller.name, span, this);
    if (error) return { status: 'rejected', reason: revived(error) };
    return { status: 'fulfilled', value: result };
  }

  writeResult(result: unknown): unknown {
    const { caller } = this.claim;
    if (caller.name === 'forEach' || result === undefined) return (this.write(), result);
    const json = checkedJson(caller, result, 'result', this.index);
    this.write(['result', json]);
    return JSON.parse(json);
  }

  writeFailure(error: unknown): void {
    this.write(['error', JSON.stringify(stored(error))]);
  }

  private write(outcome?: Parameters<typeof printRecord>[2]): void {
    const { caller, file, records } = this.claim;
    const line = printRecord(this, caller.name === 'forEach', outcome);
    records.setSpan(this.row, file.append(caller.name, line));
  }
}

function misuse(caller: Caller, step: string, problem: string): TypeError {
  return new TypeError(`${caller.name}() cannot use the step ${JSON.stringify(step)}: ${problem}`);
}

const ADVICE: Record<Role, string> = {
  item: 'Give the option id, to say what the item is known by',
  id: 'The option id must return JSON data, with no undefined and no promise',
  result: 'Return plain objects, arrays, strings, finite numbers, booleans and null',
};

function checkedJson(caller: Caller, value: unknown, role: Role, index: number): string {
  try {
    return jsonOf(value, role);
  } catch (error) {
    // The promise of an async `id` may reject, and nobody else has it.
    if (role === 'id' && isThenable(value)) value.then(ignore, ignore);
    const subject = `${caller.name}() cannot put the ${role} at index ${index} in the journal`;
    if (!(error instanceof NotJson)) {
      throw new TypeError(`${subject}: ${stored(error).message}. ${ADVICE[role]}`, {
        cause: error,
      });
    }
    const found = error.path ? `has ${error.message} at ${error.path}` : `is ${error.message}`;
    // eslint-disable-next-line preserve-caught-error -- The message has all that `error` says.
    throw new TypeError(`${subject}: it ${found}. ${ADVICE[role]}`);
  }
}

/** Any value can be thrown. */
function stored(error: unknown): StoredError {
  const { name, message } = Object(error) as Record<string, unknown>;
  const text = typeof error === 'string' ? error : message;
  return {
    name: typeof name === 'string' ? name : 'Error',
    message: typeof text === 'string' ? text : show(error),
  };
}

function revived({ name, message }: StoredError): Error {
  return Object.assign(new Error(message), { name });
}
