// Random lines of stages, of which only some have an `onDrop`. An item is the list of the source's
// items that went into it, so the test can follow each of those to its end.
import fc from 'fast-check';
import { context, Planted, World } from './world.js';
import { isBalanced } from '../../ledger/support.js';

const same = (item) => item;
const isEven = (item) => item[0] % 2 === 0;

/** `own` is the option `onDrop`, or nothing. `call` makes a callback slow, and may make it throw. */
// prettier-ignore
const stages = {
  map: (r, seq, { call }) => seq.map(call(same)),
  'map, sync': (r, seq, { now }) => seq.map(now(same)),
  tap: (r, seq, { call }) => r.tap(seq, call(same)),
  filter: (r, seq, { call, skip }) => seq.filter(call((item) => isEven(item) || skip(item))),
  take: (r, seq, { size }) => seq.take(3 * size),
  from: (r, seq) => r.from(seq, { close() {} }),
  recover: (r, seq) => r.recover(seq, () => []),
  takeWhile: (r, seq, { call, own, size }) => r.takeWhile(seq, call((_, i) => i < 4 * size), own),
  batched: (r, seq, { own, size }) => r.batched(seq, size, own),
  'batched, maxWait': (r, seq, { own, size }) => r.batched(seq, size, { maxWait: 3, ...own }),
  'batched, weight': (r, seq, { call, own, size }) => r.batched(seq, 3, { weight: call(() => size), maxWeight: 5, ...own }),
  groupAdjacent: (r, seq, { call, own }) => r.groupAdjacent(seq, call((item) => String(item[0] >> 1)), own),
  prefetch: (r, seq, { own, size }) => r.prefetch(seq, size, own),
  timeout: (r, seq, { own }) => r.timeout(seq, 60_000, own),
  abortable: (r, seq, { own, signal }) => r.abortable(seq, signal, own),
  sorted: (r, seq, { call, own }) => r.sorted(seq, { key: call(() => 0), ...own }),
  'sorted, take': (r, seq, { call, own }) => r.sorted(seq, { key: call(() => 0), ...own }).take(1),
  'map, concurrent': (r, seq, { call, own, size }) => seq.map(call(same), { concurrency: size, ordered: size % 2 === 0, ...own }),
  'map, for a service': (r, seq, { call, own, size, onError, signal }) =>
    seq.map(call(same), { concurrency: size, retry: { attempts: size > 2 ? 2 : 1, delay: 1 }, rate: r.rateLimit(2, 3), timeout: 50, key: isEven, onError, signal, ...own }),
  flatMap: (r, seq, { call, own, size }) =>
    seq.flatMap(call((item) => [item]), { concurrency: size, onDrop: own.onDrop && ((item, given) => given || own.onDrop(item)) }),
};

// prettier-ignore
const readers = {
  forEach: (seq, { call, use }) => seq.forEach(call(use)),
  'forEach, concurrent': (seq, { call, own, size, signal, use }) => seq.forEach(call(use), { concurrency: size, signal, ...own }),
  find: (seq, { call, size, use }) => seq.find(call((item, i) => (use(item), i === size))),
  async loop(seq, { size, use }) {
    for await (const item of seq) if (use(item) > 3 * size) break;
  },
};

const stage = (names) =>
  fc.record({
    name: fc.noBias(fc.constantFrom(...Object.keys(names))),
    size: fc.integer({ min: 1, max: 4 }),
    hasOnDrop: fc.boolean(),
    failingCall: fc.option(fc.nat(8), { freq: 2 }),
  });

export const plans = fc.record({
  length: fc.noBias(fc.nat(30)),
  stages: fc.array(stage(stages), { maxLength: 5, size: 'max' }),
  reader: stage(readers),
  abortsAt: fc.option(fc.nat(30), { freq: 3 }),
  grace: fc.boolean(),
  seed: fc.noShrink(fc.nat()),
});

