// @module-tag long
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { openJournal } from 'reiterate/node';
import { expect, onTestFinished, test } from 'vitest';
import { finish, folderWith, shell, start, startNode } from '../node/support.js';
import { upTo } from '../support/property.js';
import { failureOf, newPath, opened, recordsIn, resultsIn } from './support.js';

/** A program that has `journal`, and the async entry as `lib`. */
const withJournal = (path, code) => `
  import * as lib from 'reiterate/async';
  const journal = await openJournal(${JSON.stringify(path)});
  ${code}`;

const firstOutput = async (child) => String(await once(child.stdout, 'data')).trim();

test('of runs that start at once, one has the journal and the others make no call', async () => {
  const path = newPath();
  const code = `
    await lib.range(50).forEach(() => {}, { journal: journal.step('work') });
    console.log('done');
    await lib.from(process.stdin).toArray();`;
  const runs = upTo(4).map(() => startNode(withJournal(path, code)));
  const said = await Promise.all(
    runs.map((run) => Promise.race([firstOutput(run), once(run.stderr, 'data').then(String)])),
  );
  const refused = said.filter((text) => text !== 'done');
  expect(refused).toEqual(Array(3).fill(expect.stringContaining('it is open already')));
  expect(recordsIn(path).length).toBe(50);
});

test('a paused run keeps its lock, and a killed one frees it at once, though its child lives', async () => {
  const path = newPath();
  const code = `
    const { spawn } = await import('node:child_process');
    console.log(spawn('sleep', ['60']).pid);`;
  const run = startNode(withJournal(path, code));
  const child = Number(await firstOutput(run));
  onTestFinished(() => void process.kill(child));
  run.kill('SIGSTOP');
  expect((await failureOf(openJournal(path))).code).toBe('EBUSY');
  run.kill('SIGKILL');
  await once(run, 'exit');
  await opened(path);
});

test('the workers of a cluster do not share the lock', async () => {
  const folder = folderWith({
    'cluster.cjs': `
      const cluster = require('node:cluster');
      if (cluster.isPrimary) {
        const said = [];
        cluster.on('message', (_, text) => {
          if (said.push(text) === 2) console.log(said.sort().join()), cluster.disconnect();
        });
        cluster.fork(), cluster.fork();
      } else {
        require(process.argv[2]).openJournal(__filename + '.journal')
          .then(() => process.send('opened'), (error) => process.send(error.code));
      }`,
  });
  const entry = join(import.meta.dirname, '../../dist/cjs/node/index.js');
  const { stdout } = await finish(start(process.execPath, [join(folder, 'cluster.cjs'), entry]));
  expect(stdout).toBe('EBUSY,opened\n');
});

test('a program that never closes its journal ends, with every record', async () => {
  const path = newPath();
  const code = `await lib.range(3).map((n) => n, { journal: journal.step('work') }).toArray();`;
  expect((await finish(startNode(withJournal(path, code)))).status).toBe(0);
  expect(resultsIn(path)).toEqual([0, 1, 2]);
});

test("under Node's permission model, which has no fsync, a job records and replays", async () => {
  const path = newPath();
  const code = `
    const times = lib.range(3).map(() => performance.now(), { journal: journal.step('work') });
    console.log(await times.toArray());
    await journal.close();`;
  const flags = ['--permission', '--experimental-permission', '--allow-net'].filter((flag) =>
    process.allowedNodeEnvironmentFlags.has(flag),
  );
  const line = `program ${flags.join(' ')} --allow-fs-read='*' --allow-fs-write='*'`;
  const first = await shell(line, withJournal(path, code));
  expect([first.status, resultsIn(path).length]).toEqual([0, 3]);
  expect((await shell(line, withJournal(path, code))).stdout).toBe(first.stdout);
});

test('a full disk ends the pass, and the job goes on once there is room', async () => {
  const path = newPath();
  const code = withJournal(
    path,
    `const seen = { calls: 0, given: 0, taken: 0 };
     const call = async (n) => (seen.calls++, 'x'.repeat(n % 7 * 100));
     const options = { concurrency: 4, retry: {}, onError: () => seen.taken++ };
     await lib.range(200).map(call, { ...options, journal: journal.step('work') })
       .forEach(() => seen.given++)
       .catch((error) => (seen.error = error.code + ' ' + error.message));
     await journal.close();
     console.log(JSON.stringify(seen));`,
  );
  let recorded = 0;
  for (const kibibytes of [1, 7, 8, 30]) {
    const seen = JSON.parse((await shell(`ulimit -f ${kibibytes}; program`, code)).stdout);
    expect(seen.error).toBe(`EFBIG map() cannot write the journal "${path}": file too large`);
    expect([seen.taken, fs.readFileSync(path, 'utf8').at(-1)]).toEqual([0, '\n']);
    const now = recordsIn(path).length;
    expect(seen.given).toBeLessThanOrEqual(now);
    expect(seen.calls - (now - recorded)).toBeLessThanOrEqual(4);
    recorded = now;
  }
  const last = JSON.parse((await shell('program', code)).stdout);
  expect(last).toEqual({ calls: 200 - recorded, given: 200, taken: 0 });
});

test('a disk with no room for the header gives an error, and no journal that cannot be opened', async () => {
  const path = newPath();
  const { stderr } = await shell('ulimit -f 0; program', withJournal(path, ''));
  expect(stderr).toContain(`openJournal() cannot open "${path}": file too large`);
  await opened(path);
});

test.for([
  ['small, distinct items', 140_000, 'n', 'n'],
  ['equal items', 140_000, '0', 'n'],
  ['large items and results', 20_000, 'String(n).repeat(1000)', 'item'],
])('memory is at most 150 bytes for each record, with %s', async ([, count, item, result]) => {
  const path = newPath();
  const code = `
    import * as lib from 'reiterate/async';
    const weigh = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
    async function run(path, count) {
      const before = weigh();
      const journal = await openJournal(path);
      let after;
      await lib.range(count).map((n) => ${item})
        .map((item, n) => ${result}, { concurrency: 8, journal: journal.step('work') })
        .forEach((_, n) => n === count - 1 && (after = weigh()));
      await journal.close();
      return (after - before) / count;
    }
    const path = ${JSON.stringify(path)};
    for (let warm = 0; warm < 2; warm++) await run(path + '.warm', 5000);
    console.log(JSON.stringify([await run(path, ${count}), await run(path, ${count})]));`;
  const { stdout } = await shell('program --expose-gc', code);
  const [recording, replaying] = JSON.parse(stdout);
  expect(Math.max(recording, replaying)).toBeLessThan(150);
});
