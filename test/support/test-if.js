import { test } from 'vitest';

/** A test for the rows of a table that it applies to. For the others there is nothing to skip. */
export const testIf = (applies) => (applies ? test : () => {});
