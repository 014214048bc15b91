import { Readable } from 'node:stream';
import { lazy } from '../../contract/table.js';
import { context, Planted } from './world.js';

const DONE = { done: true, value: undefined };

/** Each makes a source out of a script. One that `counts` lets go of an item only as it gives it. */
const kinds = {
  array: { make: ({ length }) => Array.from({ length }, (_, index) => index) },

  'sync generator': {
    counts: true,
    *make(script) {
      script.opened();
      try {
        while (script.pulled()) yield script.give();
      } finally {
        script.closed();
      }
    },
  },

  'async generator': {
    counts: true,
    async *make(script, world) {
      script.opened();
      try {
        while (script.pulled()) yield await world.wait().then(script.give);
      } finally {
        await world.wait();
        script.closed();
      }
    },
  },

  // As from a socket, the answer to a pull comes even after `return()`.
  cursor: {
    counts: true,
    make(script, world) {
      const over = (result) => ((script.open = false), result);
      const cursor = {
        [Symbol.asyncIterator]: () => cursor,
        async next() {
          script.opened();
          try {
            if (!script.pulled()) return over(DONE);
          } catch (error) {
            throw over(error);
          }
          return { done: false, value: await world.wait().then(script.give) };
        },
        return: () => world.wait().then(() => (script.closed(), DONE)),
      };
      return cursor;
    },
  },

  'web stream': {
    make(script, world) {
      const pull = async (controller) => {
        script.open = false;
        if (!script.pulled()) return controller.close();
        script.opened();
        await world.wait();
        if (script.open) controller.enqueue(script.give());
      };
      return new ReadableStream({ pull, cancel: script.closed }, { highWaterMark: 0 });
    },
  },

  'Node stream': {
    readsAhead: true,
    make: (script, world) =>
      new Readable({
        objectMode: true,
        highWaterMark: 1,
        read() {
          script.opened();
          if (!script.pulled()) this.push(null);
          else void world.wait().then(() => this.push(script.give()));
        },
        destroy: (error, done) => ((script.open = false), done(error)),
      }),
  },

  'successors, of a service that is busy': {
    counts: true,
    make(script, world) {
      const busy = new Planted('busy');
      async function page() {
        if (!script.pulled()) return null;
        await world.wait();
        if (world.roll(3) === 0) throw busy;
        return script.give();
      }
      const retry = { attempts: 4, when: (error) => error === busy, delay: () => world.roll(5) };
      return world.lib.successors(page, page, { retry, rate: world.lib.rateLimit(2, 4) });
    },
  },
};

for (const [name, row] of Object.entries(lazy)) {
  if (row.pulls.length > 0) continue;
  kinds[name] = { make: ({ length }, { lib }) => row.make(lib, [], Object).take(length) };
}

export const sourceNames = Object.keys(kinds);
export const watchedSources = sourceNames.slice(1, 7);

/** A source by `plan`, and the function to call for each item that is seen to come out of it. */
export function makeSource(world, part, { name, length, fails }) {
  let [given, seen] = [0, 0];
  const script = {
    length,
    open: false,
    opened: () => (script.open = true),
    /** Says whether there is another item. */
    pulled() {
      if (!kinds[name].readsAhead) part.starts(`${name} was pulled`);
      if (given === length && fails) throw new Planted('source');
      return given < length;
    },
    give: () => given++,
    closed() {
      script.open = false;
      part.tidyings++;
      if (given < length) world.mayFault('clean-up', part);
    },
  };
  world.audits.push(() => {
    world.check('closing', !script.open, `${name} is open`);
    if (kinds[name].counts) world.check('law 2', seen === given, `${name} lost an item`);
  });
  const seq = context.run('maker', () => kinds[name].make(script, world));
  return {
    seq: world.track(seq, 'source', kinds[name].counts && (() => given)),
    out: () => void seen++,
  };
}
