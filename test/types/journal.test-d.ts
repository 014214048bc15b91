import { from, type JournalStep, map, type AsyncSeq } from 'reiterate/async';
import type { Journal } from 'reiterate/node';
import { expectTypeOf, test } from 'vitest';

declare const journal: Journal;
declare const users: { email: string }[];

test('a step changes no type, and id gets the item', () => {
  const step = journal.step('greet');
  expectTypeOf(step).toEqualTypeOf<JournalStep>();
  const sizes = map(users, async ({ email }) => email.length, {
    journal: step,
    id: (user) => expectTypeOf(user).toEqualTypeOf<{ email: string }>(),
  });
  expectTypeOf(sizes).toEqualTypeOf<AsyncSeq<number>>();
  void from(users).forEach(() => new Date(), { journal: step, id: ({ email }) => email });
});

test('only a step is taken as the option', () => {
  // @ts-expect-error -- The whole journal.
  map(users, String, { journal });
  // @ts-expect-error -- A path.
  map(users, String, { journal: 'job.journal' });
  // @ts-expect-error -- Something else with a name.
  map(users, String, { journal: { name: 'greet' } });
});
