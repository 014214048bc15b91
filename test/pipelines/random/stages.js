// A stage is `{ seq, out }`: a sequence, and a function to call for each item that comes out of it.
// A plain `map` between every two stages does that, so each stage keeps books of its own.
import { isDeepStrictEqual } from 'node:util';
import { dropping, holding, lazy } from '../../contract/table.js';
import { makeSource, watchedSources } from './sources.js';
import { context, Planted } from './world.js';

/** The sequence of `before`, with each item booked out and replaced by what `enter` gives. */
export function joint(world, part, before, enter) {
  let count = 0;
  const seq = world.lib.map(before.seq, (result) => {
    part.calls(`a plain map of ${JSON.stringify(result)}`);
    before.out(result);
    count++;
    return enter();
  });
  return world.track(seq, 'joint', () => count);
}

/** Makes a callback slow, and has its call number `failingCall` throw. */
export function wrapper(world, part, { name, failingCall }, onFailure) {
  let calls = 0;
  return (fn) =>
    async (...args) => {
      const signal = args.find((arg) => arg instanceof AbortSignal);
      const fails = calls++ === failingCall;
      part.calls(`the callback of ${name}`);
      if (signal) {
        part.starts(`a call of ${name} started`);
        world.check('law 8', !signal.aborted, `a call of ${name} began with an aborted signal`);
        world.audits.push(() => world.check('law 8', signal.aborted, `${name} left a signal`));
      }
      await world.wait();
      if (!fails) return fn(...args);
      onFailure?.();
      throw new Planted('callback');
    };
}

/** What goes into a stage has to be given or handed back, and not both. */
export function books(world, part, name) {
  const label = ({ source, index }) => `${source}:${index}`;
  const [entered, given, dropped] = [[], new Set(), []];
  world.audits.push(() => {
    const [into, outOf] = [entered.sort(), [...given, ...dropped].sort()];
    const what = `${name} took ${into}, gave ${[...given]} and dropped ${dropped}`;
    world.check('law 2', isDeepStrictEqual(into, outOf), what);
  });
  return {
    enter(source) {
      let index = 0;
      return () => (entered.push(label({ source, index })), { source, index: index++ });
    },
    give: (item) => void given.add(label(item)),
    async drop(...items) {
      part.calls(`the onDrop of ${name}`);
      part.tidyings++;
      dropped.push(...items.map(label));
      await world.wait();
      world.mayFault('onDrop', part);
    },
  };
}

function sideSource(world, part) {
  const name = watchedSources[world.roll(watchedSources.length)];
  return makeSource(world, part, { name, length: world.roll(8), fails: world.roll(12) === 0 });
}

/** A row of `dropping`. The pipeline is one of its sources. */
const holder = (row) => (world, part, before, plan) => {
  const { enter, give, drop } = books(world, part, plan.name);
  const place = world.roll(row.sources);
  const sources = Array.from({ length: row.sources }, (_, source) =>
    joint(world, part, source === place ? before : sideSource(world, part), enter(source)),
  );
  const { signal } = world.controller;
  const tools = { wrap: wrapper(world, part, plan), size: plan.size, signal };
  return {
    seq: row.make(world.lib, sources, (item) => drop(item), tools).take(30),
    out: (result) => row.given(result).filter(Boolean).forEach(give),
  };
};

/** A row of `lazy` that holds nothing: what the sync twin makes of the last item has to come out. */
const passer = (row) => (world, part, before, plan) => {
  const items = row.items ?? [1, 2, 3, 4, 5, 6];
  const [entered, given] = [[], []];
  // The lines of a chunk are a buffer, which a pass that ends lets go of, as a stream does.
  let excused = plan.name === 'splitLines';
  world.audits.push(() => {
    const expected = [];
    let left = entered.length;
    function* again() {
      for (const item of entered) yield (left--, item);
      throw new Planted('no more');
    }
    try {
      for (const result of left ? row.make(world.sync, [again(), []], Object) : []) {
        if (expected.push(result) && left === 0) break;
      }
    } catch (error) {
      if (!(error instanceof Planted)) throw error;
    }
    const whole = isDeepStrictEqual(given.slice(0, expected.length), expected);
    world.check('law 2', excused || whole, `${plan.name} made [${given}] of [${entered}]`);
  });
  const enter = () => entered[entered.push(items[entered.length % items.length]) - 1];
  const wrap = wrapper(world, part, plan, () => (excused = true));
  return {
    seq: row.make(world.lib, [joint(world, part, before, enter), []], wrap).take(30),
    out: (result) => void given.push(result),
  };
};

