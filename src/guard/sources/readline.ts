import type { Interface } from 'node:readline';
import type { Boundary } from '../frames.js';
import type { PatchedCall, Patches } from '../patches.js';
import { locate, NOWHERE, type Place } from '../places.js';
import type { Reports } from '../reports.js';
import { builtin } from '../runtime.js';
import { startIterator } from './iterators.js';
import { firstUseOfNodeStream, hasListener, isWhole } from './node-trail.js';

type Lines = Interface & { closed?: boolean; input?: object };

interface LinesTrail {
  /** Where the first listener was added. */
  first?: Place;
  heard?: boolean;
  /** Whether a line has gone by unheard since the latest consumer began. */
  missed?: boolean;
}

const trails = new WeakMap<object, LinesTrail>();

function trailOf(lines: Lines): LinesTrail {
  let trail = trails.get(lines);
  if (!trail) trails.set(lines, (trail = {}));
  return trail;
}

/** An interface reads its input from the moment it is made, and drops a line that nobody hears. */
export function watchReadline(patches: Patches, reports: Reports): void {
  const readline = builtin('node:readline');

  const listen = (lines: Lines, boundary: Boundary): void => {
    const [trail, place] = [trailOf(lines), locate(boundary)];
    const { first, heard, missed } = trail;
    const { closed, input, terminal } = lines;
    trail.missed = false;
    if (!heard) trail.first = place;
    // What is typed between two prompts is no data. Nor is a log between two waits for a line.
    if (missed && !terminal && (!heard || closed || (input && isWhole(input)))) {
      const madeAt = input && firstUseOfNodeStream(input);
      reports.reuse('late', lines, (heard ? first : madeAt) ?? NOWHERE, place, boundary);
    } else if (heard && closed) reports.reuse('stream', lines, first ?? NOWHERE, place, boundary);
  };

  for (const module of [readline, readline?.promises]) {
    const prototype = module?.Interface?.prototype;

    patches.method(prototype, 'emit', ({ self, args, proceed }: PatchedCall<Lines>) => {
      if (args[0] === 'line') trailOf(self)[hasListener(self, 'line') ? 'heard' : 'missed'] = true;
      return proceed();
    });

    patches.method(
      prototype,
      ['on', 'addListener'],
      ({ self, args, boundary, proceed }: PatchedCall<Lines>) => {
        if (args[0] === 'line') listen(self, boundary);
        return proceed();
      },
    );

    patches.method(prototype, 'question', ({ self, boundary, proceed }: PatchedCall<Lines>) => {
      if (trailOf(self).missed) listen(self, boundary);
      return proceed();
    });

    // An interface hands the same iterator to every loop. It listens as it is made.
    patches.method(prototype, Symbol.asyncIterator, ({ boundary, proceed }) => {
      const iterator = proceed();
      startIterator(iterator, boundary, reports);
      return iterator;
    });
  }
}