const idsOf = (item) => [item].flat(Infinity).filter((id) => typeof id === 'number');

async function play(world, trace, isTracked) {
  const { lib, plan, controller } = world;
  const ends = { used: [], skipped: [], failed: [], dropped: [] };
  const end = (how) => (item) => ends[how].push(...idsOf(item));
  const handed = new Map();
  const job = lib.ledger({
    onDrop(item, row, given) {
      handed.set(row, (handed.get(row) ?? 0) + 1);
      if (row.name !== 'flatMap' || given === 0) end('dropped')(item);
    },
  });
  const look = (...event) => {
    trace.push(event.join(' '));
    world.check('ledger', job.stages.every(isBalanced), 'a row does not add up');
  };
  const toolsFor = ({ name, size, hasOnDrop, failingCall }) => {
    let calls = 0;
    const enter = (item) => (look(name, 'is called for', item), calls++ === failingCall);
    const leave = (fails, fn, args) => {
      if (fails) throw new Planted(name);
      return fn(...args);
    };
    const onDrop = (item) => (look(name, 'drops', item), end('dropped')(item));
    return {
      size,
      signal: controller.signal,
      own: hasOnDrop ? { onDrop } : {},
      now: (fn) => (item, i) => leave(enter(item), fn, [item, i]),
      call: (fn) => async (item, i) => {
        const fails = enter(item);
        await world.wait();
        return leave(fails, fn, [item, i]);
      },
      use: end('used'),
      skip: (item) => void end('skipped')(item),
      onError: (_, item) => (look(name, 'fails', item), end('failed')(item)),
    };
  };
  let pulled = 0;
  async function* items() {
    while (pulled < plan.length) {
      look('pull');
      await world.wait();
      yield [pulled++];
    }
  }
  let seq = lib.from(items(), { close() {}, grace: plan.grace ? 1e7 : undefined });
  if (isTracked) seq = job.track(seq);
  for (const each of plan.stages) seq = stages[each.name](lib, seq, toolsFor(each));
  if (plan.abortsAt !== null) {
    void context.run('aborter', () => world.wait(plan.abortsAt).then(() => controller.abort()));
  }
  const error = await readers[plan.reader.name](seq, toolsFor(plan.reader)).then(
    () => undefined,
    (reason) => reason,
  );
  look('ends with', error, error?.suppressed);
  if (!isTracked) return;

  const check = (holds, what) => world.check('ledger', holds, `${what}\n${job}`);
  const isEmpty = () => job.stages.every(({ held }) => held === 0);
  // A `recover` lets go of a source that has failed, and so does not wait for its late item.
  const waits = plan.grace && !plan.stages.some(({ name }) => name === 'recover');
  if (waits) check(isEmpty(), 'an item is held after the grace');
  world.audits.push(() => {
    const [source, ...rest] = job.stages;
    check(isEmpty(), 'an item is held for ever');
    check(source.taken === pulled, `the source gave ${pulled}`);
    check(
      rest.every(({ taken }, i) => taken === job.stages[i].given),
      'an item fell between rows',
    );
    for (const [row, calls] of handed) check(row.dropped === calls, `${row.name} dropped ${calls}`);
    // A call of `forEach` may have succeeded and still be dropped.
    const used = ends.used.filter((id) => !ends.dropped.includes(id));
    const ended = [...used, ...ends.skipped, ...ends.failed, ...ends.dropped];
    check(new Set(ended).size === pulled, `of ${pulled}, some are lost: ${JSON.stringify(ends)}`);
    if (waits) check(ended.length === pulled, `some have two ends: ${JSON.stringify(ends)}`);
  });
}

/** The laws that a run has broken, and all that its user's code has seen. */
export async function run(lib, plan, isTracked) {
  const trace = [];
  const broken = await new World(lib, plan).run((world) => play(world, trace, isTracked));
  return { broken, trace };
}
