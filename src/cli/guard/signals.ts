import { type ChildProcess, spawn } from 'node:child_process';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** npm and others pass on the signal that their group got. For this many ms, a copy is no new signal. */
const COPIES_WITHIN = 500;

/**
 * Keeps this process alive through a signal, and sees to it that `child` gets the signal once. Ctrl-C
 * goes to the whole process group, and `kill` may go to this process alone. Returns the way to stop.
 */
export function relaySignals(child: ChildProcess): () => void {
  // On Windows each of them comes from the console, which tells the child too.
  let witness = process.platform === 'win32' ? undefined : new Witness();
  const relay = (signal: NodeJS.Signals): void => {
    const asked = witness;
    void asked?.fate().then((fate) => {
      if (fate !== signal) child.kill(signal);
      if (!fate) return;
      setTimeout(() => {
        if (witness === asked) witness = new Witness();
      }, COPIES_WITHIN).unref();
    });
  };
  for (const signal of SIGNALS) process.on(signal, relay);
  return () => {
    for (const signal of SIGNALS) process.off(signal, relay);
    witness?.close();
    witness = undefined;
  };
}

/** A `cat` in this process group. A signal to the group kills it before it can echo. */
class Witness {
  private readonly cat = spawn('cat', { stdio: ['pipe', 'pipe', 'ignore'] });
  private readonly death = new Promise<NodeJS.Signals | null>((resolve) => {
    this.cat.on('exit', (_, signal) => resolve(signal)).on('error', () => resolve(null));
    // A write to a dead witness fails, and `exit` says why.
    this.cat.stdin.on('error', () => {});
  });

  /** The signal that has killed it, if any. */
  fate(): Promise<NodeJS.Signals | null> {
    const echo = new Promise<null>((resolve) => this.cat.stdout.once('data', () => resolve(null)));
    this.cat.stdin.write('?');
    return Promise.race([this.death, echo]);
  }

  close(): void {
    this.cat.stdin.end();
  }
}
