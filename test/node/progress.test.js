import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { batched, ledger, range } from 'reiterate/async';
import { openJournal, progress, readLines } from 'reiterate/node';
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { upTo } from '../support/property.js';
import { onTerminal } from '../support/terminal.js';

const dir = mkdtempSync(join(tmpdir(), 'reiterate-progress-'));
afterAll(() => rmSync(dir, { recursive: true }));

const HEAD = `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { count, range } from 'reiterate/async';
  import { progress } from 'reiterate/node';`;

const hasScript = String(spawnSync('script', ['--version']).stdout).includes('util-linux');

describe.runIf(hasScript)('on a pseudo-terminal', () => {
  const run = (code, options) => onTerminal(HEAD + code, options);
  /** Presses Ctrl-C once the bar has moved. */
  function interrupt() {
    let isPressed = false;
    return (output, type) => {
      if (!isPressed && (isPressed = output.includes('/s'))) type('\x03');
    };
  }

  test('the lines of the job stand above one bar, and the table below it', async () => {
    const { screen, frames } = await run(`
      await progress(range(6), { label: 'orders' }).forEach(async (n) => {
        await sleep(120);
        if (n === 1) console.log('one');
        if (n === 2) process.stdout.write('two, ');
        if (n === 3) console.error('three');
        if (n === 4) throw new Error();
      }, { onError() {} });
      console.log(Object.hasOwn(process.stdout, 'write'));`);
    expect(screen).toEqual([
      'one',
      'two, three',
      expect.stringMatching(/^orders {2}█{16} {2}100% {2}6\/6 {2}0:\d\d +[\d.]+\/\w+ {2}1 failed$/),
      expect.stringMatching(
        /^stage +taken +passed +skipped +failed +dropped +held +given +seconds +busy$/,
      ),
      expect.stringMatching(/^source +6 +6 +0 +0 /),
      expect.stringMatching(/^forEach +6 +5 +0 +1 /),
      'false',
      '',
    ]);
    expect(frames).toContainEqual(expect.stringMatching(/^orders {2}█+░+ +\d\d% {2}\d\/6 .* left/));
  });

  test.for(['stdout', 'stderr'])('a last line with no end stays, on %s', async (stream) => {
    const { screen } = await run(
      `await progress(range(3)).forEach((n) => process.${stream}.write(n + ','));`,
    );
    expect(screen.slice(0, 2)).toEqual(['0,1,2,', expect.stringContaining('100%')]);
  });

  test.for([12, 30, 50])('nothing wraps in %i columns', async (columns) => {
    const { output, frames } = await run(
      `await progress(range(3), { label: '注文'.repeat(20) }).forEach(() => sleep(110));`,
      { columns },
    );
    const widthOf = (line) => line.length + (line.match(/[注文]/g)?.length ?? 0);
    expect(Math.max(...frames.map(widthOf))).toBeLessThan(columns);
    expect(frames.filter((frame) => !frame.includes('%'))).toEqual([]);
    const table = output.split('\r\n').slice(1);
    expect(table.join('')).toContain('forEach');
    if (columns > 12) expect(Math.max(...table.map(widthOf))).toBeLessThanOrEqual(columns);
  });

  test('two jobs have a line each', async () => {
    const { screen, output } = await run(`
      const job = (label, ms) => progress(range(3), { label }).forEach(() => sleep(ms));
      await Promise.all([job('quick', 60), job('slow', 200)]);`);
    expect(output).toMatch(/quick .*\r\nslow /);
    expect(screen.map((line) => line.split(' ')[0]).join(' ')).toBe(
      'quick stage source forEach slow stage source forEach ',
    );
  });

  test('Ctrl-C ends a job that never lets the event loop turn, and leaves its bar', async () => {
    const { status, screen } = await run(`await progress(count()).forEach(() => {});`, {
      onOutput: interrupt(),
    });
    expect(status).toBe(130);
    expect(screen).toEqual([expect.stringMatching(/^[\d,]+ {2}0:\d\d .*\/s/)]);
  });

  test.for([
    ['aborts', 'stop.abort()', /^forEach +\d+ +\d+ +0 +0 +2 +0 /],
    ['exits', 'process.exit()', /^forEach +\d+ +\d+ +0 +0 +0 +2 /],
  ])('a job that %s at Ctrl-C gets its table', async ([, action, row]) => {
    const { screen } = await run(
      `
      const stop = new AbortController();
      process.once('SIGINT', () => ${action});
      await progress(range(1e4)).forEach(() => sleep(20), { concurrency: 2, signal: stop.signal }).catch(() => {});`,
      { onOutput: interrupt() },
    );
    expect(screen).toHaveLength(5);
    expect(screen[3]).toMatch(row);
  });
});

