// What each recipe of examples/services has to do against the flaky server. The forms with the usual
// packages, in bench/concurrent/usual, are held to the same.
import assert from 'node:assert/strict';
import { appendFileSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { ORDERS, startFlaky, TOKENS } from './flaky-server.js';

const list = (length, make) => Array.from({ length }, (_, index) => make(index));

export async function until(condition) {
  for (const began = Date.now(); !condition(); await sleep(10)) {
    assert.ok(Date.now() - began < 30_000, `still waiting for ${condition}`);
  }
}

export const trials = {
  async backfill({ backfill }, api) {
    const [saved, starts] = [[], []];
    const timed =
      (call) =>
      (...args) => (starts.push(Date.now()), call(...args));
    const watched = { listOrders: timed(api.listOrders), getOrder: timed(api.getOrder) };
    await backfill(watched, async (order) => void saved.push(order));
    assert.deepEqual(saved, ORDERS);
    const tightest = Math.min(...starts.slice(20).map((at, index) => at - starts[index]));
    assert.ok(tightest >= 900, `21 requests within ${tightest} ms`);
  },

  async events({ applyAll }, api, seen) {
    const events = list(60, (id) => ({ id, account: 'abcde'[id % 5], invalid: id === 17 }));
    const parked = [];
    const park = async ({ status }, { id }) => void parked.push([status, id]);
    await applyAll(api, Readable.from(events), park);
    const byAccount = (each) => each.toSorted((a, b) => a.account.localeCompare(b.account));
    assert.deepEqual(byAccount(seen.applied), byAccount(events.filter(({ invalid }) => !invalid)));
    assert.deepEqual(parked, [[422, 17]]);
  },

  async reply({ relay }, api) {
    const saved = [];
    const save = async (text) => void saved.push(text);
    const whole = relay(api, save);
    const sent = TOKENS.map((token) => `data: ${JSON.stringify(token)}\n\n`).join('');
    assert.deepEqual(await Promise.all([whole.response.text(), whole.stored]), [sent, undefined]);
    // A reader that leaves takes nothing from what is stored.
    const left = relay(api, save);
    const reader = left.response.body.getReader();
    await reader.read();
    await Promise.all([reader.cancel(), left.stored]);
    assert.deepEqual(saved, [TOKENS.join(''), TOKENS.join('')]);
  },

  async rows({ showOrders }, api) {
    const batches = [];
    await showOrders(api, (orders) => batches.push(orders));
    assert.deepEqual(batches.flat(), ORDERS);
    assert.ok(batches.length >= 3, 'rows that had come were held back during a fault');
  },

  async follow({ follow }, api, seen) {
    const folder = mkdtempSync(join(tmpdir(), 'reiterate-'));
    const path = join(folder, 'app.log');
    const lines = list(260, (n) => `line ${n}`);
    const part = (start, end) => lines.slice(start, end).join('\n') + '\n';
    writeFileSync(path, part(0, 250));
    const controller = new AbortController();
    const done = follow(api, path, controller.signal);
    try {
      await Promise.race([done, until(() => seen.shipped.length >= 250)]);
      renameSync(path, `${path}.1`);
      writeFileSync(path, part(250, 255));
      appendFileSync(path, `${part(255, 260)}half a li`);
      await Promise.race([done, until(() => seen.shipped.length >= 260)]);
    } finally {
      controller.abort();
      rmSync(folder, { recursive: true });
    }
    await done.catch((error) => assert.equal(error, controller.signal.reason));
    assert.deepEqual(seen.shipped, lines);
  },
};

/** Runs the trial `name` on a recipe's module, and then `after`, while the server is still up. */
export async function tryRecipe(name, recipe, connect, after) {
  const { url, seen, close } = await startFlaky();
  try {
    await trials[name](recipe, connect(url), seen);
    assert.deepEqual([seen.faults, seen.tooSoon], [['drop', 'busy', 'stall'], []]);
    await after?.(seen);
  } finally {
    close();
  }
}
