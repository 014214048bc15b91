// Laws 7 and 8: what waits its turn crashes nothing, and a signal lasts as long as its work.
import { once } from 'node:events';
import { createServer } from 'node:http';
import * as r from 'reiterate/async';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runProgram } from '../support/program.js';
import { boom, sleep, upTo } from './support.js';

describe('nothing crashes the process while it waits', () => {
  /** Each of `pipelines` has to reject with `code`, in a process that lives to say so. */
  async function allReject(prelude, pipelines, code) {
    const output = await runProgram(`
      import { createReadStream } from 'node:fs';
      import { setTimeout as sleep } from 'node:timers/promises';
      import * as r from 'reiterate/async';
      ${prelude}
      for (const make of [${pipelines.map((pipeline) => `() => ${pipeline}`)}]) {
        await r.size(make()).catch((error) => console.log(error.code));
      }`);
    expect(output.split('\n')).toEqual(pipelines.map(() => code));
  }

  test('a stream', () =>
    allReject(
      `const paths = ['package.json', 'no such file'];
       const open = (path) => createReadStream(path);
       const slowly = (stream) => r.tap(stream, () => sleep(30));`,
      [
        'r.map(paths, open, { concurrency: 2 }).flatMap(slowly)',
        'r.map(paths, open, { concurrency: 2, ordered: false }).flatMap(slowly)',
        'r.prefetch(r.map(paths, open), 2).flatMap(slowly)',
        'r.merge(...paths.map((path) => r.map([path], open))).flatMap(slowly)',
        'r.batched(r.map(paths, open), 2).flatMap((both) => both).flatMap(slowly)',
        'r.zip(...paths.map((path) => r.map([path], open))).flatMap((row) => row).flatMap(slowly)',
        'r.sorted(r.map(paths, open), { key: () => 0 }).flatMap(slowly)',
        'r.zipAsOf(r.tap([0], () => sleep(30)), r.map(paths, open), { key: () => 0 }).flatMap(([, s]) => s)',
        'r.flatMap(paths.map(open), slowly)',
        'r.flatMap(new Set(paths.map(open)), slowly)',
        'r.chain([1], r.tap([1], () => sleep(30)), paths.map(open)).drop(2).flatMap(slowly)',
        'r.flatMap(r.cache(paths.map(open)), slowly)',
      ],
      'ENOENT',
    ));

  test('a promise', () =>
    allReject(
      `const sooner = () => sleep(1).then(() => Promise.reject({ code: 'sooner' }));
       const both = () => [sleep(30), sooner()];`,
      [
        'r.map(both(), Object, { concurrency: 2 })',
        'r.from(both())',
        'r.from(new Set(both()))',
        'r.chain([sleep(30)], [sooner()])',
        'r.zip([sleep(30), 1], [1, sooner()])',
        'r.flatMap([1], both)',
        'r.cache(both())',
      ],
      'sooner',
    ));

  test('another thenable is left alone until its turn', async () => {
    const started = [];
    const query = (name) => ({ then: (resolve) => resolve(started.push(name)) });
    class Query extends Promise {
      then = () => started.push('subclass');
    }
    await r.take([query('first'), query('second'), new Query(() => {})], 1).toArray();
    expect(started).toEqual(['first']);
  });
});

describe('a signal lasts as long as its work', () => {
  test('bodies can be read in a later stage', async () => {
    const server = createServer((request, response) => {
      response.flushHeaders();
      setTimeout(() => response.end(request.url.slice(1)), 20);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, 'listening');
    const get = (n, _, signal) =>
      fetch(`http://127.0.0.1:${server.address().port}/${n}`, { signal });
    const responses = r.map(upTo(6), get, { concurrency: 2 });
    const bodies = responses.map((response) => response.json(), { concurrency: 3 });
    expect(await bodies.toArray()).toEqual(upTo(6));
  });

  describe('a call that reads a stalled body does not hold the loop', () => {
    /** The first body comes, and the others never do. */
    const get = (n, _, signal) => ({
      read: () =>
        new Promise((resolve, reject) => {
          signal.addEventListener('abort', () => reject(signal.reason));
          if (n === 0) setImmediate(resolve, n);
        }),
    });
    const responses = () => r.map(upTo(3), get, { concurrency: 3 });
    const pages = () => {
      const next = (_, signal) => get(1, 1, signal);
      return r.successors((signal) => get(0, 0, signal), next, { retry: {} });
    };
    const read = (seq) => r.map(seq, (row) => [row].flat().at(-1).read(), { concurrency: 3 });
    const ends = {
      take: (seq) => seq.take(1),
      timeout: (seq) => r.recover(r.timeout(seq, 200), () => []),
    };

    for (const [end, cut] of Object.entries(ends)) {
      test.for(
        Object.entries({
          'as it is': () => cut(read(responses())),
          'in another object': () => cut(read(responses().map((each) => ({ ...each })))),
          'before a stage that reads ahead': () => r.prefetch(cut(read(responses())), 2),
          'in a row, before such a stage': () => r.prefetch(cut(read(r.enumerate(responses()))), 2),
          'from successors': () => r.prefetch(cut(read(pages())), 2),
        }),
      )(`%s, at a ${end}`, async ([, make]) => {
        expect(await make().toArray()).toEqual([0]);
      });
    }

    test('and a response that was given on keeps its signal', async () => {
      const found = r.map(upTo(3), (n, _, signal) => ({ n, signal }), { concurrency: 3 });
      const check = async (each) => (each.n > 0 && (await once(each.signal, 'abort')), each);
      const first = found.map(check, { concurrency: 3 }).take(1);
      const last = first.map(({ signal }) => usable(signal), { concurrency: 2 });
      expect(await last.toArray()).toEqual([true]);
    });
  });

  const signals = () => r.map(upTo(3), (_, __, signal) => signal, { concurrency: 2 });
  const usable = (signal) => sleep(5).then(() => !signal.aborted);

  test.for(
    Object.entries({
      prefetch: (seq) => r.prefetch(seq, 5),
      batched: (seq) => r.batched(seq, 5).flatMap((all) => all),
      sorted: (seq) => r.sorted(seq, { key: () => 0 }),
      zipAsOf: (seq) => r.zipAsOf(seq, [], { key: () => 0 }).map(([item]) => item),
      merge: (seq) => r.merge(seq, []),
      take: (seq) => r.take(seq, 3),
      iter: r.iter,
    }),
  )('through %s, and no longer than the pass', async ([, between]) => {
    const seen = [];
    const check = (signal) => (seen.push(signal), usable(signal));
    const results = await r.map(between(signals()), check, { concurrency: 5 }).toArray();
    expect(results).toEqual([true, true, true]);
    expect(seen.map(({ aborted }) => aborted)).toEqual([true, true, true]);
  });

  test.for(
    Object.entries({
      chain: (seq) => r.chain(seq, ['after']),
      flatMap: (seq) => r.flatMap([seq, ['after']], (inner) => inner),
      recover: (seq) => r.recover(r.chain(seq, [Promise.reject(boom)]), () => ['after']),
      cache: (seq) => r.chain(r.cache(seq), ['after']),
    }),
  )('%s ends it, once it has finished with the pass', async ([, between]) => {
    const seen = [];
    for await (const item of between(signals())) {
      if (item !== 'after') seen.push(item);
      else expect(seen.map(({ aborted }) => aborted)).toEqual([true, true, true]);
    }
    expect.assertions(1);
  });
});
