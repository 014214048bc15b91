// Consumers that call nothing but next().
import { describe, expect, test } from 'vitest';
import { numbers, numbersAsync } from '../compat/conformance/guard-cases.js';
import { inFile, watch } from './support.js';

const LOOP = 'async (it) => { for await (const item of it); }';
const LOOP_TO_FIRST = 'async (it) => { for await (const item of it) break; }';
const STEPS = 'async (it) => { while (!(await it.next()).done); }';
const TAKE_AND_STEP = `async (it) => {
  (it[Symbol.asyncIterator] ?? it[Symbol.iterator]).call(it);
  while (!(await it.next()).done);
}`;
const STEP = '(it) => it.next()';
const HELPER = `async (it) => {
  const { next } = it;
  for (const _ of [0]);
  while (!(await next.call(it)).done);
}`;

const generators = { 'a generator': numbers, 'an async generator': numbersAsync };
const iterators = {
  ...generators,
  "a Map's iterator": () => new Map([[1, 2]]).keys(),
  'the keys of URLSearchParams': () => new URLSearchParams('a=1').keys(),
};

/** Runs each `[file, code]` on the source, and gives the files that the reports name. */
async function filesOf(source, ...uses) {
  const reports = watch();
  for (const [file, code] of uses) await inFile(file, code)(source);
  return reports.map(({ message }) => message.match(/(?<=use: +\/app\/)\w+/g).join());
}

describe.for(Object.entries(iterators))('%s', ([name, make]) => {
  test.for([
    ['a loop, and a step elsewhere', ['a,b'], ['a', LOOP], ['b', STEP]],
    ['a loop, and a helper elsewhere', ['a,b'], ['a', LOOP], ['b', HELPER]],
    ['a consumer with no loop, and steps elsewhere', ['a,b'], ['a', TAKE_AND_STEP], ['b', STEPS]],
    ['a loop, and a step in the same file', [], ['a', LOOP], ['a', STEP]],
    ['a break, and a step elsewhere', [], ['a', LOOP_TO_FIRST], ['b', STEP]],
    ['steps around a loop elsewhere', [], ['a', STEP], ['b', LOOP], ['a', STEP]],
    ['steps around steps elsewhere', [], ['a', STEP], ['b', STEPS], ['a', STEP]],
    ['steps past the end', [], ['a', STEPS], ['a', STEP], ['a', STEP]],
  ])('%s', async ([what, expected, ...uses]) => {
    // The guard does not see a step on an iterator of the platform before its first loop.
    const isUnseen = name.includes('URLSearchParams') && what === 'steps around a loop elsewhere';
    const source = isUnseen ? new URLSearchParams('a=1&b=2').keys() : make();
    expect(await filesOf(source, ...uses)).toEqual(isUnseen ? ['b,a'] : expected);
  });
});

describe.for(Object.entries(generators))('%s that is only stepped', ([, make]) => {
  test.for([
    ['and stepped elsewhere', ['a,b'], ['b', STEP]],
    ['and looped over elsewhere', ['a,b'], ['b', LOOP]],
    ['and looped over in the same file', [], ['a', LOOP]],
  ])('to its end, %s', async ([, expected, second]) => {
    expect(await filesOf(make(), ['a', STEPS], second)).toEqual(expected);
  });
});

test.for([numbers, numbersAsync, () => [1].values(), () => 'a'.matchAll(/./g)])(
  'a helper that looks up next once is reported the second time',
  async (make) => {
    const reports = watch();
    const [source, helper] = [make(), inFile('helper', HELPER)];
    await helper(source);
    expect(reports).toEqual([]);
    await helper(source);
    expect(reports).toHaveLength(1);
  },
);
