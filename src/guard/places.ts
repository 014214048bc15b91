import { type Boundary, byPosition, captureFrames, type Frame, locationOf } from './frames.js';

/** Where a use began. It is only text, so it keeps nothing of the program alive. */
export interface Place {
  /** The nearest `file:line:column` outside the runtime and this package, if the stack has one. */
  readonly at?: string;
  /** The nearest caller of that which is not in a dependency. */
  readonly from?: string;
  /** More callers in the program, the nearest first. They tell two uses with one `from` apart. */
  readonly callers?: readonly string[];
  /** Who made the use on behalf of the code `at`, unless that did so itself. */
  readonly via?: 'runtime' | 'library';
}

interface Site {
  readonly location: string;
  readonly owner: 'runtime' | 'library' | 'dependency' | 'program';
}

/** A trace costs by the frame, so a hot path asks for one (benchmark "guard"). */
export const NEAREST = 1;
/** Enough frames for a built-in such as `Array.from`, the line that calls it, and that line's caller. */
const NEAR = 3;
/** Enough frames for a few helpers of the program, and how often one line is traced that far. */
const MIDDLE = 12;
const MIDDLE_SEARCHES = 10;
/** Enough frames to get out of a long chain of a library's operators. */
const FAR = 200;
/** How often the caller of one line is sought, and how many of those a vain search counts for. */
const SEARCHES = 500;
const IN_VAIN = 50;
const CALLERS = 4;
const OWN_FOLDER = /^(core|sync|async|node|guard)\//;
export const NOWHERE: Place = {};
/** In place of the nearest frame, where no trace is to be taken. */
export const UNTRACED: Frame[] = [];

/** Applying a source map is slow, so it is done once for each position. */
const siteOf = byPosition((frame): Site | undefined => {
  const location = locationOf(frame);
  if (!location) return undefined;
  if (typeof frame !== 'string') functions.set(location, frame.getFunctionName() ?? '');
  return { location, owner: ownerOf(location.replaceAll('\\', '/')) };
});
const functions = new Map<string, string>();
const searches = new Map<string, number>();
let locating = false;

/** The folder that holds this copy's `guard/`, unless a bundler has merged it with the program. */
const home = findHome();

function findHome(): string | undefined {
  const location = captureFrames(captureFrames, 2)
    .map(locationOf)
    .find(Boolean)
    ?.replaceAll('\\', '/');
  return /^(.*\/)guard\/(?:places|frames|bundle)\.[jt]s\b/.exec(location ?? '')?.[1];
}

export function isInDependency(location: string): boolean {
  return /[\\/]node_modules[\\/]/.test(location);
}

/** The nearest line of the program itself. */
export function programLineOf({ at, from }: Place): string | undefined {
  return at && !isInDependency(at) ? at : from;
}

/** Whether these are two different places in one installed package. */
export function areInOneDependency(one: Place, other: Place): boolean {
  const [folder, otherFolder] = [one, other].map(
    ({ at = '' }) => /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+\//.exec(at.replaceAll('\\', '/'))?.[0],
  );
  return !!folder && folder === otherFolder && one.at !== other.at;
}

/** The name of the function that `location` is in. It is empty if that has none. */
export function functionAt(location: string): string {
  return functions.get(location) ?? '';
}

export function fileOf({ at }: Place): string | undefined {
  return at?.replace(/:\d+:\d+$/, '');
}

/** Whether `pulled` can be the loop that took its iterator at `taken`: its variable comes first. */
export function isOneLoop(taken: Place, pulled: Place): boolean {
  const [[line, column], [pulledLine, pulledColumn]] = [taken, pulled].map(
    ({ at }) => at?.split(':').slice(-2).map(Number) ?? [],
  );
  if (!line || !pulledLine) return true;
  if (fileOf(taken) !== fileOf(pulled)) return false;
  return line === pulledLine ? pulledColumn <= column : pulledLine < line && line - pulledLine < 3;
}

/**
 * The place of the code that called `boundary`. A hot path passes the `nearest` frame, and once a line
 * has come up very often, its `from` is left out.
 */
export function locate(boundary: Boundary, nearest?: Frame[]): Place {
  // A formatter of stack traces may loop over iterators itself.
  if (locating || nearest === UNTRACED) return NOWHERE;
  locating = true;
  try {
    const within = (count: number): Place => placeOf(captureFrames(boundary, count));
    if (!nearest) return within(FAR);
    let place = placeOf(nearest);
    if (!place.at) place = within(NEAR);
    if (!place.at) return within(FAR);
    const count = searches.get(place.at) ?? 0;
    if (place.from || count >= SEARCHES) return place;
    const wider = within(isInDependency(place.at) ? FAR : NEAR);
    searches.set(place.at, count + (wider.from ? 1 : IN_VAIN));
    const isNew = count < MIDDLE_SEARCHES && !isInDependency(place.at);
    return isNew ? { ...wider, callers: within(MIDDLE).callers } : wider;
  } finally {
    locating = false;
  }
}

function placeOf(frames: Frame[]): Place {
  let at: string | undefined;
  let via: Place['via'];
  let callers: string[] | undefined;
  for (const frame of frames) {
    const site = siteOf(frame);
    if (!site) continue;
    const { location, owner } = site;
    if (at) {
      if (owner === 'program' && (callers ??= []).push(location) === CALLERS) break;
    } else if (owner === 'library') via = owner;
    else if (owner === 'runtime') via ??= owner;
    else at = location;
  }
  return { at, from: callers?.[0], callers, via };
}

function ownerOf(location: string): Site['owner'] {
  if (/^(node|ext|bun|internal|native):/.test(location)) return 'runtime';
  const folder =
    (home && location.startsWith(home) && OWN_FOLDER.exec(location.slice(home.length))) ||
    /\/node_modules\/reiterate\/dist\/(?:cjs\/|modules\/)?(\w+)\//.exec(location);
  // The guard's own frames stand in for built-ins.
  if (folder) return folder[1] === 'guard' ? 'runtime' : 'library';
  return isInDependency(location) ? 'dependency' : 'program';
}
