import { complaint, isObject, isPlainObject, isThenable } from '../../core/arguments/check.js';
import { show } from '../../core/arguments/show.js';
import { hasMethod } from '../../core/sources/kinds.js';
import { option, say } from '../advice.js';
import type { Fault } from '../errors.js';
import type { Schema, SchemaIssue, SchemaResult } from '../schema-types.js';
import { BadRow, Notice } from './notices.js';

/** Stands in for a row, which goes to the schema only when it is pulled. */
export type RowCheck = (row: unknown, line: number, text: string) => Notice;

/** How many issues a message lists. */
const LISTED = 3;

export function readSchema(name: string, schema: unknown): Schema | undefined {
  if (schema === undefined) return undefined;
  if (isObject(schema) && hasMethod(schema['~standard'], 'validate')) return schema as never;
  const requirement = 'schema must be a Standard Schema, such as one of zod, valibot or ArkType';
  throw new TypeError(complaint(name, requirement, schema));
}

/** The schema does not see the `lineKey`, which is added to its output. */
export function rowCheck(name: string, schema: Schema, fault: Fault, lineKey?: string): RowCheck {
  const standard = schema['~standard'];

  function itemOf(result: SchemaResult<unknown>, line: number, text: string): unknown {
    if (!result.issues) {
      return lineKey === undefined ? result.value : numbered(name, result.value, lineKey, line);
    }
    const advice = say`Set ${option('onError')} to go on without such rows`;
    const problem = `the schema refuses it: ${listOf(result.issues)}`;
    return new BadRow(fault(line, [problem, advice], text, result.issues));
  }

  return (row, line, text) =>
    new Notice((_, replace) => {
      const result = standard.validate(row);
      if (!isThenable(result)) return replace(itemOf(result, line, text));
      if (!name.endsWith('Sync')) return result.then((found) => replace(itemOf(found, line, text)));
      result.then(undefined, () => {});
      throw new TypeError(
        `${name}() schema must answer at once, got a promise for line ${line}; ` +
          `${name.slice(0, -4)}() waits for it. zod also gives a promise if a transform throws`,
      );
    });
}

function listOf(issues: readonly SchemaIssue[]): string {
  const listed = Array.from(issues)
    .slice(0, LISTED)
    .map(({ message, path = [] }) => {
      const keys = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
      const words = message.replace(/\.$/, '');
      return keys.length > 0 ? `${keys.join('.')}: ${words}` : words;
    });
  const more = issues.length - listed.length;
  return listed.join('; ') + (more > 0 ? `; and ${more} more` : '');
}

/** Plain data is copied, since a schema may freeze its output or give one object for many rows. */
function numbered(name: string, output: unknown, lineKey: string, line: number): unknown {
  const row = isPlainObject(output)
    ? { ...output }
    : Array.isArray(output)
      ? output.slice()
      : output;
  if (isObject(row) && !Object.hasOwn(row, lineKey) && Reflect.set(row, lineKey, line)) return row;
  const requirement = `with lineKey, schema must give an object that can gain ${show(lineKey)}`;
  throw new TypeError(complaint(name, requirement, output));
}
