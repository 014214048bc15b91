// Each stage is `(world, seq, plan) => seq`, and passes on the work that its items carry.
import { Planted } from '../random/world.js';
import { aborted, findIn, Spoiled, stall, start, use } from './work.js';

const onDropOf = (world) =>
  world.roll(2)
    ? undefined
    : () => world.wait(world.roll(4) - 2).then(() => world.mayFault('onDrop'));

/** A call that starts work, and gives it beside its item or in place of it. */
const fetcher = (world, { name, failsAt }) => {
  const keepsItem = world.roll(3) === 0;
  return async (item, index, signal) => {
    const work = start(world, signal, name);
    await world.wait(world.roll(6) - 2);
    if (index === failsAt) throw new Planted('fetch');
    return keepsItem || findIn(item, Spoiled).length > 0 ? { item, work } : work;
  };
};

const concurrently = (world, { size }) => ({
  concurrency: size,
  ordered: world.roll(2) === 0,
  onDrop: onDropOf(world),
});

export const givers = {
  map: (world, seq, plan) => seq.map(fetcher(world, plan), concurrently(world, plan)),

  'map, with a rest parameter'(world, seq, plan) {
    const get = fetcher(world, plan);
    return seq.map((item, ...rest) => get(item, ...rest), concurrently(world, plan));
  },

  'map, retried'(world, seq, plan) {
    const get = fetcher(world, plan);
    const failed = new Map();
    function flaky(item, index, signal) {
      world.check('law 8', failed.get(index)?.aborted ?? true, 'a failed attempt went on');
      if (world.roll(3) > 0) return get(item, index, signal);
      failed.set(index, start(world, signal, plan.name).signal);
      throw new Planted('busy');
    }
    const options = { retry: { attempts: 3, delay: 1 }, onError: () => {} };
    return seq.map(flaky, { ...concurrently(world, plan), ...options });
  },

  'flatMap of maps': (world, seq, plan) =>
    seq.flatMap(
      (item) => world.lib.map([item, item], fetcher(world, plan), { concurrency: 2 }),
      world.roll(2) ? concurrently(world, plan) : undefined,
    ),

  'flatMap of children'(world, seq, plan) {
    async function* child(item, _, signal) {
      const work = start(world, signal, plan.name);
      let hasExited = false;
      try {
        for (let i = 0; i < 2; i++)
          yield await world.wait(world.roll(4) - 2).then(() => [item, work]);
        hasExited = true;
      } finally {
        if (!hasExited) await aborted(signal);
      }
    }
    return seq.flatMap(child, world.roll(2) ? concurrently(world, plan) : {});
  },

  resume: (world, seq, { name }) =>
    world.lib.resume(
      ({ signal }) => {
        const work = start(world, signal, name);
        return world.lib.from(
          seq.map((item) => [item, work]),
          { close: () => {} },
        );
      },
      { attempts: 1 },
    ),
};

/** From call `cut` on, each call stalls. So the pass has to end before it gives their results. */
const stalling =
  (world, { name }, cut) =>
  (item, index) =>
    index < cut ? use(world, item, name) : stall(item);

export const users = {
  'a plain map': (world, seq, { name }) => seq.map((item) => use(world, item, name)),
  'a concurrent map': (world, seq, plan) =>
    seq.map((item) => use(world, item, plan.name), concurrently(world, plan)),
  'a flatMap': (world, seq, plan) =>
    seq.flatMap(async (item) => [await use(world, item, plan.name)], concurrently(world, plan)),
  'stalled calls, cut by take': (world, seq, plan) =>
    seq.map(stalling(world, plan, plan.size), { concurrency: 3 }).take(plan.size),
  'stalled calls, behind a failure'(world, seq, plan) {
    const read = stalling(world, plan, plan.size);
    const fail = () => world.wait(world.roll(6)).then(() => Promise.reject(new Planted('body')));
    return seq.map((item, index) => (index === plan.size ? fail() : read(item, index)), {
      concurrency: 3,
      onDrop: onDropOf(world),
    });
  },
};

const ticks = (world, length) =>
  world.lib.range(length).map((n) => world.wait(world.roll(5) - 2).then(() => n));
const drops = (world) => ({ onDrop: onDropOf(world) });

