import * as sync from 'reiterate';
import * as lib from 'reiterate/async';
import { expect, test } from 'vitest';
import { inert } from '../contract/table.js';
import { search } from '../support/property.js';
import * as carrying from './carrying/run.js';
import { plans } from './random/plans.js';
import { readers } from './random/readers.js';
import { brokenLaws } from './random/run.js';
import { sourceNames } from './random/sources.js';
import { stages } from './random/stages.js';

const keepEveryLaw = (runs) => () =>
  search(runs, plans, async (plan) => {
    expect(await brokenLaws(lib, sync, plan)).toEqual([]);
  });

test('random pipelines keep every law', { timeout: 0 }, keepEveryLaw(200));
test('and so do many more', { timeout: 0, tags: 'long' }, keepEveryLaw(3000));

const keepWorkAndErrors = (runs) => () =>
  search(runs, carrying.plans, async (plan) => {
    expect(await carrying.brokenLaws(lib, plan)).toEqual([]);
  });

test('items that carry work keep it, and nothing hangs', { timeout: 0 }, keepWorkAndErrors(400));
test('nor in many more', { timeout: 0, tags: 'long' }, keepWorkAndErrors(6000));

test('every export has a place in them', () => {
  const rows = [...sourceNames, ...stages.keys(), ...readers.keys(), ...inert];
  const placed = new Set(rows.map((row) => row.split(',')[0]));
  expect(Object.keys(lib).filter((name) => !placed.has(name))).toEqual([]);
});
