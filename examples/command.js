// What the example programs share as commands: standard input, output and errors.
import { once } from 'node:events';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A mistake in the arguments. */
export class UsageError extends Error {}

export const sample = (name) => fileURLToPath(new URL(name, import.meta.url));

export const pathOf = (argument) => (argument === '-' ? '/dev/stdin' : argument);

/** Waits for a slow reader, so that output does not pile up in memory. */
export async function print(line) {
  if (!process.stdout.write(`${line}\n`)) await once(process.stdout, 'drain');
}

/** Calls `main` with the arguments, or with `samples` if there are none. An error is one line. */
export async function run({ usage, samples }, main) {
  const program = basename(process.argv[1]);
  const fail = (error) => {
    console.error(`${program}: ${error.message}`);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  };
  process.stdout.on('error', (error) => {
    // EPIPE is a reader that has seen enough, as in `| head`.
    if (error.code !== 'EPIPE') fail(error);
    process.exit();
  });
  const args = process.argv.slice(2);
  if (args.includes('--help') || args.includes('-h')) return print(`usage: ${program} ${usage}`);
  try {
    if (args.length > 0 && args.length !== samples.length) throw new UsageError(`needs ${usage}`);
    await main(...(args.length > 0 ? args : samples));
  } catch (error) {
    fail(error);
  }
}