/** `flatMap` over inner sources of every kind. */
const flattener = (concurrent) => (world, part, before, plan) => {
  const outer = books(world, part, `the source of ${plan.name}`);
  const inner = books(world, part, `the inner sources of ${plan.name}`);
  const [finished, unfinished] = [new Set(), new Set()];
  const open = (item) => {
    const source = sideSource(world, part);
    const items = joint(world, part, source, inner.enter(item.index));
    return world.lib.chain(items, { next: () => ({ done: Boolean(finished.add(item)) }) });
  };
  const onDrop = (item, _, pulled) => {
    unfinished.add(item);
    return inner.drop(...pulled);
  };
  world.audits.unshift(() => {
    [...finished, ...unfinished].forEach(outer.give);
  });
  const options = concurrent ? { concurrency: plan.size, ordered: world.roll(2) === 0 } : {};
  const source = joint(world, part, before, outer.enter(0));
  const fn = world.roll(2) ? open : wrapper(world, part, plan)(open);
  return { seq: world.lib.flatMap(source, fn, { ...options, onDrop }).take(30), out: inner.give };
};

/** `map` over a service that is often busy, so that items wait for a key, a turn and a retry. */
function retrier(world, part, before, plan) {
  const { enter, give, drop } = books(world, part, plan.name);
  const busy = new Planted('busy');
  const taken = new Set();
  const call = (item) => (world.roll(2) ? item : Promise.reject(busy));
  const options = {
    concurrency: plan.size,
    ordered: world.roll(2) === 0,
    key: world.roll(2) ? ({ index }) => index % 3 : undefined,
    rate: world.roll(2) ? world.lib.rateLimit(plan.size, 4) : undefined,
    retry: {
      attempts: 1 + world.roll(3),
      when: (error) => (part.calls(`the when of ${plan.name}`), error === busy),
      delay: () => (part.calls(`the delay of ${plan.name}`), world.roll(5)),
    },
    async onError(error, item) {
      part.calls(`the onError of ${plan.name}`);
      part.starts(`the onError of ${plan.name} was called`);
      await world.wait();
      if (error !== busy) throw error;
      taken.add(item);
      give(item);
    },
    onDrop: (item) => drop(item),
  };
  const source = joint(world, part, before, enter(0));
  return {
    seq: world.lib.map(source, wrapper(world, part, plan)(call), options).take(30),
    out(item) {
      world.check('law 2', !taken.has(item), `${plan.name} gave an item that onError had taken`);
      give(item);
    },
  };
}

/** A row of `holding`. Another reader, in a context of its own, races the pipeline for the items. */
const owner = (make) => (world, part, before, plan) => {
  let [entered, given] = [0, 0];
  // Closing an owner lets go of what it holds, so an item that is on its way needs an `onDrop` here.
  const items = joint(world, part, before, () => entered++);
  const source = world.lib.iter(world.lib.takeWhile(items, () => true, { onDrop() {} }));
  const { readers, close } = make(world.lib, source);
  const [own, rival] = readers;
  const raced = context
    .run('rival', async () => {
      for (let i = 0; rival && i < plan.size; i++) await world.wait().then(() => rival.next());
    })
    .catch(() => {});
  world.closers.unshift(async () => {
    await raced;
    part.end();
    await Promise.allSettled([close(), source.return()]);
  });
  const out = (item) => world.check('law 2', item === given++, `${plan.name} skipped an item`);
  return { seq: own, out };
};

/** The first of two sides, which share a pass if the source can be read again. Nobody reads the other. */
const sharedSide = (split) => (world, part, before, plan) => {
  const seq = world.lib.defer(() => before.seq);
  const mapped = stages.get('map, concurrent')(world, part, { ...before, seq }, plan);
  const [side] = split(world.lib, mapped.seq);
  return { ...mapped, seq: side };
};

/** Over a recipe, the rest could still be read, and would rightly keep its signals. */
const partitioner = (world, part, before, plan) =>
  passer(lazy.partition)(world, part, { ...before, seq: world.lib.iter(before.seq) }, plan);

const isPasser = ([name, row]) =>
  // Without `onDrop`, a `flatMap` loses the rest of an inner source by design.
  !row.holds && row.pulls.length > 0 && !name.includes('flatMap');
const from = (rows, stage) => rows.map(([name, row]) => [name, stage(row)]);

export const owners = new Map(from(Object.entries(holding), owner));

export const stages = new Map([
  ...from(Object.entries(dropping), holder),
  ...from(Object.entries(lazy).filter(isPasser), passer),
  ...owners,
  ['iter', (world, part, { seq, out }) => ({ seq: world.lib.iter(seq), out })],
  ['partition', partitioner],
  ['partition, shared', sharedSide((lib, seq) => lib.partition(seq, () => true))],
  [
    'unzip, shared',
    sharedSide((lib, seq) =>
      lib.unzip(
        lib.map(seq, (item) => [item, 0]),
        2,
      ),
    ),
  ],
  ['map, for a service that is busy', retrier],
  ['flatMap, nested', flattener(false)],
  ['flatMap, nested and concurrent', flattener(true)],
]);
