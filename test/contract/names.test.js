import * as sync from 'reiterate';
import * as async from 'reiterate/async';
import { expect, test } from 'vitest';
import { asyncOnly, eager, holding, inert, lazy } from './table.js';

test('the two entries have the same names', () => {
  expect(Object.keys(async).sort()).toEqual([...Object.keys(sync), ...asyncOnly].sort());
});

test('the two entries share their error classes', () => {
  for (const name of inert) expect(async[name]).toBe(sync[name]);
});

test('every export is in the contract table', () => {
  const listed = [...Object.keys({ ...lazy, ...holding, ...eager }), ...inert];
  expect(Object.keys(async).filter((name) => !listed.includes(name))).toEqual([]);
});

test.each([sync, async])('every method of a sequence is in the contract table', (lib) => {
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(lib.from([])));
  const missing = methods.filter((name) => !(`Seq.${name}` in { ...lazy, ...eager }));
  expect(missing).toEqual(['constructor', 'pipe']);
});
