import * as sync from 'reiterate';
import * as async from 'reiterate/async';
import { check, equal, errorOf } from './harness.js';

for (const [entry, lib] of Object.entries({ sync, async })) {
  check(`${entry}: rows line up by key`, async () => {
    const rows = lib.zipSorted(lib.sorted([10, 9]), lib.mergeSorted([1], [10n]), { fill: '-' });
    equal(await rows.map(String).toArray(), ['-,1', '9,-', '10,10']);
  });

  check(`${entry}: items pair up with the latest of their kind`, async () => {
    const options = { key: (n) => new Date(n), by: (n) => n % 2, tolerance: 4 };
    const pairs = lib.zipAsOf([5, 6, 9], [1, 2, 3], options);
    equal(await pairs.map(String).toArray(), ['5,3', '6,2', '9,']);
  });

  check(`${entry}: unsorted input is an error`, async () => {
    const error = await errorOf(() => lib.mergeSorted(['9', '10']).toArray());
    equal([error instanceof lib.OrderError, error.row], [true, 1]);
  });

  check(`${entry}: in reverse, and the first few`, async () => {
    const options = { key: (n) => n % 10, reverse: true };
    equal(await lib.sorted(lib.range(1000), options).take(3).toArray(), [9, 19, 29]);
    equal(await lib.mergeSorted([9, 1], [19, 5], options).toArray(), [9, 19, 5, 1]);
    equal(await lib.zipSorted([2], [3, 2], { ...options, fill: 0 }).toArray(), [
      [0, 3],
      [2, 2],
    ]);
  });

  check(`${entry}: lines, however the chunks are cut`, async () => {
    const bytes = new TextEncoder().encode('\ufeffé\r\n東\r\r😀\nend');
    for (let cut = 0; cut <= bytes.length; cut++) {
      const lines = lib.splitLines([bytes.subarray(0, cut), bytes.subarray(cut)]);
      equal(await lines.toArray(), ['é', '東', '', '😀', 'end']);
    }
  });

  check(`${entry}: the lines before bytes that are not UTF-8`, async () => {
    const seen = [];
    const lines = lib.splitLines([Uint8Array.of(0x61, 10, 0x62, 10, 0xe9, 10)]);
    const error = await errorOf(() => lines.forEach((line) => seen.push(line)));
    equal([seen, error.name, error.line], [['a', 'b'], 'TypeError', 3]);
  });

  check(`${entry}: the answers`, async () => {
    const [odd, even] = lib.partition([1, 2, 3, 3].values(), (n) => n % 2);
    equal([await lib.only(even), await lib.sum(lib.distinct(odd))], [2, 4]);
    equal(await lib.max([new Date(1), new Date(0)]), new Date(1));
  });
}

check('the lines of a Response', async () => {
  const lines = async.splitLines(new Response('a\nb\n'));
  equal(await lines.toArray(), ['a', 'b']);
  equal((await errorOf(() => lines.toArray())).name, 'ConsumedError');
  const missing = async.splitLines(new Response('no', { status: 404 }));
  equal((await errorOf(() => missing.toArray())).status, 404);
});

if (globalThis.process) {
  const { gzipSync } = await import('node:zlib');
  const { readLines, spoolGrouped, spoolGroupedSync, spoolSorted, spoolSortedSync } =
    await import('reiterate/node');

  check('many gzip members, with zeros and then text among them', async () => {
    const members = (text) => [...text].flatMap((letter) => [...gzipSync(`${letter}\n`)]);
    const archive = Uint8Array.of(...members('abc'), 0, ...members('def'), 0x21, ...members('gh'));
    const seen = [];
    const error = await errorOf(() => readLines([archive]).forEach((line) => seen.push(line)));
    equal([seen.join(''), error.name], ['abcdef', 'FileFormatError']);
  });

  for (const group of [spoolGrouped, spoolGroupedSync]) {
    check(group.name, async () => {
      const key = [(n) => [n % 1000, 'é'], (n) => [BigInt(n), 'é']];
      const groups = group(sync.range(2000), sync.range(1000), { key, memory: 4096 });
      const expected = sync.range(1000).map((n) => [[n, 'é'], [n, n + 1000], [n]]);
      const rows = (await groups.toArray()).sort(([[a]], [[b]]) => a - b);
      equal(rows, expected.toArray());
      await groups.close();
    });
  }

  for (const sort of [spoolSorted, spoolSortedSync]) {
    check(sort.name, async () => {
      const row = (n) => ({ n: n / 2, text: ['é\ud800', '東', 'a'][n % 3].repeat(n % 200) });
      const rows = sort(sync.range(2999, -1, -1).map(row), { key: ({ n }) => n, memory: 4096 });
      equal(await rows.toArray(), sync.range(3000).map(row).toArray());
      await rows.close();
    });
  }
}