test('a pipe gets plain text, and its closing ends nothing', () => {
  const code = `${HEAD} console.log(await progress(new Set('ab'), { label: 'x' }).toArray());`;
  const run = (line) => spawnSync('sh', ['-c', line, process.execPath, code], { encoding: 'utf8' });
  const { stdout, stderr } = run('"$0" --input-type=module --eval "$1"');
  expect(stdout).toBe("[ 'a', 'b' ]\n");
  expect(stderr).toMatch(/^x: 100%, 2\/2, 0:00, \S+\nstage .*\nsource .*\ntoArray .*\n$/);
  const closed = run(
    'exec 3>&1; { "$0" --input-type=module --eval "$1" 2>&1 >&3; echo $? >&3; } | true',
  );
  expect(closed.stdout).toBe("[ 'a', 'b' ]\n0\n");
});

describe('the lines of a long job', () => {
  let lines;
  beforeEach(() => {
    lines = [];
    vi.useFakeTimers({ toFake: ['performance', 'setInterval', 'clearInterval'] });
    vi.spyOn(process.stderr, 'write').mockImplementation((text) => lines.push(text.split('\n')[0]));
  });
  afterEach(() => (vi.useRealTimers(), vi.restoreAllMocks()));
  const work = (ms) => void vi.advanceTimersByTime(ms);

  test('come less and less often, with the time that is left', async () => {
    await progress(range(200)).forEach(() => work(450));
    expect(lines).toEqual([
      expect.stringMatching(/^5%, 11\/200, 0:05, 2.2\/s, 1:2[4-8] left$/),
      expect.stringMatching(/^16%, 33\/200, 0:15, 2.2\/s, 1:1[5-7] left$/),
      expect.stringMatching(/^38%, 77\/200, 0:35, 2.2\/s, 0:5[5-7] left$/),
      expect.stringMatching(/^83%, 166\/200, 1:15, 2.2\/s, 0:1[5-7] left$/),
      '100%, 200/200, 1:30, 2.2/s',
    ]);
  });

  test('count what is finished, and not what has been read ahead', async () => {
    const slow = async () => (await null, work(2000));
    await batched(progress(range(100)), 10).forEach(slow, { limit: Infinity });
    expect(lines[0]).toMatch(/^20%, 20\/100, /);
  });

  test('leave replayed items out of the time left', async () => {
    for (const total of [900, 1000]) {
      lines.length = 0;
      const journal = await openJournal(join(dir, 'journal'));
      const items = progress(
        range(total).map((n) => (work(1), n)),
        { total },
      );
      await items.forEach(() => work(total === 900 ? 0 : 999), { journal: journal.step('work') });
      await journal.close();
    }
    expect(lines[1]).toMatch(/^91%, 914\/1,000, 0:15, \S+, 1:(2\d|3\d) left, 900 replayed$/);
  });

  const text = upTo(1000)
    .map((n) => `line ${String(n).padStart(4)}\n`)
    .join('');
  test.for([
    ['small.txt', text, 1000],
    ['large.txt', text.repeat(60), 60_000],
    [
      'packed.gz',
      gzipSync(
        upTo(60_000)
          .map((n) => `line ${1e5 + n}\n`)
          .join(''),
      ),
      60_000,
    ],
  ])('show the share of the bytes of %s', async ([name, content, count]) => {
    writeFileSync(join(dir, name), content);
    const { signal } = new AbortController();
    await progress(readLines(join(dir, name), { signal })).forEach(
      (_, i) => i % (count / 100) || work(300),
    );
    expect(Math.abs(parseInt(lines[1]) - 50)).toBeLessThan(8);
    expect(lines[1]).toContain('left');
    expect(lines.at(-1)).toMatch(/^100%/);
  });

  test('start afresh for each pass, in a ledger that adds up', async () => {
    const job = ledger();
    const items = progress(new Map([[1, 2]]), { ledger: job });
    const fail = () => Promise.reject(new Error());
    for (let i = 0; i < 2; i++) await items.forEach(fail, { onError: () => work(1000) });
    expect(lines).toEqual(Array(2).fill('100%, 1/1, 0:01, 1.0/s, 1 failed'));
    expect(job.stages[1].failed).toBe(2);
  });
});

test.for([
  [5, {}, 'progress() source must be'],
  [[], { total: 0.5 }, 'progress() total must be a non-negative integer, got 0.5'],
  [[], { label: 1 }, 'progress() label must be a string, got 1'],
  [[], { ledger }, 'progress() ledger must be one that ledger() has made'],
  [[], { desc: 'x' }, 'progress() option must be total or label or ledger'],
])('bad input is refused', ([source, options, message]) => {
  expect(() => progress(source, options)).toThrow(message);
});
