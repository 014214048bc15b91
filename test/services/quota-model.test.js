import { from, rateLimit } from 'reiterate/async';
import { describe, expect, test } from 'vitest';
import { sleep, timePasses } from '../concurrent/support.js';
import { boom, upTo } from '../support/property.js';
import { model } from './quota-model.js';
import { dice, useWholeClock } from './support.js';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 80);

/** Times are drawn from a wide range, since the order of two events in one ms is not promised. */
function scriptOf(roll) {
  const time = (seconds) => 1 + roll(seconds * 1e6);
  const quotas = upTo(1 + roll(3)).map(() => ({ calls: 1 + roll(12), ms: time(20) }));
  const pauses = upTo(roll(4)).map(() => ({
    index: roll(quotas.length),
    time: time(100),
    ms: time(30),
  }));
  const jobs = upTo(5 + roll(25)).map((id) => {
    const always = roll(quotas.length);
    const named = upTo(quotas.length).filter((index) => index === always || roll(2));
    const byHand = named.length === 1 && roll(2) === 0;
    const at = time(60);
    return {
      id,
      at,
      byHand,
      backwards: roll(2) === 0,
      costs: Object.fromEntries(named.map((i) => [i, roll(2) ? 1 : roll(quotas[i].calls + 1)])),
      retryAfter: byHand ? [] : upTo(roll(3)).map(() => time(10)),
      abortsAt: roll(4) ? undefined : at + time(40),
    };
  });
  return { quotas, pauses, jobs };
}

async function play({ quotas, pauses, jobs }) {
  const [began, starts] = [Date.now(), []];
  const limits = quotas.map(({ calls, ms }) => rateLimit(calls, ms));
  for (const { index, time, ms } of pauses) setTimeout(() => limits[index].pause(ms), time);

  async function run({ id, at, byHand, backwards, costs, retryAfter, abortsAt }) {
    const controller = new AbortController();
    const { signal } = controller;
    if (abortsAt) setTimeout(() => controller.abort(boom), abortsAt);
    await sleep(at);
    const note = () => starts.push({ id, time: Date.now() - began });
    const charges = Object.entries(costs).map(([index, cost]) => [limits[index], cost]);
    if (byHand) return charges[0][0].take(signal, charges[0][1]).then(note);
    const rate = charges.map(([limit, cost]) => (cost === 1 ? limit : { limit, cost: () => cost }));
    let calls = 0;
    const call = () => (note(), calls++ < retryAfter.length && Promise.reject(boom));
    const retry = { delay: (failures) => retryAfter[failures - 1] };
    await from([id]).forEach(call, { rate: backwards ? rate.reverse() : rate, retry, signal });
  }

  const endings = await timePasses(Promise.allSettled(jobs.map(run)));
  for (const { reason = boom } of endings) expect(reason).toBe(boom);
  return starts;
}

/** These hold whatever the model says. */
function checkLaws({ quotas, pauses, jobs }, starts) {
  quotas.forEach(({ calls, ms }, index) => {
    for (const { time } of starts) {
      const inSpan = starts.filter((other) => other.time >= time && other.time < time + ms);
      const cost = inSpan.reduce((sum, { id }) => sum + (jobs[id].costs[index] ?? 0), 0);
      expect(cost, 'a span is over its quota').toBeLessThanOrEqual(calls);
    }
  });
  for (const { index, time, ms } of pauses) {
    const during = starts.filter((start) => start.time > time && start.time < time + ms);
    expect(during.filter(({ id }) => index in jobs[id].costs)).toEqual([]);
  }
  for (const { id, retryAfter } of jobs.filter(({ abortsAt }) => !abortsAt)) {
    const calls = starts.filter((start) => start.id === id);
    expect(calls, 'a job has starved').toHaveLength(retryAfter.length + 1);
  }
}

describe('on seeded mixes of costs, pauses, retries and aborts', () => {
  useWholeClock();
  const inOrder = (starts) => starts.toSorted((a, b) => a.time - b.time || a.id - b.id);

  test('no span is over its quota, nobody starves, and each call starts as early as it may', async () => {
    for (let seed = SEED; seed < SEED + RUNS; seed++) {
      const script = scriptOf(dice(seed));
      const starts = await play(script);
      checkLaws(script, starts);
      expect(inOrder(starts), `SEED=${seed}`).toEqual(inOrder(model(script)));
    }
  });
});