export const carriers = {
  object: (_, seq) => seq.map((item) => ({ item })),
  enumerate: ({ lib }, seq) => lib.enumerate(seq),
  filter: (_, seq) => seq.filter((__, index) => index % 3 !== 1),
  take: (_, seq, { size }) => seq.take(2 * size),
  zip: (world, seq) => world.lib.zip(seq, ticks(world, 9), drops(world)),
  zipKeyed: (world, seq) => world.lib.zipKeyed({ n: ticks(world, 9), item: seq }),
  zipLongest: (world, seq) => world.lib.zipLongest(seq, ticks(world, 9)),
  zipAsOf(world, seq) {
    let count = 0;
    // Each item is the latest for two ticks.
    const key = [Number, () => 2 * count++];
    return world.lib.zipAsOf(ticks(world, 9), seq, { key, ...drops(world) });
  },
  batched: (world, seq, { size }) => world.lib.batched(seq, size ** 3, drops(world)),
  'batched, maxWait': (world, seq, { size }) => world.lib.batched(seq, 4, { maxWait: size }),
  'batched, weight': (world, seq, { size }) =>
    world.lib.batched(seq, 4, { weight: async () => 1, maxWeight: size, ...drops(world) }),
  'batched, weight and maxWait': (world, seq, { size }) =>
    world.lib.batched(seq, 4, { weight: async () => 1, maxWeight: size, maxWait: size }),
  groupAdjacent: ({ lib }, seq) => lib.groupAdjacent(seq, () => 0),
  pairwise: ({ lib }, seq) => lib.pairwise(seq),
  accumulate: ({ lib }, seq) => lib.accumulate(seq, (first, item) => [[first].flat()[0], item]),
  combinations: ({ lib }, seq) => lib.combinations(seq, 2).take(12),
  cycle: ({ lib }, seq) =>
    lib
      .cycle(lib.iter(seq))
      .map((item) => [item])
      .take(12),
  sorted: (world, seq) => world.lib.sorted(seq, { key: () => world.roll(5), ...drops(world) }),
  prefetch: (world, seq, { size }) => world.lib.prefetch(seq, size, drops(world)),
  merge: (world, seq) => world.lib.merge(seq, ticks(world, 6), drops(world)),
  chain: (world, seq) => world.lib.chain(ticks(world, 1), seq, ticks(world, 3)),
  recover: (world, seq) => world.lib.recover(seq, (error) => (world.caught.push(error), [0, 1])),
  iter: ({ lib }, seq) => lib.from(lib.iter(seq)),
  timeout: ({ lib }, seq) => lib.timeout(seq, 1e6),
};

/** Uses each item of `seq` in a loop of its own, which checks that nothing was cancelled. */
export async function readAll(world, seq, name, leavesAfter = Infinity) {
  let count = 0;
  for await (const item of seq) {
    await check(world, item, name);
    if (++count > leavesAfter) break;
  }
}

export async function check(world, item, name, isDropped = () => false) {
  const [spoiled] = findIn(await use(world, item, name), Spoiled);
  // The error of one consumer of a broadcast cuts off the others, as an abort does.
  const wasCut = world.caught.includes(spoiled?.reason);
  const excused = world.controller.signal.aborted || wasCut || isDropped();
  world.check('law 8', !spoiled || excused, spoiled?.why);
}

/** Has another reader go through `seq` beside the pipeline. */
function rival(world, seq, own, leavesAfter) {
  const read = readAll(world, seq, 'a rival', leavesAfter).catch((error) =>
    world.caught.push(error),
  );
  // The pipeline may never have come to its own part, which keeps its items in use.
  const leave = () =>
    world.lib
      .take(own, 0)
      .toArray()
      .catch((error) => error.name === 'ConsumedError' || world.caught.push(error));
  world.closers.push(() => Promise.all([leave(), read]));
}

export const owners = {
  cache(world, seq) {
    const all = world.lib.cache(seq);
    const own = world.lib.iter(all);
    rival(world, all, own);
    return world.lib.from(own);
  },
  tee(world, seq, { size }) {
    const [own, other] = world.lib.tee(seq);
    rival(world, other, own, world.roll(2) ? size : Infinity);
    return world.lib.from(own);
  },
  partition(world, seq) {
    const [own, other] = world.lib.partition(world.lib.iter(seq), () => world.roll(3) > 0);
    rival(world, other, own);
    return own;
  },
};

export const stages = { ...givers, ...users, ...carriers, ...owners };
