import { ConsumedError } from '../core/errors.js';
import type { Boundary } from './frames.js';
import { originOf } from './origins.js';
import { isInDependency, type Place, programLineOf } from './places.js';
import { observe } from './promises.js';

const AFRESH = 'Open a new stream for each use, or keep its chunks with cache() or spool().';

/** What has happened, and the cure. Baselines store the keys, so a key is never renamed. */
const KINDS = {
  iterator: [
    'An iterator was used again, with nothing left to give.',
    'Keep its items in an array or with cache(), or make it afresh.',
  ],
  stream: ['A stream was used again, with nothing left to give.', AFRESH],
  body: [
    'A body was used again, with nothing left to give.',
    'Read it once and keep the result, or clone() it before the first use.',
  ],
  partial: ['A stream was used again, after its start had gone to another consumer.', AFRESH],
  split: ['A stream was read by two loops at once, and each gets only a part.', AFRESH],
  locked: [
    'A stream was used again, while another consumer holds its lock.',
    'Split it with tee(), or release the first reader.',
  ],
  late: [
    'A stream was read too late, after its data had gone by unheard.',
    'Start reading before the next await, or hand it to cache() as soon as you have it.',
  ],
};

/** Packages whose matchers loop over an iterator to compare it or to print it, and want no items. */
const MATCHERS =
  /[\\/]node_modules[\\/](@jest[\\/]expect-utils|expect|@vitest[\\/]expect|chai|deep-eql|@sinonjs[\\/]samsam)[\\/]/;

export type ReportKind = keyof typeof KINDS;

export interface Report {
  /** The same for all reports of one fault. */
  readonly key: string;
  readonly kind: ReportKind;
  readonly error: ConsumedError;
  readonly first: Place;
  readonly second: Place;
  /** The line of the program that made the source. */
  readonly made: string | undefined;
}

export interface Outlet {
  (report: Report): void;
  readonly neverThrows?: boolean;
}

/** Turns each reuse into a `ConsumedError` for one guard's outlet. */
export class Reports {
  private readonly reported = new Set<string>();

  constructor(
    private outlet: Outlet | undefined,
    private readonly ignore: readonly (string | RegExp)[],
  ) {}

  reuse(kind: ReportKind, source: object, first: Place, second: Place, boundary: Boundary): void {
    const { outlet } = this;
    if (!outlet || !(first.at ?? second.at)) return;
    // The library can tell a spent stream, and throws its own error. It cannot tell an iterator.
    if (second.via === 'library' && kind !== 'iterator') return;
    if (kind === 'iterator' && MATCHERS.test(second.at ?? '')) return;
    // A line in a dependency, or one line twice, says little without its caller.
    const shown = [first, second].map(({ at, from }): Place =>
      at && (first.at === second.at || isInDependency(at)) ? { at, from } : { at },
    );
    if (shown.some(({ at, from }) => this.ignores(at) || this.ignores(from))) return;
    const made = originOf(source);
    // The caller of a first use is not always traced, so it tells no two reports apart.
    const key = [first.at, second.at, shown[1].from, programLineOf(second) ? '' : made].join(' ');
    if (this.reported.has(key)) return;

    const [before, again] = describe(first, second, shown);
    const label = kind === 'iterator' ? 'passed at: ' : 'made at:   ';
    const origin = made && !before.includes(made) ? `  ${label} ${made}\n` : '';
    const places = `\n  first use:  ${before}\n  second use: ${again}\n${origin}`;
    const error = new ConsumedError(KINDS[kind].join(places));
    Error.captureStackTrace?.(error, boundary);
    // Reading the stack lets go of the frames' functions and receivers.
    void error.stack;
    this.reported.add(key);
    try {
      outlet({ key, kind, error, first: shown[0], second: shown[1], made });
    } catch (thrown) {
      // A retry loop would catch the one throw, and then lose its items in silence.
      this.reported.delete(key);
      throw thrown;
    }
  }

  /**
   * Runs `check`, which may report, on the result of a pull. Returns the promise for the consumer.
   * That is a microtask later only if a report could reject it.
   */
  after<T>(pull: Promise<T>, check: (result: T) => void): Promise<T> {
    if (this.outlet && !this.outlet.neverThrows) return pull.then((it) => (check(it), it));
    observe(pull, check);
    return pull;
  }

  /** Iterators that were watched outlive the guard, and go on calling `reuse`. */
  close(): void {
    this.outlet = undefined;
  }

  get isClosed(): boolean {
    return !this.outlet;
  }

  private ignores(location: string | undefined): boolean {
    if (!location) return false;
    // `search` does not depend on a pattern's `lastIndex`.
    return this.ignore.some((item) =>
      typeof item === 'string' ? location.includes(item) : location.search(item) >= 0,
    );
  }
}

/** Both uses in words. If they would read the same, each goes on to the caller that tells them apart. */
function describe(first: Place, second: Place, shown: readonly Place[]): string[] {
  const [ones, others] = [first.callers ?? [], second.callers ?? []];
  const fork = ones.findIndex((caller, i) => i < others.length && caller !== others[i]);
  const depth = first.at === second.at ? fork + 1 : 0;
  return shown.map(({ at = 'an unknown place', from }, i) => {
    const callers = depth > 1 ? [ones, others][i].slice(0, depth) : from ? [from] : [];
    return at + callers.map((it, j) => `, ${j ? 'from' : 'called from'} ${it}`).join('');
  });
}

/** Runs the hook of a built-in that answers with a promise, so that a thrown report rejects it. */
export function rejecting(check: () => void, proceed: () => unknown): unknown {
  try {
    check();
  } catch (error) {
    return Promise.reject(error);
  }
  return proceed();
}
