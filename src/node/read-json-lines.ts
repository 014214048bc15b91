import type { AsyncSeq } from '../async/seq.js';
import { readCallback, readOptions } from '../core/arguments/check.js';
import type { Seq } from '../sync/seq.js';
import { parse } from './input/async.js';
import { parseSync } from './input/sync.js';
import { readAsyncOptions, readLimit, until } from './options.js';
import type { LinesOptions } from './read-lines.js';
import type { Checked, Schema, SchemaOptions } from './schema-types.js';
import { readEncoding } from './text/charsets.js';
import type { Recipe } from './text/intake.js';
import { JsonLinesFormat } from './text/json-lines.js';
import { readSchema, rowCheck } from './text/schema.js';
import type { AsyncInput, BadRowOptions, Input, SignalOptions } from './types.js';

/**
 * The options that `readJsonLines` and `readJsonLinesSync` share.
 *
 * @example
 * const bad: string[] = [];
 * const options: JsonLinesOptions = { onError: ({ text }) => bad.push(text) };
 * readJsonLinesSync([Buffer.from('1\n{"a":\n3\n')], options).toArray(); // => [1, 3]
 * bad; // => ['{"a":']
 */
export interface JsonLinesOptions<S extends Schema | undefined = undefined>
  extends LinesOptions, BadRowOptions, SchemaOptions<S> {}

/**
 * The options of `readJsonLines`: those of its twin, and `signal`.
 *
 * @example
 * const options: AsyncJsonLinesOptions = { signal: AbortSignal.abort() };
 * await readJsonLines(new Response('1\n'), options).toArray(); // throws AbortError
 */
export interface AsyncJsonLinesOptions<S extends Schema | undefined = undefined>
  extends JsonLinesOptions<S>, SignalOptions {}

const OPTIONS = ['encoding', 'maxLineLength', 'onError', 'schema'] as const;

/**
 * The JSON value on each line that is not blank, of any input that `readLines` takes. A line that
 * is not JSON, or that the `schema` refuses, throws a `FileFormatError` after the values before it,
 * unless `onError` takes the error.
 *
 * @example
 * const events = readJsonLines(new Response('{"id":1}\n\n{"id":2}\n'));
 * await events.toArray(); // => [{ id: 1 }, { id: 2 }]
 */
export function readJsonLines<S extends Schema | undefined = undefined>(
  input: AsyncInput,
  options?: AsyncJsonLinesOptions<S>,
): AsyncSeq<Checked<S, unknown>> {
  const read = readAsyncOptions('readJsonLines', options, OPTIONS);
  return until(read.signal, parse('readJsonLines', input, recipeOf('readJsonLines', read)));
}

/**
 * `readJsonLines` for sync code. Standard input is `'/dev/stdin'`.
 *
 * @example
 * readJsonLinesSync([Buffer.from('[1, 2]\nnull\n')]).toArray(); // => [[1, 2], null]
 * readJsonLinesSync([Buffer.from('[1, 2\n')]).toArray(); // throws FileFormatError
 */
export function readJsonLinesSync<S extends Schema | undefined = undefined>(
  input: Input,
  options?: JsonLinesOptions<S>,
): Seq<Checked<S, unknown>> {
  const read = readOptions('readJsonLinesSync', options, OPTIONS);
  return parseSync('readJsonLinesSync', input, recipeOf('readJsonLinesSync', read));
}

function recipeOf<T>(name: string, options: JsonLinesOptions<Schema | undefined>): Recipe<T> {
  const schema = readSchema(name, options.schema);
  const maxLength = readLimit(name, 'maxLineLength', options.maxLineLength);
  return {
    encoding: readEncoding(name, options.encoding),
    onError: readCallback(name, 'onError', options.onError),
    start: (fault) =>
      new JsonLinesFormat(fault, maxLength, schema && rowCheck(name, schema, fault)),
  };
}
