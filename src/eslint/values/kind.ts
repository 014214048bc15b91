/** What is known of a value that gives its items only once. */
export interface OneShot {
  /** Leaving a loop early ends it, as it ends a generator. An array's iterator would carry on. */
  closes: boolean;
  async: boolean;
  /** It cannot be anything else, such as an array. */
  certain: boolean;
}

/** `false` for a value known to be fit for a second loop, and `undefined` when nothing is known. */
export type Kind = OneShot | false | undefined;

export const GENERATOR: OneShot = { closes: true, async: false, certain: true };
export const STREAM: OneShot = { closes: true, async: true, certain: true };
export const RESUMABLE: OneShot = { closes: false, async: false, certain: true };

/** The kind of a value that is any one of `kinds`. */
export function either(kinds: Kind[]): Kind {
  const oneShots = kinds.filter((kind) => !!kind);
  if (oneShots.length === 0) return kinds.includes(false) ? false : undefined;
  const [{ async }] = oneShots;
  return {
    closes: oneShots.every((kind) => kind.closes),
    async,
    certain: kinds.every((kind) => kind && kind.certain && kind.async === async),
  };
}
