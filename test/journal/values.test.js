import { createHash } from 'node:crypto';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { range } from 'reiterate/async';
import { writeJsonLinesSync } from 'reiterate/node';
import { describe, expect, test } from 'vitest';
import { search } from '../support/property.js';
import { failureOf, newPath, recordsIn, runMap } from './support.js';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

async function idsOf(items, options) {
  const path = newPath();
  await runMap(path, items, () => 0, options);
  return recordsIn(path).map(({ id }) => id);
}

class Point {
  x = 1;
}
class Secret {
  #value = 1;
  get value() {
    return this.#value;
  }
}
class Order {
  #amount;
  status = 'new';
  constructor(amount) {
    this.#amount = amount;
  }
  amount() {
    return this.#amount;
  }
}
class RushOrder extends Order {}
class Rows extends Array {}
const circle = { rows: [] };
circle.rows.push(circle);

describe('an id', () => {
  test.for([
    [{ b: [1, { d: null, c: true }], a: 'x' }, '{"a":"x","b":[1,{"c":true,"d":null}]}'],
    // Keys sort as text, by UTF-16 code units.
    [{ 9: 0, 10: 0, '': 0, B: 0, a: 0 }, '{"":0,"10":0,"9":0,"B":0,"a":0}'],
    [{ '\uFF21': 0, '😀': 0, é: 0 }, '{"é":0,"😀":0,"\uFF21":0}'],
    [
      [-0, 1.0, 1e21, 1e20, 1e-7, 0.1 + 0.2],
      '[0,1,1e+21,100000000000000000000,1e-7,0.30000000000000004]',
    ],
    ['"\\/\b\n\x1f\x7f\u2028', '"\\"\\\\/\\b\\n\\u001f\x7f\u2028"'],
    ['\ud800', '"\\ud800"'],
    [JSON.parse('{"__proto__":1}'), '{"__proto__":1}'],
    [{ a: undefined, at: new Date(0) }, '{"at":"1970-01-01T00:00:00.000Z"}'],
    [
      [new Point(), new URL('file:///a'), Buffer.of(1)],
      '[{"x":1},"file:///a",{"data":[1],"type":"Buffer"}]',
    ],
  ])('is the SHA-256 of the canonical JSON: %$', async ([item, json]) => {
    expect(await idsOf([item])).toEqual([sha256(json)]);
  });

  test('is the same from the option as from an equal item', async () => {
    expect(await idsOf([0], { id: () => ({ b: 1, a: 2 }) })).toEqual(await idsOf([{ a: 2, b: 1 }]));
  });

  test('is that of the public fields, if the class hides none or the option vouches for them', async () => {
    class Draft {
      status = 'new';
      get label() {
        return this.#shout();
      }
      #shout() {
        return this.status.toUpperCase();
      }
    }
    const expected = [sha256('{"status":"new"}')];
    expect(await idsOf([new Draft()])).toEqual(expected);
    expect(await idsOf([new Order(1)], { id: (order) => order })).toEqual(expected);
  });

  test('exists for just what writeJsonLines takes, and is that of the line read back', () => {
    const odd = [
      new Point(),
      new Secret(),
      circle,
      range(1),
      /a/,
      new Error(),
      Symbol(),
      'a'.match(/a/),
    ];
    const anything = fc.anything({
      values: [fc.jsonValue({ maxDepth: 0 }), fc.double(), fc.constantFrom(undefined, ...odd)],
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      maxKeys: 3,
    });
    const reversed = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    return search(200, anything, async (value) => {
      const item = { value };
      try {
        writeJsonLinesSync('/dev/null', [item]);
      } catch {
        await expect(idsOf([item])).rejects.toThrow(/the option id/);
        return;
      }
      const [id, again] = await idsOf([item, JSON.parse(JSON.stringify(item), reversed)]);
      expect(again).toBe(id);
    });
  });

  test.for([
    [undefined, 'it is undefined'],
    [{ tags: [new Set()] }, 'it has an instance of Set at .tags[0]'],
    [{ price: NaN }, 'it has NaN at .price'],
    [{ at: new Date(NaN) }, 'it has an invalid date at .at'],
    [new Secret(), 'it is an instance of Secret'],
    [new Order(1), 'it is an instance of Order with private fields'],
    [{ order: new RushOrder(1) }, 'it has an instance of RushOrder with private fields at .order'],
    [circle, 'it has a circular reference at .rows[0]'],
    [{ toJSON: () => expect.fail('not now') }, 'not now'],
  ])('cannot be had for item %$, and the error says why', async ([item, problem]) => {
    const error = await failureOf(idsOf([0, item]));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(
      `map() cannot put the item at index 1 in the journal: ${problem}`,
    );
    expect(error.message).toContain('the option id');
  });

  test.for([
    [(row) => row.skew, 'it is undefined'],
    [(row) => [row.sku, row.skew], 'it has undefined at [1]'],
    [(row) => ({ of: { sku: row.skew } }), 'it has undefined at .of.sku'],
    [() => Promise.reject(new Error('unheard')), 'it is an instance of Promise'],
  ])('is refused from %s', async ([id, problem]) => {
    const error = await failureOf(idsOf([{ sku: 'a' }], { id }));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(`the id at index 0 in the journal: ${problem}`);
  });
});

