import type { Turns } from '../clock/turns.js';

/** The `grace` of one pass of `from`. All the sources behind it share one deadline. */
export interface Grace {
  readonly ms: number;
}

/** What the stages that read a pass ask of it. It hands them on to its sources, and they only grow. */
export interface Terms {
  /** An item that is on its way when the pass stops is still wanted, by an `onDrop` further on. */
  readonly late: boolean;
  /** Such an item is wanted too, but only if it needs no further callback to get there. */
  readonly salvage: boolean;
  /** A stage watches the clock, so a request may have to wait for the event loop to turn. */
  readonly turns: Turns | undefined;
  /** Closing waits this long for what is under way. */
  readonly grace: Grace | undefined;
}

export const NO_TERMS: Terms = { late: false, salvage: false, turns: undefined, grace: undefined };

/** `own` with what `asked` adds to it: the same object, if that is nothing. */
export function combine(own: Terms, asked: Partial<Terms>): Terms {
  const late = own.late || asked.late === true;
  const salvage = own.salvage || asked.salvage === true;
  const turns = own.turns?.stopped === false ? own.turns : (asked.turns ?? own.turns);
  const grace = asked.grace && asked.grace.ms > (own.grace?.ms ?? -1) ? asked.grace : own.grace;
  return late === own.late && salvage === own.salvage && turns === own.turns && grace === own.grace
    ? own
    : { late, salvage, turns, grace };
}
