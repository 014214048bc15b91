import { addLedgers } from './ledgers.js';
import { readers } from './readers.js';
import { makeSource } from './sources.js';
import { books, joint, owners, stages } from './stages.js';
import { context, Part, Planted, World } from './world.js';

/** The errors that a stage may come to by itself, given such items and such stalls. */
const EXPECTED = /^(Abort|Timeout|LengthMismatch|Order|Consumed)Error$|^RangeError: only/;
/** These open their source again, and so would make an array or a `range` give its items twice. */
const REOPENS = /^(resume|partition|unzip|cycle)$/;
/** These may answer an error by going on. */
const RECOVERS = /^resume|out of order/;

/** The part that each stage belongs to, and last that of the reader. */
function partsOf(world) {
  const parts = [new Part(world, ['reader'])];
  for (const { name } of world.plan.stages.toReversed()) {
    const shared = owners.has(name) || name === 'broadcast';
    parts.unshift(shared ? new Part(world, ['rival'], parts[0]) : parts[0]);
  }
  return parts;
}

/** Builds the stages from `index` on, and reads them. */
async function read(world, parts, before, index) {
  const { lib, plan } = world;
  for (; index < plan.stages.length; index++) {
    const stage = plan.stages[index];
    if (stage.name === 'broadcast') return broadcast(world, parts, before, index);
    before = stages.get(stage.name)(world, parts[index], before, stage);
  }
  const part = parts.at(-1);
  if (plan.abortsAt !== null) {
    before = stages.get('abortable')(world, part, before, { name: 'the last abortable' });
  }
  if (plan.grace) before = { ...before, seq: lib.from(before.seq, { grace: 1e7 }) };
  try {
    await readers.get(plan.reader.name)(world, part, before, plan.reader);
  } finally {
    const { tidyings } = part;
    const tidied = () => world.check('law 3', part.tidyings === tidyings, 'tidying went on');
    if (plan.grace) world.audits.push(tidied);
    part.end();
  }
}

/** The rest of the pipeline is one consumer. The other reads to the end, unless it fails. */
async function broadcast(world, parts, before, index) {
  const part = parts[index];
  const { size, failingCall } = world.plan.stages[index];
  const [own, other] = ['one', 'the other'].map((name) => books(world, part, `${name} consumer`));
  const [enterOwn, enterOther] = [own.enter(0), other.enter(0)];
  const unclaimed = new Set();
  const enter = () => {
    const item = (enterOther(), enterOwn());
    return (unclaimed.add(item), item);
  };
  const pipeline = async (seq) => {
    const out = (item) => (unclaimed.delete(item), own.give(item));
    await read(world, parts, { seq, out }, index + 1);
    // One that has returned is owed nothing.
    world.audits.unshift(() => unclaimed.forEach(own.give));
  };
  const rival = (seq) =>
    context.run('rival', () =>
      seq.forEach(async (item, count) => {
        world.check('law 4', context.getStore() === 'rival', 'a consumer has the wrong context');
        other.give(item);
        await world.wait();
        if (count === failingCall) throw new Planted('consumer');
      }),
    );
  const onDrop = (item, consumer) =>
    consumer === 0 ? (unclaimed.delete(item), own.drop(item)) : other.drop(item);
  const source = joint(world, part, before, enter);
  try {
    await world.lib.broadcast(source, [pipeline, rival], { limit: size, onDrop });
  } finally {
    part.end();
  }
}

function checkOutcome(world, part, error) {
  const { plan } = world;
  const known = error instanceof Planted || EXPECTED.test(error?.name) || EXPECTED.test(error);
  world.check('no crash', error === undefined || known, error?.stack);
  // Without a grace, a clean-up may fail too late to be told.
  if (!plan.grace) return;
  // A `for await` whose body has thrown ignores whatever `return()` has to say.
  if (plan.reader.name === 'throw') return;
  if (plan.stages.some(({ name }) => RECOVERS.test(name))) return;
  for (const fault of world.faults.filter((each) => each.part === part)) {
    const told = world.isTold(fault.error, [error]);
    world.check('law 6', told, `a failed ${fault.error.message} went untold`);
  }
}

async function play(world) {
  const { lib, plan, controller } = world;
  const parts = partsOf(world);
  const source = makeSource(world, parts[0], plan.source);
  if (plan.stages.some(({ name }) => REOPENS.test(name))) source.seq = lib.iter(source.seq);
  if (plan.abortsAt !== null) {
    void context.run('aborter', async () => {
      await world.wait(plan.abortsAt);
      parts.at(-1).end();
      controller.abort();
    });
  }
  const error = await read(world, parts, source, 0).catch((reason) => reason);
  // A message names the function that has opened the source, which may be `track`.
  world.log(`the end: ${error}, ${error?.suppressed}`.replace(/\w+\(\)/g, 'f()'));
  checkOutcome(world, parts.at(-1), error);
  for (const close of world.closers) await close();
}

/** Runs one plan with the two entries of the library, and lists the laws that were broken. */
export const brokenLaws = (lib, sync, plan) =>
  Object.assign(new World(lib, plan), { sync }).run(play);

/** The same, with all that the user's code has seen, and with the `ledgers` of that mode, if any. */
export async function runTraced(lib, sync, plan, ledgers) {
  const world = Object.assign(new World(lib, plan), { sync });
  if (ledgers) addLedgers(world, ledgers);
  return { broken: await world.run(play), trace: world.trace };
}
