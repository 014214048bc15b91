import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import spawn from 'cross-spawn';
import { quote } from '../output.js';
import { type Log, readLog } from './log.js';
import { relaySignals } from './signals.js';

export interface GuardedRun extends Log {
  /** As a shell gives it: 128 and its number for a signal. */
  readonly status: number;
}

/** Runs a command with the guard in each of its Node processes and threads. */
export async function runGuarded(words: readonly string[]): Promise<GuardedRun> {
  const folder = temporaryFolder();
  try {
    const log = join(folder, 'reports.jsonl');
    writeFileSync(log, '');
    const status = await run(words, environment(log));
    return { status, ...readLog(log) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(resolve(tmpdir(), 'reiterate-guard-'));
  } catch (cause) {
    throw new Error(`TMPDIR must be a folder that can be written, got ${quote(tmpdir())}`, {
      cause,
    });
  }
}

function environment(log: string): NodeJS.ProcessEnv {
  const home = dirname(createRequire(import.meta.url).resolve('reiterate/package.json'));
  const file = join(home, 'dist/guard/preload.cjs');
  // Not --import, which changes how Node loads the main module.
  const preload = `--require "${file.replace(/["\\]/g, '\\$&')}"`;
  // Last: an earlier preload, such as that of Yarn's Plug'n'Play, may be what makes the file readable.
  const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} ${preload}`.trimStart();
  return { ...process.env, NODE_OPTIONS, REITERATE_GUARD_LOG: log };
}

async function run(words: readonly string[], env: NodeJS.ProcessEnv): Promise<number> {
  const child = spawn(words[0], words.slice(1), { env, stdio: 'inherit' });
  const stopRelaying = relaySignals(child);
  try {
    const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
    return code ?? 128 + constants.signals[signal];
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = { ENOENT: 'there is no such command', EACCES: 'it is not executable' }[code!];
    throw new Error(`cannot run ${quote(words[0])}: ${reason ?? message}`, { cause: error });
  } finally {
    stopRelaying();
  }
}
