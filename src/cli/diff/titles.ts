// A row above the header would be taken for a title, and not be compared. `sort` leaves such files.

/** A record, with each value trimmed. */
export interface TopRecord {
  readonly values: readonly string[];
  readonly line: number;
}

/** The last record above the header that seems to be a row. `records` are the first of the file. */
export function rowAbove(
  records: readonly TopRecord[],
  at: number,
  ragged: boolean,
): TopRecord | undefined {
  const header = records[at].values;
  const width = namesIn(header).length;
  const fitting = records.slice(0, at).filter(({ values }) => {
    return (ragged || values.length >= width) && namesIn(values).length <= width;
  });
  const isSorted = inOrder(records);
  // Titles are often in order by chance. They have several words, or a label with a colon.
  const areKeys = fitting.length > 1 && fitting.every(({ values }) => !/\s|:$/.test(values[0]));
  return fitting.findLast(({ values }) => {
    const isFilled = width > 1 && 2 * values.filter(Boolean).length > width;
    const isNumbered = /^-?\d+$/.test(values[0]) && !/^(?:19|20)\d\d$/.test(values[0]);
    // A spreadsheet pads a title with empty values, so a row that ends in one needs more to show.
    if (isFilled && namesIn(values).length === width) return true;
    if (values[0].endsWith(':')) return false;
    return isSorted ? isFilled || isNumbered || areKeys : isFilled && isNumbered;
  });
}

/** Trailing separators name nothing. */
export function namesIn(values: readonly string[]): string[] {
  return values.slice(0, values.findLastIndex(Boolean) + 1);
}

const ORDERS: readonly ((a: string, b: string) => number)[] = [
  (a, b) => (a < b ? -1 : Number(a > b)),
  (a, b) => a.localeCompare(b, 'en', { ignorePunctuation: true }),
];

/** Whether the first values rise, by code or as a locale has it. */
function inOrder(records: readonly TopRecord[]): boolean {
  const firsts = records.map(({ values }) => values[0]);
  return ORDERS.some((compare) =>
    firsts.slice(1).every((value, i) => compare(firsts[i], value) <= 0),
  );
}
