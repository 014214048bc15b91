import { setTimeout as sleep } from 'node:timers/promises';
import * as sync from 'reiterate';
import * as lib from 'reiterate/async';
import { expect, test } from 'vitest';
import { search } from '../support/property.js';
import * as lines from './random/lines.js';
import { plans } from './random/plans.js';
import { runTraced } from './random/run.js';

const doTheSame = (runs) => () =>
  search(runs, plans, async (plan) => {
    const { trace } = await runTraced(lib, sync, plan);
    for (const mode of ['whole', 'each']) {
      expect(await runTraced(lib, sync, plan, mode)).toEqual({ broken: [], trace });
    }
  });

test('random pipelines do the same with ledgers, whose rows add up', { timeout: 0 }, doTheSame(60));
test('and so do many more', { timeout: 0, tags: 'long' }, doTheSame(600));

const loseNothing = (runs) => () =>
  search(runs, lines.plans, async (plan) => {
    const { trace } = await lines.run(lib, plan, false);
    expect(await lines.run(lib, plan, true)).toEqual({ broken: [], trace });
  });

test('a ledger gets each item that no stage hands back', { timeout: 0 }, loseNothing(300));
test('also in many more lines', { timeout: 0, tags: 'long' }, loseNothing(4000));

test('a grace covers a late item that follows a failure through a slow callback', async () => {
  const stop = new AbortController();
  const dropped = [];
  const source = lib.from([sleep(10, 'late')], { grace: 60_000 });
  const slow = lib.abortable(source, stop.signal).map((item) => sleep(10, item));
  const loop = lib.prefetch(slow, 1, { onDrop: (item) => dropped.push(item) }).toArray();
  stop.abort();
  await expect(loop).rejects.toThrow('aborted');
  expect(dropped).toEqual(['late']);
});