describe('a result', () => {
  async function freshAndReplayed(result) {
    const path = newPath();
    const run = async () => (await runMap(path, [0], () => result)).results[0];
    const [fresh, replayed] = [await run(), await run()];
    expect(fresh).toStrictEqual(replayed);
    expect(JSON.stringify(fresh)).toBe(JSON.stringify(replayed));
    return fresh;
  }

  test('that is JSON comes back whole, with its keys in order', () =>
    search(100, fc.jsonValue({ stringUnit: 'binary' }), async (value) => {
      expect(JSON.stringify(await freshAndReplayed(value))).toBe(JSON.stringify(value));
    }));

  test.for([
    [undefined, undefined],
    [null, null],
    [-0, 0],
    ['\0\n\r\u2028\ud800\uFFFD', '\0\n\r\u2028\ud800\uFFFD'],
    [{ a: undefined, b: 1 }, { b: 1 }],
    [Object.defineProperties({ a: 1 }, { id: { value: 2 }, toJSON: { value: () => 3 } }), { a: 1 }],
    [Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
    [runInNewContext('({ a: [1] })'), { a: [1] }],
  ])('%$ is given as a replay gives it', async ([result, expected]) => {
    expect(await freshAndReplayed(result)).toStrictEqual(expected);
  });

  test('may be larger than any buffer, and may hold one object twice', async () => {
    const part = { text: 'é😀'.repeat(200_000) };
    const fresh = await freshAndReplayed([part, part]);
    expect([fresh, fresh[0] === fresh[1]]).toEqual([[part, part], false]);
  });

  test.for([
    [{ rows: [{ at: new Date() }] }, 'has an instance of Date at .rows[0].at'],
    [new Point(), 'is an instance of Point'],
    [Buffer.of(1), 'is an instance of Buffer'],
    [{ rows: Rows.of(1) }, 'has an instance of a subclass of Array at .rows'],
    [[1, undefined], 'has undefined at [1]'],
    [Array(1), 'has undefined at [0]'],
    ['a'.match(/a/), 'is an array with the key "index"'],
    [{ [Symbol('kind')]: 1 }, 'is an object with the key Symbol(kind)'],
    [{ total: 1n }, 'has 1n at .total'],
    [{ mean: Infinity }, 'has Infinity at .mean'],
    [{ toJSON() {} }, 'has function toJSON at .toJSON'],
    [circle, 'has a circular reference at .rows[0]'],
  ])('%$ is refused, and the error says where', async ([result, problem]) => {
    const path = newPath();
    const error = await failureOf(runMap(path, [0], () => result));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(`the result at index 0 in the journal: it ${problem}.`);
    expect(recordsIn(path)).toEqual([]);
  });
});
