// @module-tag long
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { readLines } from 'reiterate/node';
import { expect, test } from 'vitest';
import { finish, folderWith, start } from '../node/support.js';
import { recordsIn } from './support.js';

test('examples/shipping.js goes on after Ctrl-C and after a kill, and leaves no stray file', async () => {
  const folder = folderWith();
  const example = join(import.meta.dirname, '../../examples/shipping.js');
  const run = () => start(process.execPath, [example, folder]);
  for (const signal of ['SIGINT', 'SIGKILL']) {
    const job = run();
    const closed = once(job, 'exit');
    await readLines(job.stdout).find((line) => line.startsWith('300 answers') && job.kill(signal));
    expect(await closed).toEqual([null, signal]);
  }
  const done = recordsIn(join(folder, 'parts.journal')).length;
  expect(done).toBeGreaterThan(580);
  const { stdout } = await finish(run());
  expect(stdout).toContain(`has 2000 rows: ${2000 - done} asked for, ${done} replayed`);
  expect(fs.readdirSync(folder).sort()).toEqual(['parts.csv', 'parts.journal']);
});
