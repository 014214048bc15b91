import { parseArgs } from 'node:util';
import { quote } from './output.js';

export interface Command {
  /** The exit status after an error that is not a `UsageError`. */
  readonly trouble: number;
  /** Sets `process.exitCode` as soon as it knows that this is not 0. */
  run(args: readonly string[]): Promise<void>;
}

/** A mistake in the arguments. */
export class UsageError extends Error {}

/** A `switch` takes no value, and a `list` may be given more than once. */
export type FlagKind = 'switch' | 'value' | 'list';

/** The files and the flags of a command line. Every command has `--help`. */
export class Arguments {
  readonly files: string[];
  private readonly given: Record<string, unknown>;
  private readonly flags: Readonly<Record<string, FlagKind>>;

  constructor(args: readonly string[], flags: Readonly<Record<string, FlagKind>>) {
    this.flags = flags;
    const options = Object.fromEntries(
      Object.entries(flags).map(([flag, kind]) => [
        flag,
        { type: kind === 'switch' ? 'boolean' : 'string', multiple: true } as const,
      ]),
    );
    try {
      const help = { type: 'boolean', short: 'h' } as const;
      const config = { args: [...args], options: { ...options, help }, allowPositionals: true };
      ({ positionals: this.files, values: this.given } = parseArgs(config));
    } catch (error) {
      const problem = (error as Error).message.replace(/\. To specify a positional.*/s, '');
      throw new UsageError(`${problem.replace(/\.$/, '').replaceAll('\n', ' ')}. See --help`);
    }
  }

  has(flag: string): boolean {
    return this.given[flag] !== undefined;
  }

  value(flag: string): string | undefined {
    return this.list(flag).at(-1);
  }

  /** The values that do not count, since their flag is given again with another. */
  get overridden(): string[] {
    return Object.keys(this.flags)
      .filter((flag) => this.flags[flag] === 'value')
      .flatMap((flag) =>
        this.list(flag)
          .filter((value) => value !== this.value(flag))
          .map((value) => `--${flag} ${quote(value)}, since the flag is given again`),
      );
  }

  list(flag: string): string[] {
    return (this.given[flag] ?? []) as string[];
  }
}

export function badFlag(flag: string, requirement: string, value: string): UsageError {
  return new UsageError(`--${flag} must be ${requirement}, got ${quote(value)}`);
}

/** The line for an argument that has had no effect. */
export function passedOver(argument: string): string {
  return `passed over: ${argument}`;
}
