// Neither version-1.journal nor what it must replay may ever change. Python's json and hashlib made its ids.
import * as fs from 'node:fs';
import { from, map } from 'reiterate/async';
import { expect, test } from 'vitest';
import { fileWith } from '../node/support.js';
import { newPath, opened } from './support.js';

const stored = fs.readFileSync(new URL('version-1.journal', import.meta.url), 'utf8');

const asked = [
  [
    { prompt: 'tea', lang: 'en' },
    { text: 'first', done: true },
  ],
  [
    { lang: 'en', prompt: 'tea' },
    { text: 'second', tokens: [3, 0.5] },
  ],
  [{ prompt: 'お茶 🍵\n', lang: 'ja' }, '緑\0\n'],
  [[1.5, null, { 9: 2, 10: 1 }], null],
  ['nothing', undefined],
  ['corrected', 'new'],
];

/** The job that the file belongs to. Each call gets its item, and what it once came to. */
async function job(path, call) {
  const [journal, failures] = [await opened(path), []];
  const onError = (error) => failures.push(String(error));
  const answers = await map(asked, ([, answer]) => call(answer), {
    journal: journal.step('ask'),
    id: ([item]) => item,
  }).toArray();
  const posted = await map([1, 2], (n) => call(n === 1 ? new RangeError('no such account') : 20), {
    journal: journal.step('post 2026-01-31'),
    id: (n) => ['ada', n],
    key: () => 'ada',
    onError,
  }).toArray();
  await from(['ada@example.com', 'bo@example.com']).forEach(
    (to) => call(to.startsWith('bo') ? new Error('bounced') : 'sent'),
    { journal: journal.step('send'), key: (to) => to, onError },
  );
  return { answers, posted, failures };
}

const expected = {
  answers: asked.map(([, answer]) => answer),
  posted: [20],
  failures: ['RangeError: no such account', 'Error: bounced'],
};

test('a file of version 1 replays whole, with no call', async () => {
  const path = fileWith(stored);
  expect(await job(path, () => 'called')).toStrictEqual(expected);
  expect(fs.readFileSync(path, 'utf8')).toBe(stored);
});

test('the same job writes the same lines today', async () => {
  const path = newPath();
  const settle = (outcome) => (outcome instanceof Error ? Promise.reject(outcome) : outcome);
  expect(await job(path, settle)).toStrictEqual(expected);
  const linesOf = (text) => text.split('\n').sort();
  const current = linesOf(stored).filter((line) => !line.includes('"old"'));
  expect(linesOf(fs.readFileSync(path, 'utf8'))).toEqual(current);
});
