import { describe, expect, test } from 'vitest';
import { testIf } from '../support/test-if.js';
import { DONE, drain, entries, errorOf, item, settle } from '../support/entries.js';
import { generator, spy } from '../support/spy.js';
import { holding } from './table.js';

const boom = new Error('boom');

describe.each(entries)('$name', (entry) => {
  const { lib } = entry;

  describe.each(Object.entries(holding))('%s', (name, hold) => {
    test('1: building opens and pulls nothing', async () => {
      const source = spy(entry, [1]);
      hold(lib, source);
      await settle();
      expect([source.opens, source.pulls]).toEqual([0, 0]);
    });

    test('2: a source that another pass has claimed throws for every reader', async () => {
      const source = generator(entry, [1, 2, 3]);
      const { readers, close } = hold(lib, source);
      await lib.take(source, 1).toArray();
      for (const reader of readers) {
        const { error } = await drain(reader);
        expect(error).toBeInstanceOf(lib.ConsumedError);
        expect(error.message).toMatch(`${name}() cannot read`);
      }
      await close();
    });

    test.for([0, 1])('3: letting go after %i pulls closes the source once', async (pulls) => {
      const source = spy(entry, [1, 2]);
      const { readers, close, keepsOpen } = hold(lib, source);
      if (pulls) await readers[0].next();
      await close();
      await close();
      expect([source.pulls, source.closes]).toEqual([pulls, keepsOpen ? 0 : 1]);
    });

    test('3: done stays done, and an ended source is not closed', async () => {
      const source = spy(entry, [1, 2]);
      const { readers, close } = hold(lib, source);
      for (const reader of readers) {
        expect(await drain(reader)).toEqual({ items: [1, 2] });
        expect(await reader.next()).toEqual(DONE);
      }
      await close();
      expect([source.pulls, source.closes]).toEqual([3, 0]);
    });

    test('3: a failure to close the source is reported', async () => {
      const { readers, close, keepsOpen } = hold(lib, spy(entry, [1, 2], { closeError: boom }));
      await readers[0].next();
      if (keepsOpen) expect(await close()).toBe(undefined);
      else expect(await errorOf(close)).toBe(boom);
    });

    test.for([boom, undefined])(
      '4: every reader gets the items, then the error %s',
      async (error) => {
        const source = (function* () {
          yield* [1, 2];
          throw error;
        })();
        for (const reader of hold(lib, source).readers) {
          expect(await drain(reader)).toStrictEqual({ items: [1, 2], error });
        }
      },
    );

    testIf(name !== 'tee')('4: once disposed, unfinished readers keep throwing', async () => {
      const { readers, owner } = hold(lib, spy(entry, [1, 2]));
      await readers[0].next();
      await owner[entry.dispose]();
      for (const reader of [...readers, ...readers]) {
        expect(await errorOf(() => reader.next())).toBeInstanceOf(lib.ConsumedError);
      }
    });

    test('5: an item is pulled once, when the first reader asks for it', async () => {
      const source = spy(entry, [1, 2, 3]);
      for (const reader of hold(lib, source).readers) {
        expect([await reader.next(), await reader.next()]).toEqual([item(1), item(2)]);
      }
      await settle();
      expect(source.pulls).toBe(2);
    });
  });
});
