// An item carries work that hangs on a signal, as a response does. Stages wrap it in rows, objects
// and batches. A use that is cancelled spoils its item, and no spoiled item may reach a reader.

export class Work {
  constructor(signal, from) {
    this.signal = signal;
    this.from = from;
  }
}

export class Spoiled {
  constructor(why, reason) {
    this.why = why;
    this.reason = reason;
  }
}

/** The instances of `kind` in `item`, however they are wrapped. */
export function findIn(item, kind) {
  if (item instanceof kind) return [item];
  if (item instanceof AbortSignal || typeof item !== 'object' || item === null) return [];
  return [...new Set(Object.values(item).flatMap((part) => findIn(part, kind)))];
}

export const aborted = (signal) =>
  new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener('abort', resolve),
  );

/** Makes work under `signal`, which has to abort in the end. */
export function start(world, signal, from) {
  world.check('law 8', !signal.aborted, `a call of ${from} began with an aborted signal`);
  world.audits.push(() => world.check('law 8', signal.aborted, `${from} left a signal`));
  return new Work(signal, from);
}

/** Reads the work in `item` for a while, and gives the item, spoiled if any was cancelled. */
export async function use(world, item, where) {
  await world.wait(world.roll(8) - 2);
  const cut = findIn(item, Work).find(({ signal }) => signal.aborted);
  if (!cut) return item;
  return [item, new Spoiled(`work of ${cut.from} was cancelled in ${where}`, cut.signal.reason)];
}

/** Reads a body that never comes. */
export async function stall(item) {
  const [work] = findIn(item, Work);
  if (work) await aborted(work.signal);
  return new Spoiled('a stalled call gave a result');
}
