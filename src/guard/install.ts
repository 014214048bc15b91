import { LOCATE } from '../core/sources/claims.js';
import { Patches } from './patches.js';
import { locate } from './places.js';
import { type Outlet, Reports } from './reports.js';
import { watchBodies } from './sources/bodies.js';
import { watchContexts } from './sources/contexts.js';
import { watchForeignStreams } from './sources/foreign-streams.js';
import { watchIterators } from './sources/iterators.js';
import { watchNodeStreams } from './sources/node-streams.js';
import { firstUseOfNodeStream } from './sources/node-trail.js';
import { watchReadline } from './sources/readline.js';
import { admitNodeMocks } from './sources/reflection.js';
import { firstUseOfWebStream, watchWebStreams } from './sources/web-streams.js';

/** Patches the built-ins, and returns the way back. */
export function install(outlet: Outlet, ignore: readonly (string | RegExp)[] = []): () => void {
  const reports = new Reports(outlet, ignore);
  const patches = new Patches();
  watchIterators(patches, reports);
  admitNodeMocks(patches);
  watchContexts(patches, reports);
  watchNodeStreams(patches, reports);
  watchForeignStreams(patches, reports);
  watchReadline(patches, reports);
  watchWebStreams(patches, reports);
  watchBodies(patches, reports);
  patches.value(globalThis, LOCATE, () => locateForLibrary);
  return () => {
    reports.close();
    patches.undo();
  };
}

/** Where the program stands or, given a stream, where that was first read. */
function locateForLibrary(stream?: object): string | undefined {
  if (!stream) return locate(locateForLibrary).at;
  return (firstUseOfNodeStream(stream) ?? firstUseOfWebStream(stream))?.at;
}
