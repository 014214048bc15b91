import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ConsumedError, isOneShot, reiterable } from 'reiterate';
import * as async from 'reiterate/async';
import { describe, expect, test } from 'vitest';
import { drain, fileWith, finish, folderWith, shell, start, startNode, twins } from './support.js';

function makeFifo(path = join(folderWith(), 'fifo')) {
  execFileSync('mkfifo', [path]);
  return path;
}

const writeLater = (fifo) => start('sh', ['-c', 'sleep 0.05; printf "a\\nb\\n" > "$0"', fifo]);

describe.each(twins)('pipes, $twin', ({ readLines, suffix }) => {
  /** Prints what two passes over the path in the first argument come to. */
  const twoPasses = `
    for (let i = 0; i < 2; i++) {
      try { console.log((await readLines${suffix}(process.argv[1] ?? '/dev/stdin').toArray()).join()); }
      catch (error) { console.log(error.name); }
    }`;

  test('a named pipe waits for its writer, and is one-shot under any name', async () => {
    const fifo = makeFifo();
    symlinkSync(fifo, `${fifo}-link`);
    const lines = readLines(fifo);
    expect(isOneShot(lines.map(String))).toBe(true);
    writeLater(fifo);
    expect(await lines.toArray()).toEqual(['a', 'b']);
    for (const again of [lines, ...twins.map((twin) => twin.readLines(`${fifo}-link`))]) {
      expect((await drain(again)).error).toBeInstanceOf(ConsumedError);
    }
  });

  test('reiterable caches a pipe, and a new pipe of the same name is new', async () => {
    const safe = suffix ? reiterable : async.reiterable;
    const fifo = makeFifo();
    for (let i = 0; i < 2; i++) {
      const lines = safe(readLines(fifo));
      writeLater(fifo);
      expect([await drain(lines), await drain(lines)]).toEqual(
        Array(2).fill({ items: ['a', 'b'] }),
      );
      rmSync(fifo);
      makeFifo(fifo);
    }
  });

  test('a file and the null device are re-iterable', async () => {
    for (const lines of [readLines(fileWith('')), readLines('/dev/null')]) {
      expect((suffix ? reiterable : async.reiterable)(lines)).toBe(lines);
      expect([await drain(lines), await drain(lines)]).toEqual([{ items: [] }, { items: [] }]);
    }
  });

  test.each(['seq 2 | program /dev/stdin', 'seq 2 | program /dev/fd/0', 'program <(seq 2)'])(
    '%s',
    async (line) => {
      expect((await shell(line, twoPasses)).stdout).toBe('1,2\nConsumedError\n');
    },
  );

  test('standard input that is a file can be read twice', async () => {
    const { stdout } = await shell(`program < '${fileWith('1\n2\n')}'`, twoPasses);
    expect(stdout).toBe('1,2\n1,2\n');
  });

  test('standard input that is a socket, does not block and is slow', async () => {
    const child = startNode(`process.stdin.isTTY; console.error('ready'); ${twoPasses}`);
    await once(child.stderr, 'readable');
    setTimeout(() => child.stdin.end('1\n2\n'), 50);
    expect((await finish(child)).stdout).toBe('1,2\nConsumedError\n');
  });

  test('process.stdin is one more name', async () => {
    const code = `await readLines(process.stdin).toArray(); ${twoPasses}`;
    expect((await shell('seq 2 | program', code)).stdout).toBe('ConsumedError\nConsumedError\n');
  });

  test('a worker reads the standard input of the process', async () => {
    const worker = `import('reiterate/node')
      .then((lib) => lib.readLines${suffix}('/dev/stdin').toArray()).then(console.log)`;
    const code = `import { Worker } from 'node:worker_threads';
      new Worker(${JSON.stringify(worker)}, { eval: true });`;
    expect((await shell('echo a | program', code)).stdout).toBe("[ 'a' ]\n");
  });

  test('break lets the process end while standard input stays open', async () => {
    const child = startNode(`for await (const x of readLines${suffix}('/dev/stdin')) break;`);
    child.stdin.write('1\n');
    expect(await finish(child)).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});

describe('a silent pipe does not keep the process alive', () => {
  const aborted = (path) => `
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 50);
    await readLines('${path}', { signal: controller.signal }).toArray().catch((e) => console.log(e.name));`;
  const clean = { status: 0, stdout: 'AbortError\n', stderr: '' };

  test('abort on standard input', async () => {
    expect(await finish(startNode(aborted('/dev/stdin')))).toEqual(clean);
  });

  test.runIf(process.platform === 'linux')('abort on a pipe that has no writer yet', async () => {
    expect(await finish(startNode(aborted(makeFifo())))).toEqual(clean);
  });

  test.runIf(process.platform === 'linux')('break on a pipe whose writer stays', async () => {
    const fifo = makeFifo();
    start('sh', ['-c', 'exec > "$0"; echo 1; exec cat', fifo]);
    const child = startNode(`console.log(await readLines('${fifo}').find(() => true));`);
    expect(await finish(child)).toEqual({ ...clean, stdout: '1\n' });
  });
});
