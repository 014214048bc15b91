import {
  checkFunction,
  complaint,
  isObject,
  isThenable,
  readOptions,
} from '../../core/arguments/check.js';
import { isAsyncSource } from '../../core/sources/kinds.js';
import type { Awaitable } from '../../core/sources/source-types.js';
import { Limiter } from './limiter.js';
import { checkCost, limiterOf, type RateLimit } from './rate-limit.js';
import type { Trier } from './retry.js';
import type { Charge, CustomLimiter, Price } from './ticket.js';

/**
 * A limiter in `rate` that charges each item its own amount, such as its tokens or its bytes.
 *
 * @example
 * const letters: RateCost<string> = { limit: rateLimit(1000, 60_000), cost: (text) => text.length };
 * await map(['ab', 'c'], (text) => text.toUpperCase(), { rate: letters }).toArray(); // => ['AB', 'C']
 */
export interface RateCost<T = unknown> {
  /** The limiter that is charged. */
  limit: RateLimit;
  /** A whole number from 0 up. It is worked out once for an item, and charged for each attempt. */
  cost: (item: T) => Awaitable<number>;
}

interface Entry<T> {
  readonly limiter: Limiter | CustomLimiter;
  readonly cost: RateCost<T>['cost'] | undefined;
}

/** The checked option `rate`. */
export class Rate<T> {
  /** The price of every item, where no limiter has a `cost`. */
  private readonly flat: Price | undefined;

  constructor(
    private readonly name: string,
    private readonly entries: readonly Entry<T>[],
  ) {
    this.flat = entries.some(({ cost }) => cost) ? undefined : this.price(entries.map(() => 1));
  }

  /** Calls each `cost`, one after another. It is a promise only if one of them gives a promise. */
  priceOf(item: T, call: Trier['call'], costs: number[] = []): Price | Promise<Price> {
    if (this.flat) return this.flat;
    while (costs.length < this.entries.length) {
      const { cost: costOf } = this.entries[costs.length];
      const cost = costOf ? call(() => costOf(item)) : 1;
      if (isThenable(cost)) {
        return Promise.resolve(cost).then((known) => this.priceOf(item, call, [...costs, known]));
      }
      costs.push(cost);
    }
    return this.price(costs);
  }

  private price(costs: readonly number[]): Price {
    const charges: Charge<Limiter>[] = [];
    const custom: Charge<CustomLimiter>[] = [];
    this.entries.forEach(({ limiter }, index) => {
      const cost = costs[index];
      const isOurs = limiter instanceof Limiter;
      checkCost(this.name, 'rate.cost result', cost, isOurs ? limiter.capacity : Infinity);
      if (isOurs) charges.push({ limiter, cost });
      else custom.push({ limiter, cost });
    });
    return { charges, custom };
  }
}

/** Checks the option `rate`. A function whose calls have no item allows no `cost`. */
export function readRate<T>(name: string, rate: unknown, allowsCost: boolean): Rate<T> | undefined {
  if (rate === undefined) return undefined;
  const entries = Array.isArray(rate)
    ? Array.from(rate, (each, index) => readEntry<T>(name, `rate[${index}]`, each, allowsCost))
    : [readEntry<T>(name, 'rate', rate, allowsCost)];
  entries.forEach(({ limiter }, index) => {
    const first = entries.findIndex((other) => other.limiter === limiter);
    if (first === index) return;
    const places = `rate[${first}] and rate[${index}]`;
    throw new TypeError(`${name}() rate must name each limiter once, got the same as ${places}`);
  });
  return new Rate(name, entries);
}

function readEntry<T>(name: string, what: string, given: unknown, allowsCost: boolean): Entry<T> {
  const hasCost = isLimit(given)
    ? isSpread(given)
    : isObject(given) && ('limit' in given || 'cost' in given);
  if (!hasCost) return { limiter: readLimit(name, what, given), cost: undefined };
  if (!allowsCost) {
    throw new TypeError(complaint(name, `${what} must be a limiter with no cost`, given));
  }
  const { limit, cost } = readOptions(name, given as Partial<RateCost<T>>, ['limit', 'cost']);
  const limiter = readLimit(name, `${what}.limit`, limit);
  checkFunction(name, cost, `${what}.cost`);
  return { limiter, cost };
}

function readLimit(name: string, what: string, given: unknown): Limiter | CustomLimiter {
  if (isLimit(given)) return limiterOf(given) ?? given;
  const or = isObject(given) ? ', or have take(signal, cost)' : '';
  throw new TypeError(complaint(name, `${what} must be made by rateLimit(calls, ms)${or}`, given));
}

/** `{ ...limit, cost }`, whose cost would be passed over. A custom limiter may have any member. */
function isSpread(limit: RateLimit): boolean {
  return 'cost' in limit && limiterOf(limit) !== undefined;
}

/** A sequence has a `take` too. */
function isLimit(value: unknown): value is RateLimit {
  return isObject(value) && typeof value.take === 'function' && !isAsyncSource(value);
}
