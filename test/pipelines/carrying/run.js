// Random pipelines whose items carry work. They check laws 6 and 8, and that nothing hangs.
import fc from 'fast-check';
import { Planted, World } from '../random/world.js';
import { carriers, check, givers, owners, readAll, stages, users } from './stages.js';

const GRACE = 1e7;

const oneOf = (names) => fc.noBias(fc.constantFrom(...names));
const rarely = (value, nil) => fc.oneof({ arbitrary: fc.constant(nil), weight: 3 }, value);
const size = fc.integer({ min: 1, max: 4 });
const stageOf = (name) => fc.record({ name, size, failsAt: rarely(fc.nat(6), Infinity) });
const [giver, user, carrier, owner] = [givers, users, carriers, { ...owners, broadcast: 0 }].map(
  (group) => oneOf(Object.keys(group)),
);

const readers = {
  'for await': (world, seq) => readAll(world, seq, 'the loop'),
  break: (world, seq, plan) => readAll(world, seq, 'the loop', plan.size),
  forEach: (world, seq) => seq.forEach((item) => check(world, item, 'forEach')),
  'forEach with options': (world, seq, plan) =>
    seq.forEach((item, _, signal) => check(world, item, 'forEach', () => signal.aborted), {
      concurrency: plan.size,
    }),
};

export const plans = fc.record({
  length: fc.noBias(fc.nat(10)),
  first: stageOf(giver),
  rest: fc.array(stageOf(fc.oneof(giver, user, user, carrier, carrier, carrier, owner)), {
    minLength: 1,
    maxLength: 5,
    size: 'max',
  }),
  reader: fc.record({ name: oneOf(Object.keys(readers)), size }),
  abortsAt: rarely(fc.nat(30), null),
  grace: rarely(fc.constant(true), false),
  faults: rarely(oneOf(['onDrop', 'clean-up']), 'none'),
  seed: fc.noShrink(fc.nat()),
});

async function* source(world, { length, grace }) {
  let given = 0;
  try {
    for (; given < length; given++) yield await world.wait(world.roll(5) - 2).then(() => given);
  } finally {
    // Without a grace, a clean-up may fail too late to be told.
    if (grace && given < length) world.mayFault('clean-up');
  }
}

async function read(world, seq, [stage, ...later]) {
  const { lib, plan } = world;
  if (stage?.name === 'broadcast') {
    const earlier = world.closers.length;
    const outlastRivals = () => Promise.all(world.closers.slice(earlier).map((close) => close()));
    const consumers = [
      (own) => read(world, own, later).finally(outlastRivals),
      (own) => readAll(world, own, 'a rival'),
    ];
    // A consumer that is cut off says so, and its errors count as told.
    const told = (consumer) => (own) =>
      consumer(own).catch((error) => (world.caught.push(error), Promise.reject(error)));
    return lib.broadcast(seq, consumers.map(told), { limit: stage.size });
  }
  if (stage) return read(world, stages[stage.name](world, seq, stage), later);
  const last = plan.abortsAt === null ? seq : lib.abortable(seq, world.controller.signal);
  return readers[plan.reader.name](world, last, plan.reader);
}

async function play(world) {
  const { clock, controller, lib, plan } = world;
  if (plan.abortsAt !== null) void world.wait(plan.abortsAt).then(() => controller.abort());
  const items = lib.from(source(world, plan), { grace: plan.grace ? GRACE : undefined });
  await read(world, items, [plan.first, ...plan.rest]).catch((error) => world.caught.push(error));
  await Promise.all(world.closers.map((close) => close()));
  world.check('no hang', clock.now < 1e6, 'it ended only by a timeout or a grace');
  for (const error of world.caught) {
    const isKnown = error instanceof Planted || error === controller.signal.reason;
    world.check('no crash', isKnown, error?.stack);
  }
  world.audits.push(() => {
    for (const { error } of world.faults) {
      world.check(
        'law 6',
        world.isTold(error, world.caught),
        `a failed ${error.message} went untold`,
      );
    }
  });
}

export const brokenLaws = (lib, plan) =>
  Object.assign(new World(lib, plan), { caught: [] }).run(play);
