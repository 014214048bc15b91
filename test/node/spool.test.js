import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { ConsumedError, isOneShot } from 'reiterate';
import * as node from 'reiterate/node';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { boom, check, outcome, script, steps, upTo } from '../support/property.js';
import { drain, folderWith, openDescriptors, passOf, shell, startNode, twins } from './support.js';

afterEach(() => vi.restoreAllMocks());

/** A source that counts its pulls and closings. */
function counted({ length = Infinity, fails = false } = {}) {
  return {
    pulls: 0,
    closings: 0,
    next() {
      if (this.pulls < length) return { done: false, value: this.pulls++ };
      if (fails) throw boom;
      return { done: true };
    },
    return() {
      this.closings++;
      return { done: true };
    },
  };
}

/** Replaces `fs[name]` and its sync twin, given how many bytes a call may move, or what it throws. */
function limit(name, allowed) {
  const original = fs[`${name}Sync`];
  const limited = (fd, bytes, offset, length, position) =>
    original(fd, bytes, offset, Math.min(length, allowed(position)), position);
  vi.spyOn(fs, `${name}Sync`).mockImplementation(limited);
  vi.spyOn(fs, name).mockImplementation((...args) => {
    Promise.resolve()
      .then(() => limited(...args))
      .then((count) => args[5](null, count), args[5]);
  });
}

describe.each(twins)('spool, $twin', ({ spool, suffix }) => {
  test('passes interleave as over an array, and pull no more than is asked', () =>
    check(
      script,
      fc.nat(40),
      steps({ next: 8, start: 2, leave: 1 }),
      async (plan, memory, moves) => {
        const source = counted(plan);
        const items = spool(source, { memory });
        const passes = [];
        let furthest = 0;
        for (const [move, n] of moves) {
          if (move === 'start' || passes.length === 0) passes.push({ pass: passOf(items), at: 0 });
          const reader = passes[n % passes.length];
          if (move === 'leave') {
            await reader.pass.return();
            reader.at = Infinity;
          } else if (move === 'next') {
            const at = reader.at++;
            const ending = at === plan.length && plan.fails ? 'boom' : 'done';
            expect(await outcome(() => reader.pass.next())).toBe(at < plan.length ? at : ending);
            if (at < plan.length) furthest = Math.max(furthest, at + 1);
          }
          expect([source.pulls, items.size, source.closings]).toEqual([furthest, furthest, 0]);
        }
        await items.close();
      },
    ));

  test('many pages, with passes running together', async () => {
    const all = upTo(3000).map((n) => `${n}`.repeat(n % 500 ? 100 : 100_000));
    const items = spool(all.values(), { memory: 400_000 });
    const same = async () => (await drain(items)).items.join() === all.join();
    expect([...(await Promise.all([same(), same()])), await same()]).toEqual([true, true, true]);
    expect([items.size, items.complete, isOneShot(items)]).toEqual([3000, true, false]);
    await items.close();
  });

  test('the file is made only past memory, has no name, and is for its owner alone', async () => {
    const dir = folderWith();
    const opened = vi.spyOn(fs, 'openSync');
    const items = spool(counted(), { memory: 1000, dir });
    await items.take(100).toArray();
    expect(opened).not.toHaveBeenCalled();
    await items.take(1000).toArray();
    const { mode, nlink, size } = fs.fstatSync(opened.mock.results[0].value);
    expect([mode & 0o777, nlink, size > 1000, fs.readdirSync(dir)]).toEqual([0o600, 0, true, []]);
    await items.close();
  });

  test('close() frees the source and the file, and fails every unfinished pass', async () => {
    const before = openDescriptors();
    const source = counted();
    const items = spool(source, { memory: 0 });
    await items.take(5).toArray();
    const pass = passOf(items);
    await pass.next();
    await items.close();
    await items[Symbol[suffix ? 'dispose' : 'asyncDispose']]();
    expect([source.closings, openDescriptors(), items.size]).toEqual([1, before, 0]);
    for (const reader of [pass, pass, items]) {
      expect(await outcome(() => passOf(reader).next())).toBe(ConsumedError.name);
    }
  });

  test('close() closes a one-shot source that was never read', async () => {
    const source = counted();
    await spool(source).close();
    expect([source.pulls, source.closings]).toEqual([0, 1]);
  });

  test('a refused item closes the source', async () => {
    const source = { ...counted(), next: () => ({ value: Symbol() }) };
    await drain(spool(source));
    expect(source.closings).toBe(1);
  });

  async function expectFailure(options, code) {
    const before = openDescriptors();
    const source = counted();
    const items = spool(source, { memory: 100, ...options });
    const [first, second] = [await drain(items), await drain(items)];
    expect(first.items).toEqual(upTo(source.pulls));
    expect(first.error.code).toBe(code);
    expect(first.error.message).toMatch(/cannot write its file in ".*": .*Set dir/);
    expect(second.items).toEqual(first.items);
    expect(second.error).toBe(first.error);
    expect([source.closings, items.complete]).toEqual([1, false]);
    await items.close();
    expect(openDescriptors()).toBe(before);
  }

  test('on a full disk every pass gets all that was pulled, and then the error', async () => {
    limit('write', (position) => {
      if (position < 250) return 250 - position;
      throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
    });
    await expectFailure({}, 'ENOSPC');
  });

  test.each([
    ['missing', 'ENOENT'],
    ['file', 'ENOTDIR'],
  ])('so it does where dir is %s', (name, code) =>
    expectFailure({ dir: join(folderWith({ file: '' }), name) }, code),
  );

  test('and where the system really refuses a write', async () => {
    const code = `
      const items = spool${suffix}(Array(5000).fill('item'), { memory: 100 });
      for (let i = 0; i < 2; i++) {
        let count = 0;
        try { for await (const item of items) count++; } catch (e) { console.log(e.code, count === items.size); }
      }`;
    expect((await shell('ulimit -f 8; program', code)).stdout).toBe('EFBIG true\nEFBIG true\n');
  });

  test('short reads and writes are carried on, and a file cut short is an error', async () => {
    let end = Infinity;
    limit('write', () => 3);
    limit('read', (position) => (position < end ? 2 : 0));
    const items = spool(upTo(30), { memory: 20 });
    await items.toArray();
    expect(await drain(items)).toEqual({ items: upTo(30) });
    end = 12;
    const { items: read, error } = await drain(items);
    expect(read).toEqual([0, 1]);
    expect(error.message).toMatch(/cannot read its file in .*shorter/);
    await items.close();
  });

  test('a process that is killed leaves no file', async () => {
    const dir = folderWith();
    const child = startNode(`
      const items = spool${suffix}(Array(100).fill('item'), { memory: 0, dir: '${dir}' });
      console.log((await items.take(50).toArray()).length);
      process.stdin.on('end', () => items.close()).resume();`);
    expect(String((await once(child.stdout, 'data'))[0])).toMatch('50');
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(fs.readdirSync(dir)).toEqual([]);
  });
});

test.each([
  ['a write', (items) => items.take(50).toArray()],
  ['a read', (items) => items.take(1).toArray()],
])('close() during %s rejects the waiting pass, and waits for the file', async (call, begin) => {
  const before = openDescriptors();
  const items = node.spool(counted(), { memory: 0 });
  await items.take(5).toArray();
  const name = call.slice(2);
  const original = fs[name];
  let closed;
  vi.spyOn(fs, name).mockImplementation((...args) => {
    closed = Promise.resolve().then(() => items.close());
    setImmediate(() => original(...args));
  });
  await expect(begin(items)).rejects.toThrow(ConsumedError);
  await closed;
  expect(openDescriptors()).toBe(before);
});
