// As much of Standard Schema, version 1, as the readers use.

/** One thing that a schema has against a row. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** A Standard Schema, such as one of zod, valibot or ArkType. */
export interface Schema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/**
 * The output of the `schema` option, or `Plain` without one. `undefined` is tested first, since it
 * extends every type where `strictNullChecks` is off. `S` is its own bound in `ReturnType<typeof readCsv>`.
 */
export type Checked<S, Plain> = [S] extends [undefined]
  ? Plain
  : Schema extends S
    ? Plain
    : S extends Schema<infer Output>
      ? Output
      : Plain;

export interface SchemaOptions<S extends Schema | undefined> {
  /**
   * Any Standard Schema, such as one of zod, valibot or ArkType. The rows are its output. A row that
   * it refuses is a bad row, whose error has the `issues`.
   */
  schema?: S | undefined;
}
