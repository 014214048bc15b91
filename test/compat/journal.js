// Hands one journal from each runtime to the next. Build the package first.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { here, root, run, scratch } from './project.js';

const runtimes = [
  ...[20, 22, 24, 26].map((version) => [`Node ${version}`, `node-${version}/bin/node`]),
  ['Bun', '@oven/bun-linux-x64/bin/bun'],
  [
    'Deno',
    '@deno/linux-x64-glibc/deno',
    'run',
    ...['read', 'write', 'env', 'net'].map((what) => `--allow-${what}`),
  ],
].map(([name, binary, ...flags]) => ({
  name,
  command: [here(`node_modules/${binary}`), ...flags, here('../journal/visit.js')],
}));

const path = join(scratch(), 'shared.journal');

for (const [index, { name, command }] of runtimes.entries()) {
  test(`${name} replays what the others wrote, keeps them out, and is killed`, async (context) => {
    const holder = spawn(command[0], [...command.slice(1), path, name, index + 1, 'stay']);
    context.after(() => holder.kill('SIGKILL'));
    const [said] = await Promise.race([once(holder.stdout, 'data'), once(holder.stderr, 'data')]);
    const writers = runtimes.slice(0, index + 1).map((runtime) => runtime.name);
    assert.equal(String(said).trim(), writers.join());

    for (const other of runtimes) {
      // These two have no address in common.
      if ([name, other.name].sort().join() === 'Bun,Node 20') continue;
      assert.equal(run(root, ...other.command, path, other.name, '0').trim(), 'EBUSY', other.name);
    }
    holder.kill('SIGKILL');
    await once(holder, 'exit');
  });
}
