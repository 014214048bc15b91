import type { FileFormatError } from '../errors.js';
import type { BadRowOptions } from '../types.js';

/** Stands among the items, so that user code is called in its turn. */
export class Notice {
  /** `deliver` may `replace` the notice with an item, or with another notice. */
  constructor(
    readonly deliver: (options: BadRowOptions, replace: (item: unknown) => void) => unknown,
  ) {}
}

/** Stands in place of a bad row, after which the next can still be told apart. */
export class BadRow extends Notice {
  constructor(error: FileFormatError) {
    super(({ onError }) => {
      if (!onError) throw error;
      return onError(error as FileFormatError & { text: string });
    });
  }
}

export function isBadRow(item: unknown): item is Notice {
  // The first test spares a line the second (benchmark "lines").
  return typeof item === 'object' && item instanceof Notice;
}
